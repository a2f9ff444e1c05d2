/** Error estimates by trial: the signal is computed again, disturbed, at some of its times. */
import { NftError, type ComplexArray } from '@nft/core';
import { EPSILON, modulus, rounded } from '@nft/core/internal';
import { noiseSource, type Noise } from '../noise.js';
import { amplitudesOf, type Wave } from '../wave.js';
import type { Soliton } from './solitons.js';
import { stepCount } from './steps.js';

/** Empirical: the true error stays below this multiple of the largest change in the trials. */
const SAFETY = 8;

/** More local maxima than this are ripple, or are well sampled by chance. */
const MOST_PULSES = 1024;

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

/** The estimate of rounding, from the largest change that disturbing it made. */
export function roundingFrom(change: number, peak: number): number {
  return SAFETY * (change + EPSILON * peak);
}

/** What the probes go by. */
export interface Envelope {
  /** The largest |q|; infinite if a sample is not a number. */
  peak: number;
  /** The sum of |q| up to each sample, and with it. */
  areas: Float64Array;
  /** The number of local maxima of |q|. */
  pulses: number;
}

export function envelope(wave: Wave): Envelope {
  const areas = amplitudesOf(wave);
  let [peak, area, pulses, last, isRising] = [0, 0, 0, 0, false];
  for (let n = 0; n < areas.length; n++) {
    const size = areas[n];
    if (isRising && size < last) pulses++;
    isRising = size > last;
    last = size;
    if (size > peak) peak = size;
    areas[n] = area += size;
  }
  return { peak: area < Infinity ? peak : Infinity, areas, pulses };
}

/**
 * Rising indices at which to try: `fewest`, and two more for each pulse. Errors gather where the
 * solitons are, and each has the same area under |q|, so three quarters go by area and the rest by
 * time. `phase`, in (0, 1), shifts them.
 */
export function probes({ areas, pulses }: Envelope, fewest: number, phase: number): number[] {
  const count = fewest + 2 * Math.min(pulses, MOST_PULSES);
  const total = areas[areas.length - 1];
  const share = (n: number): number =>
    total > 0 ? (3 * (areas[n] / total) + (n + 1) / areas.length) / 4 : (n + 1) / areas.length;
  const indices: number[] = [];
  for (let i = 0, low = 0; i < count; i++) {
    for (let high = areas.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (share(middle) * count < i + phase) low = middle + 1;
      else high = middle;
    }
    if (indices.at(-1) !== low) indices.push(low);
  }
  // One disturbed run of a single sample can come close by chance; eight do not.
  if (indices.length >= 8) return indices;
  return indices.flatMap((n) => new Array<number>(Math.ceil(8 / indices.length)).fill(n));
}

/** The largest distance from `trial` to the samples of `wave` at `indices`. */
export function largestChange({ q, q2 }: Wave, indices: readonly number[], trial: Wave): number {
  const gap = (x: ComplexArray, y: ComplexArray, i: number): number =>
    modulus(x.re[indices[i]] - y.re[i], x.im[indices[i]] - y.im[i]);
  let change = 0;
  for (let i = 0; i < indices.length; i++) {
    const first = gap(q, trial.q, i);
    change = Math.max(change, q2 && trial.q2 ? modulus(first, gap(q2, trial.q2, i)) : first);
  }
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
