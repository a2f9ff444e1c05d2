/** The ordinary Fourier transform of the samples: where the signal lies, and what aliasing it risks. */
import type { ComplexArray } from '@nft/core';
import { modulus } from '@nft/core/internal';
import { transform, type PolyKernels } from '@nft/poly/internal';
import type { Samples } from './samples.js';

export interface Interval {
  from: number;
  to: number;
}

/** Magnitudes at ξ = `from`, `from` + `step`, …. */
export interface Profile {
  from: number;
  step: number;
  sizes: Float64Array;
}

export interface LinearSpectrum extends Profile {
  dft: ComplexArray;
  peak: number;
  /** The largest magnitude in each sixteenth of the band, by rising |ξ|. */
  rings: Float64Array;
}

export const RINGS = 16;

/** |∫ q e^{2iξt} dt| over the band, which is |b| for a weak signal. */
export function linearSpectrum({ q, count }: Samples, poly: PolyKernels): LinearSpectrum {
  const dft = transform(q, poly);
  const half = Math.floor(count / 2);
  const sizes = new Float64Array(2 * half + 1);
  const rings = new Float64Array(RINGS);
  for (let j = 0; j < sizes.length; j++) {
    const k = j <= half ? half - j : count + half - j;
    sizes[j] = modulus(dft.re[k], dft.im[k]);
    // The last ring has the outermost two values, however few the samples: symmetry may cancel one.
    const distance = Math.abs(j - half);
    const isOutermost = distance >= Math.max(half - 1, Math.min(half, 1));
    const ring = isOutermost ? RINGS - 1 : Math.ceil((RINGS * (distance + 1)) / (half + 1)) - 1;
    if (sizes[j] > rings[ring]) rings[ring] = sizes[j];
  }
  const step = Math.PI / count;
  return { dft, from: -half * step, step, sizes, rings, peak: Math.max(...rings) };
}

/** The least interval outside which the profile is at most `threshold`, if it is anywhere above. */
export function extentAbove(profile: Profile, threshold: number): Interval | undefined {
  const { from, step, sizes } = profile;
  const first = sizes.findIndex((size) => size > threshold);
  if (first < 0) return undefined;
  const last = sizes.findLastIndex((size) => size > threshold);
  return { from: from + (first - 1) * step, to: from + (last + 1) * step };
}

export function stretched({ from, to }: Interval, factor: number, margin: number = 0): Interval {
  const extra = ((factor - 1) * (to - from)) / 2 + margin;
  return { from: from - extra, to: to + extra };
}

export function union(first: Interval, second: Interval | undefined): Interval {
  if (!second) return first;
  return { from: Math.min(first.from, second.from), to: Math.max(first.to, second.to) };
}

/** Whether the spectrum falls steadily at the band's edge, as opposed to ending in a floor of noise. */
export function edgeDecay({ rings }: LinearSpectrum): number {
  const ratio = (ring: number): number => (rings[ring - 1] > 0 ? rings[ring] / rings[ring - 1] : 1);
  return Math.max(ratio(RINGS - 1), ratio(RINGS - 2));
}

/**
 * The error that frequencies beyond the band may cause in a and b for |ξ| ≤ `reach`. It is an
 * empirical multiple of what is left at the band's edge. If that falls off fast, less of it folds
 * back into the middle of the band; a strong signal couples to frequencies up to √(ξ² + |q|²).
 */
export function aliasing(spectrum: LinearSpectrum, peak: number, reach: number): number {
  const decay = edgeDecay(spectrum);
  const clearance = RINGS * Math.max(0, 1 - (2 * Math.hypot(reach, peak)) / Math.PI);
  return 5 * spectrum.rings[RINGS - 1] * (decay < 0.45 ? (2 * decay) ** clearance : 1);
}
