/** Warnings that the samples do not tell enough about the signal. */
import type { Warning } from '@nft/core';
import { EPSILON, rounded } from '@nft/core/internal';
import { edgeDecay, RINGS } from '../model/linear-spectrum.js';
import type { Margins } from '../model/margins.js';
import { BAND_EDGE } from '../model/model.js';
import type { Reading } from '../model/reading.js';
import type { Samples } from '../model/samples.js';

export interface SamplingFacts {
  tolerance: number;
  margins: Margins;
  /** The error from not knowing what lies between the samples. */
  doubt: number;
  /** The largest |ξ| that the caller asked for, in cell units. */
  reach: number;
}

export function samplingWarnings(reading: Reading, facts: SamplingFacts): Warning[] {
  const { tolerance, margins, doubt, reach } = facts;
  const { dt } = reading.samples;
  const warnings: Warning[] = [];
  if (doubt > Math.max(tolerance / 2, roundingLevel(reading.samples))) {
    warnings.push({ code: 'undersampled', message: undersampled(reading, doubt) });
  }
  if (margins.cutOff) warnings.push({ code: 'not-decayed', message: notDecayed(margins) });
  if (reach > BAND_EDGE * (1 + 1e-12)) {
    warnings.push({
      code: 'beyond-band',
      message: `|ξ| reaches ${rounded(reach / dt, 4)}, beyond the band of the samples, |ξ| ≤ π/(2 dt) = ${rounded(BAND_EDGE / dt, 4)}. Values out there describe the interpolation, not the samples. Sample more finely, or ask for a narrower range.`,
    });
  }
  return warnings;
}

/** What most limits the accuracy of the results. */
export type Cause = 'samples' | 'window' | 'rounding';

export function limitingCause({ samples }: Reading, { doubt, margins }: SamplingFacts): Cause {
  const tails = margins.doubt[0] + margins.doubt[1];
  if (Math.max(doubt, tails) <= roundingLevel(samples)) return 'rounding';
  return doubt > tails ? 'samples' : 'window';
}

/** The doubt that the rounding of doubles alone can raise, and which more samples would not cure. */
function roundingLevel({ area }: Samples): number {
  return 100 * EPSILON * area;
}

function undersampled({ model, linear }: Reading, doubt: number): string {
  const effect =
    doubt < 1
      ? `That leaves the results uncertain by about ${rounded(doubt, 1)}.`
      : 'The results may be far from those of the signal that was sampled.';
  if (model.interpolation === 'step') {
    return `The signal is undersampled: a level of it lasts only one sample, which may hide a jump inside that cell. ${effect} Sample more finely, or choose step interpolation if each cell really is constant.`;
  }
  if (model.interpolation === 'polynomial') {
    return `The signal is undersampled, noisy, or has a kink inside a cell: the samples do not settle what lies between them. ${effect} Sample more finely, or loosen the tolerance.`;
  }
  const level = `${rounded(linear.rings[RINGS - 1] / linear.peak, 1)} of its peak`;
  return edgeDecay(linear) < 0.7
    ? `The signal is undersampled: at the edge of the samples' band its Fourier spectrum is still ${level}. ${effect} Sample more finely.`
    : `The signal is undersampled, noisy or rounded: its Fourier spectrum levels off at ${level}. ${effect} Sample more finely, loosen the tolerance, or choose bandlimited interpolation to take the samples as they are.`;
}

function notDecayed({ samples, tails: [before, after] }: Margins): string {
  const [least, most] = [Math.min(before.area, after.area), Math.max(before.area, after.area)];
  const place = least > most / 100 ? 'ends' : most === before.area ? 'start' : 'end';
  const level = rounded(Math.max(before.size, after.size) / samples.peak, 1);
  return `The signal has not decayed at the ${place} of its window: |q| there is ${level} of its peak. The results are those of the signal cut off there. If it goes on, widen the window.`;
}
