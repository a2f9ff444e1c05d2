import type { ComplexArray } from '@nft/core';
import { modulus } from '@nft/core/internal';
import { sizesOf } from './radiation/table.js';

/** Samples in one polarisation or in two. */
export interface Wave {
  q: ComplexArray;
  q2?: ComplexArray;
}

/** |q|, or the length of (q, q2), at each sample. */
export function amplitudesOf({ q, q2 }: Wave): Float64Array {
  const sizes = sizesOf(q);
  if (!q2) return sizes;
  for (let n = 0; n < sizes.length; n++) sizes[n] = modulus(sizes[n], modulus(q2.re[n], q2.im[n]));
  return sizes;
}
