import type { ComplexArray, Pair } from '@nft/core';
import { abs, at, modulus } from '@nft/core/internal';

/** The length of each pair, as real values for an outline. */
export function lengthsOf([first, second]: Pair<ComplexArray>): ComplexArray {
  const re = first.re.map((_, n) => modulus(abs(at(first, n)), abs(at(second, n))));
  return { re, im: new Float64Array(re.length) };
}
