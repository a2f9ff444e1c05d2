/** The twin of assembly/chebyshev-tree.ts. */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import {
  abs,
  add,
  at,
  cis,
  complex,
  complexArray,
  conj,
  mul,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';
import { jsFft, jsInverseFft } from './js-fft.js';
import { entriesOf, type MatrixForm, type NodePlan } from './kernels.js';

export function multiplyScattering(
  leaves: Float64Array,
  count: number,
  plans: ReadonlyMap<number, NodePlan>,
  form: MatrixForm,
): { series: Float64Array; peak: number } {
  if (count === 1) return { series: leaves, peak: 0 };
  const { terms, size, children } = plans.get(count)!;
  const leafLength = leaves.length / count;
  const entries = entriesOf(form);
  let total: ComplexArray[] = [];
  let peak = 0;
  for (let child = 0, first = 0; child < children; child++) {
    const share = Math.floor(count / children) + (child < count % children ? 1 : 0);
    const own = leaves.subarray(first * leafLength, (first + share) * leafLength);
    const later = multiplyScattering(own, share, plans, form);
    const length = later.series.length / entries;
    const values = Array.from({ length: entries }, (_, e) =>
      toValues(later.series.subarray(e * length, (e + 1) * length), size),
    );
    if (child === 0) total = values;
    else if (typeof form === 'number') joinColumns(total, values, form);
    else total = joinMatrices(total, values, form.order);
    const watched = typeof form === 'number' ? [values[0], total[0]] : [...values, ...total];
    peak = Math.max(peak, later.peak, ...watched.map(largest));
    first += share;
  }
  const series = new Float64Array(2 * entries * terms);
  total.forEach((values, e) => series.set(toSeries(values, terms), 2 * e * terms));
  return { series, peak };
}

function largest(values: ComplexArray): number {
  return values.re.reduce((most, _, j) => Math.max(most, abs(at(values, j))), 0);
}

function joinColumns([a, b]: ComplexArray[], [laterA, laterB]: ComplexArray[], kappa: Kappa): void {
  for (let j = 0; j < a.re.length; j++) {
    const [a1, b1, a2, b2] = [at(a, j), at(b, j), at(laterA, j), at(laterB, j)];
    setAt(a, j, sub(mul(a2, a1), scale(mul(conj(b2), b1), kappa)));
    setAt(b, j, add(mul(b2, a1), mul(conj(a2), b1)));
  }
}

function joinMatrices(
  earlier: ComplexArray[],
  later: ComplexArray[],
  order: number,
): ComplexArray[] {
  return earlier.map(({ re }, e) => {
    const column = e % order;
    const product = complexArray(re.length);
    for (let k = 0; k < order; k++) {
      const [left, right] = [later[e - column + k], earlier[k * order + column]];
      for (let j = 0; j < re.length; j++) {
        setAt(product, j, add(at(product, j), mul(at(left, j), at(right, j))));
      }
    }
    return product;
  });
}

/** ω^j with ω = e^{iπ/2n}. The points ω·e^{2πik/n} have the n Chebyshev nodes as their real parts. */
function twist(j: number, n: number): Complex {
  return cis((Math.PI * j) / (2 * n));
}

function toValues(pairs: Float64Array, n: number): ComplexArray {
  const twisted = complexArray(n);
  for (let j = 0; 2 * j < pairs.length; j++) {
    const half = complex(pairs[2 * j] / 2, pairs[2 * j + 1] / 2);
    const mirror = (n - j) % n;
    setAt(twisted, j, add(at(twisted, j), mul(half, twist(j, n))));
    setAt(twisted, mirror, add(at(twisted, mirror), mul(half, twist(-j, n))));
  }
  return jsFft(twisted);
}

function toSeries(values: ComplexArray, terms: number): Float64Array {
  const n = values.re.length;
  const twisted = jsInverseFft(values);
  const pairs = new Float64Array(2 * terms);
  for (let j = 0; j < terms; j++) {
    const low = mul(at(twisted, j), twist(-j, n));
    const c = j === 0 ? low : add(low, mul(at(twisted, n - j), twist(j, n)));
    pairs[2 * j] = c.re;
    pairs[2 * j + 1] = c.im;
  }
  return pairs;
}
