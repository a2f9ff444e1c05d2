/** The box in which the finders look, after Chekhovskoy et al. (10)–(12). */
import { complex, resized } from '@nft/core/internal';
import type { Rectangle } from '@nft/poly/internal';
import {
  extentAbove,
  linearSpectrum,
  stretched,
  type Interval,
  type LinearSpectrum,
} from '../model/linear-spectrum.js';
import { BAND_EDGE } from '../model/model.js';
import type { Job } from './recipe.js';

export const CHEKHOVSKOY = 'Chekhovskoy et al., "Introducing phase jump tracking"';

/** C_q of (10). */
const FAINT_POWER = 1e-4;

/** With zeros after the samples, so that a signal that is cut off shows its jumps. */
export function paddedSpectrum({ samples, poly }: Job): LinearSpectrum {
  const count = 2 * samples.count;
  return linearSpectrum({ ...samples, q: resized(samples.q, count), count }, poly);
}

/** Where the Fourier power exceeds a share of its peak, within the band of the samples. */
export function rangeAbove(job: Job, share: number): Interval {
  const linear = paddedSpectrum(job);
  const extent = extentAbove(linear, Math.sqrt(share) * linear.peak) ?? { from: 0, to: 0 };
  const { from, to } = stretched(extent, 1, 2 / job.samples.count);
  return { from: Math.max(from, -BAND_EDGE), to: Math.min(to, BAND_EDGE) };
}

/**
 * The top is 1.1 times a quarter of the energy that the radiation leaves. No eigenvalue lies above
 * max |q| either, which is often far less.
 */
export function searchBox(job: Job, radiation: number = 0): Rectangle {
  const { energy, peak, count } = job.samples;
  const { from, to } = rangeAbove(job, FAINT_POWER);
  const top = 1.1 * Math.min(peak, Math.max(energy - radiation, 0) / 4) + 1 / count;
  return { low: complex(from), high: complex(to, top) };
}
