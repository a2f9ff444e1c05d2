/** Error estimates by trial: the signal is computed again, disturbed, at some of its times. */
import { NftError, type ComplexArray } from '@nft/core';
import { modulus, rounded } from '@nft/core/internal';
import { noiseSource, type Noise } from '../noise.js';
import { stepCount } from './darboux.js';
import type { Soliton } from './solitons.js';

/** Empirical: the true error stays below this multiple of the largest change in the trials. */
export const SAFETY = 4;

/** Work is refused if a machine of today would need longer. */
export const MOST_SECONDS = 200;

/** Noise that is never small, so that a few trials cannot all come out low by chance. */
export function firmNoise(): Noise {
  const noise = noiseSource();
  return () => {
    const value = noise();
    return (value + Math.sign(value)) / 2;
  };
}

/** |q| at each sample, and its largest value. */
export function envelope(q: ComplexArray): { sizes: Float64Array; peak: number } {
  const sizes = new Float64Array(q.re.length);
  let peak = 0;
  for (let n = 0; n < sizes.length; n++) {
    sizes[n] = modulus(q.re[n], q.im[n]);
    if (!(sizes[n] <= peak)) peak = Number.isNaN(sizes[n]) ? Infinity : sizes[n];
  }
  return { sizes, peak };
}

/**
 * Rising indices at which to try: `fewest`, and more for each pulse. Errors gather where the solitons
 * are, and each has the same area under |q|, so three quarters go by area and the rest by time.
 * `phase`, in (0, 1), shifts them.
 */
export function probes(sizes: Float64Array, fewest: number, phase: number): number[] {
  let area = 0;
  let pulses = 0;
  for (let n = 0; n < sizes.length; n++) {
    area += sizes[n];
    if (n > 1 && sizes[n - 1] > sizes[n] && sizes[n - 1] > sizes[n - 2]) pulses++;
  }
  const count = fewest + 2 * Math.min(pulses, 256);
  const perArea = area > 1e-300 && area < Infinity ? (0.75 * count) / area : 0;
  const perSample = ((perArea ? 0.25 : 1) * count) / sizes.length;
  const indices: number[] = [];
  let due = phase;
  for (let n = 0; n < sizes.length; n++) {
    due -= perSample + (perArea && perArea * sizes[n]);
    if (due > 0) continue;
    indices.push(n);
    due += 1 - Math.ceil(due);
  }
  return indices;
}

/** The largest distance from `trial` to the samples of q at `indices`. */
export function largestChange(
  q: ComplexArray,
  indices: readonly number[],
  trial: ComplexArray,
): number {
  const change = indices.reduce(
    (most, n, i) => Math.max(most, modulus(q.re[n] - trial.re[i], q.im[n] - trial.im[i])),
    0,
  );
  return Number.isNaN(change) ? Infinity : change;
}

/** No Darboux step moves q by more than 2 Im λ, so no two results differ by more than this. */
export function largestError(solitons: readonly Soliton[]): number {
  return solitons.reduce((sum, { lambda, slope }) => sum + (slope ? 8 : 4) * lambda.im, 0);
}

export function tooMuchWork(
  solitons: readonly Soliton[],
  count: number,
  seconds: number,
): NftError {
  return new NftError(
    'limit-exceeded',
    `${stepCount(solitons)} solitons at ${count} samples would take about ${rounded(seconds / 60)} minutes. Use fewer of either.`,
  );
}

export function outOfRange(): NftError {
  return new NftError(
    'invalid-spectrum',
    'The solitons are beyond the range of a double. Change the unit of time, so that the eigenvalues are nearer to 1.',
  );
}
