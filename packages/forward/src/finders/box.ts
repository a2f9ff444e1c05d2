/** The box in which the finders look, after Chekhovskoy et al. (10)–(12). */
import { complex } from '@nft/core/internal';
import { extentAbove, linearSpectrum, stretched, type Interval } from '../model/linear-spectrum.js';
import { BAND_EDGE } from '../model/model.js';
import type { Bounds } from './iteration.js';
import type { Job } from './recipe.js';

/** C_q of (10). */
const FAINT_POWER = 1e-4;

/** Where the Fourier power exceeds a share of its peak, within the band of the samples. */
export function rangeAbove({ samples, poly }: Job, share: number): Interval {
  const linear = linearSpectrum(samples, poly);
  const extent = extentAbove(linear, Math.sqrt(share) * linear.peak) ?? { from: 0, to: 0 };
  const { from, to } = stretched(extent, 1, 2 / samples.count);
  return { from: Math.max(from, -BAND_EDGE), to: Math.min(to, BAND_EDGE) };
}

/**
 * The top is 1.1 times a quarter of the energy that the radiation leaves. No eigenvalue lies above
 * max |q| either, which is often far less.
 */
export function searchBox(job: Job, radiation: number = 0): Bounds {
  const { energy, peak, count } = job.samples;
  const { from, to } = rangeAbove(job, FAINT_POWER);
  const top = 1.1 * Math.min(peak, Math.max(energy - radiation, 0) / 4) + 1 / count;
  return { low: complex(from), high: complex(to, top), reach: top / 2 };
}
