/** A signal on few samples, for the dense problems that only supply starting values. */
import { NftError, type Complex, type ComplexArray } from '@nft/core';
import { abs, at, cis, complex, complexArray, mul, scale, setAt } from '@nft/core/internal';
import { samplesFromSpectrum, transform } from '@nft/poly/internal';
import { searchBox } from './box.js';
import type { Job } from './recipe.js';

export interface Subsample {
  /** q times its own step. */
  q: ComplexArray;
  /** From its cell units to those of the whole signal. */
  lambdaOf: (lambda: Complex) => Complex;
}

/** The share of the peak below which tails may be cut off. */
const FAINT = 1e-3;

/** The largest |λ|·dt that cutting off tails aims at. Both figures are empirical. */
const WANTED_STEP = 0.3;

/** The size of a dense problem: the setting or else `usual`, but no more than there are samples. */
export function denseSize({ samples, settings }: Job, usual: number, most: number): number {
  const size = Math.min(settings.samples ?? usual, samples.count);
  if (size <= most) return size;
  throw new NftError(
    'limit-exceeded',
    `A dense problem on ${size} samples would take too long. Set samples to at most ${most}.`,
  );
}

/** Takes out the carrier, cuts off faint tails if the step would be too long, and drops high frequencies. */
export function subsampled(job: Job, count: number): Subsample {
  const { samples, poly } = job;
  if (count === samples.count) return { q: samples.q, lambdaOf: (lambda) => lambda };
  const { low, high } = searchBox(job);
  const carrier = (low.re + high.re) / 2;
  const wanted = (count * WANTED_STEP) / Math.max(high.re - carrier, high.im);

  const matters = (_: number, n: number): boolean => abs(at(samples.q, n)) > FAINT * samples.peak;
  const [first, last] = [samples.q.re.findIndex(matters), samples.q.re.findLastIndex(matters)];
  const length = Math.min(samples.count, Math.max(count, last - first + 1, Math.floor(wanted)));
  const centred = Math.round((first + last + 1 - length) / 2);
  const start = Math.max(0, Math.min(samples.count - length, centred));

  const ratio = length / count;
  const kept = complexArray(length);
  for (let n = 0; n < length; n++) {
    setAt(kept, n, mul(at(samples.q, start + n), scale(cis(2 * carrier * n), ratio)));
  }
  return {
    q: samplesFromSpectrum(transform(kept, poly), count, (ratio - 1) / 2, poly),
    lambdaOf: ({ re, im }) => complex(carrier + re / ratio, im / ratio),
  };
}
