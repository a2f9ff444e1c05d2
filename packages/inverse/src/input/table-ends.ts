/** What lies beyond the ends of a table of samples. */
import type { ComplexArray } from '@nft/core';
import { abs, at, complexArray, div, mul, scale, setAt, view } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import { periodicTransform } from '../radiation/profile.js';
import { largest, sizesOf, smoothStep, type Interval, type Table } from '../radiation/table.js';

/** Entries that are added at each end, and the width of the bell that damps them. */
const ADDED = 96;
const DAMPING = 24;

/** An end above this share of the peak is a cut that the user means, and is not continued. */
const FAINT = 1e-4;

/** An estimate of what the function beyond both ends adds to its transform, from the decay towards them. */
export function tailOf({ step, values }: Table, poly: PolyKernels): number {
  const count = values.re.length;
  const block = Math.ceil(count / 32);
  const sizes = sizesOf(values);
  let sum = 0;
  for (const first of [0, count - block]) {
    const side = first === 0 ? sizes : sizes.slice().reverse();
    const [outer, inner] = [0, 1].map((k) => largest(side.subarray(k * block, (k + 1) * block)));
    const fall = inner / outer;
    const length = Math.min(count / 3, fall > 1 ? (2 * block) / Math.log(fall) : Infinity);
    const atEnd = largest(side.subarray(0, Math.max(2, block >> 2)));
    if (atEnd === 0 || outer === 0) continue;
    // The parts of a long signal arrive at different times, and so do not add up.
    const end = { centre: 0, step: Math.PI, values: view(values, first, first + block) };
    const area = side.subarray(0, block).reduce((total, size) => total + size, 0);
    const coherence = largest(sizesOf(periodicTransform(end, poly))) / area;
    sum += Math.min(1, 1.5 * coherence) * atEnd * length * step;
  }
  return sum / Math.PI;
}

/**
 * The table with its faint ends led smoothly down to 0. An abrupt end rings on in time like 1/t, and
 * would hide how far the signal itself reaches.
 */
export function continued(values: ComplexArray): ComplexArray {
  const count = values.re.length;
  const longer = complexArray(count + 2 * ADDED);
  longer.re.set(values.re, ADDED);
  longer.im.set(values.im, ADDED);
  const faint = FAINT * Math.min(1, largest(sizesOf(values)));
  for (const side of [-1, 1]) {
    const end = side < 0 ? ADDED : ADDED + count - 1;
    let value = at(longer, end);
    const before = at(longer, end - side);
    if (abs(value) > faint || abs(before) === 0) continue;
    const quotient = div(value, before);
    const ratio = scale(quotient, 1 / Math.max(1, abs(quotient)));
    for (let k = 1; k <= ADDED; k++) {
      value = mul(value, ratio);
      setAt(longer, end + side * k, scale(value, Math.exp(-((k / DAMPING) ** 2))));
    }
  }
  return longer;
}

/** An interpolant of a continued table, without the abrupt end of its own rounding noise. */
export function fadedAtEnds(
  interpolant: (xi: Float64Array) => ComplexArray,
  { from, to }: Interval,
  step: number,
): (xi: Float64Array) => ComplexArray {
  return (xi) => {
    const values = interpolant(xi);
    for (let k = 0; k < xi.length; k++) {
      const weight = smoothStep(Math.min(xi[k] - from, to - xi[k]) / ((ADDED - 1) * step));
      values.re[k] *= weight;
      values.im[k] *= weight;
    }
    return values;
  };
}
