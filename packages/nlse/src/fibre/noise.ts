/** Seeded white noise. A seed must give the same noise in every release. */
import { complexArray, type ComplexArray } from '@nft/core';

/** Rounds that are thrown away, so that neighbouring seeds share nothing. */
const WARM_UP = 20;

/**
 * Uniform numbers in (0, 1) from Doty-Humphrey's small fast counting generator, sfc32. Its state has
 * room for a seed of 53 bits and a stream, so that no two amplifiers of any two runs share noise.
 */
function uniformSource(seed: number, stream: number): () => number {
  let a = stream | 0;
  let b = seed | 0;
  let c = Math.floor(seed / 2 ** 32) | 0;
  let counter = 1;
  const next = (): number => {
    const word = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    return ((word >>> 0) + 0.5) / 2 ** 32;
  };
  for (let round = 0; round < WARM_UP; round++) next();
  return next;
}

/** Circular Gaussian samples of mean square `variance`, by Box and Muller's transform. */
export function whiteNoise(
  { polarisations, count }: { polarisations: number; count: number },
  variance: number,
  seed: number,
  stream: number,
): ComplexArray[] {
  const uniform = uniformSource(seed, stream);
  return Array.from({ length: polarisations }, () => {
    const { re, im } = complexArray(count);
    for (let n = 0; n < count; n++) {
      const size = Math.sqrt(-variance * Math.log(uniform()));
      const angle = 2 * Math.PI * uniform();
      re[n] = size * Math.cos(angle);
      im[n] = size * Math.sin(angle);
    }
    return { re, im };
  });
}
