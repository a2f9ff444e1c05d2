/** What lies beyond the ends of a table of samples. */
import type { ComplexArray } from '@nft/core';
import { abs, at, complexArray, div, mul, scale, setAt } from '@nft/core/internal';
import { largest, sizesOf, type Table } from '../radiation/table.js';

/** Entries that are added at each end, and the width of the bell that damps them. */
const ADDED = 96;
const DAMPING = 24;

/** An end above this share of the peak is a cut that the user means, and is not continued. */
const FAINT = 1e-4;

/** An estimate of (1/π) ∫|f| dξ beyond both ends, from the decay towards them. */
export function tailOf({ step, values }: Table): number {
  const sizes = sizesOf(values);
  const block = Math.ceil(sizes.length / 32);
  let sum = 0;
  for (const side of [sizes, sizes.slice().reverse()]) {
    const [outer, inner] = [0, 1].map((k) => largest(side.subarray(k * block, (k + 1) * block)));
    // A table that ends in zeros has been cut where the function ends.
    if (outer === 0 || (side[0] === 0 && side[1] === 0)) continue;
    const fall = inner / outer;
    const length = Math.min(sizes.length, fall > 1 ? (2 * block) / Math.log(fall) : Infinity);
    const atEnd = Math.max(side[0], side[1], outer / Math.max(1, fall));
    sum += atEnd * length * step;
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
