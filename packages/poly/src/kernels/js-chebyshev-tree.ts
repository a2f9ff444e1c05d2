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
import type { NodePlan } from './kernels.js';

export function multiplyScattering(
  leaves: Float64Array,
  count: number,
  plans: ReadonlyMap<number, NodePlan>,
  kappa: Kappa,
): { series: Float64Array; peak: number } {
  if (count === 1) return { series: leaves, peak: 0 };
  const { terms, size, children } = plans.get(count)!;
  const leafLength = leaves.length / count;
  const a = { re: new Float64Array(size).fill(1), im: new Float64Array(size) };
  const b = complexArray(size);
  let peak = 0;
  for (let child = 0, first = 0; child < children; child++) {
    const share = Math.floor(count / children) + (child < count % children ? 1 : 0);
    const own = leaves.subarray(first * leafLength, (first + share) * leafLength);
    const later = multiplyScattering(own, share, plans, kappa);
    const half = later.series.length / 2;
    const laterA = toValues(later.series.subarray(0, half), size);
    const laterB = toValues(later.series.subarray(half), size);
    peak = Math.max(peak, later.peak);
    for (let j = 0; j < size; j++) {
      const [a1, b1, a2, b2] = [at(a, j), at(b, j), at(laterA, j), at(laterB, j)];
      setAt(a, j, sub(mul(a2, a1), scale(mul(conj(b2), b1), kappa)));
      setAt(b, j, add(mul(b2, a1), mul(conj(a2), b1)));
      peak = Math.max(peak, abs(a2), abs(at(a, j)));
    }
    first += share;
  }
  const series = new Float64Array(4 * terms);
  series.set(toSeries(a, terms));
  series.set(toSeries(b, terms), 2 * terms);
  return { series, peak };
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
