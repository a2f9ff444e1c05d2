import type { Complex } from '@nft/core';
import { cis, scale } from '@nft/core/internal';

/** Uniform numbers in (0, 1): a Weyl sequence through the 32-bit finaliser of MurmurHash3. */
function uniformSource(seed: number): () => number {
  let state = mix(seed | 0);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return ((mix(state) >>> 0) + 0.5) / 2 ** 32;
  };
}

function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** Circular complex Gaussian numbers of mean square 1, by the Box–Muller transform. */
export function gaussianSource(seed: number): () => Complex {
  const uniform = uniformSource(seed);
  return () => scale(cis(2 * Math.PI * uniform()), Math.sqrt(-Math.log(uniform())));
}
