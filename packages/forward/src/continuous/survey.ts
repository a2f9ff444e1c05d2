/** A first look at the whole real axis: where b lives, which the default grid and the checks need. */
import type { Kappa } from '@nft/core';
import { LIMITS, modulus } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import {
  extentAbove,
  stretched,
  union,
  type Interval,
  type Profile,
} from '../model/linear-spectrum.js';
import { BAND_EDGE } from '../model/model.js';
import type { Reading } from '../model/reading.js';
import { staircaseReach } from '../model/steps.js';
import { bandOf, type Band } from './band.js';
import type { Scattered } from './scattered.js';

/** The profile is that of |b|/max(1, |a|). */
export interface Survey extends Profile, Interval {
  band: Band;
  values: Scattered;
  /** Where b or the Fourier transform matters. */
  extent: Interval;
}

const FEWEST_POINTS = 65;

/** Points times factors. A signal that needs more is surveyed less finely. */
const MOST_PRODUCTS = 2 ** 21;

const FURTHEST_MIXING = 4 * BAND_EDGE;

/** `faint` is the size of b, beside its peak or 1, that no longer matters. */
export function survey(
  reading: Reading,
  kappa: Kappa,
  { faint, toInvert }: { faint: number; toInvert: boolean },
  engine: Engine,
): Survey {
  const { samples, linear, model } = reading;
  const duration = model.end - model.start;
  const images = model.interpolation === 'step' && kappa === 1 ? staircaseReach(linear, 0.5) : 0;
  let limit = Math.max(BAND_EDGE, 3 * samples.peak, images);
  const clipped = ({ from, to }: Interval): Interval => ({
    from: Math.max(from, -limit),
    to: Math.min(to, limit),
  });
  const scale = Math.min(1, linear.peak);
  const target = Math.max(Math.min(1e-10, faint / 10) * scale, 1e-280);
  const accuracy = { kappa, target, tolerance: faint, rough: true };
  // Three waves mix into a fourth, up to three times as far from their middle.
  const needed = (profile: Profile, threshold: number): Interval | undefined => {
    const strong = extentAbove(profile, Math.cbrt(threshold));
    const all = extentAbove(profile, threshold);
    return all && union(stretched(all, 1.1), strong && stretched(strong, 3));
  };
  const threshold = Math.max(faint, 1e-14 * (1 + samples.area)) * scale;
  const linearExtent = extentAbove(linear, threshold) ?? { from: -BAND_EDGE, to: BAND_EDGE };
  // The b of a strong signal reaches beyond the band of its samples, and inverting it takes that part too.
  const follows = toInvert && Math.max(-linearExtent.from, linearExtent.to) < 0.98 * BAND_EDGE;
  const margin = 4 / duration + (kappa === 1 ? 0 : samples.peak);
  let range = clipped(stretched(needed(linear, threshold) ?? linearExtent, 1.2, margin));
  if (images > BAND_EDGE) range = { from: -limit, to: limit };
  for (;;) {
    const band = bandOf(reading, range, accuracy, engine);
    const width = range.to - range.from;
    const pairs = Math.min((width * duration) / Math.PI, MOST_PRODUCTS / 2 / band.cost);
    const intervals = 2 * Math.ceil(Math.max(pairs, FEWEST_POINTS));
    const step = width / intervals;
    const from = range.from;
    const values = band.at(
      new Float64Array(intervals + 1).map((_, k) => from + k * step),
      0,
    );
    const profile = { from, step, sizes: reflectedSizes(values, scale) };
    const reached = extentAbove(profile, threshold);
    if (follows && reached && Math.max(-reached.from, reached.to) > 0.98 * limit) {
      limit = Math.max(limit, Math.min(1.5 * limit, FURTHEST_MIXING));
    }
    const wanted = clipped(union(range, needed(profile, threshold)));
    if (wanted.from === range.from && wanted.to === range.to) {
      const extent = clipped(union(linearExtent, reached));
      return { ...profile, to: range.to, band, values, extent };
    }
    range = clipped(stretched(wanted, 1.3));
  }
}

/**
 * What the default grid of a defocusing signal takes at the least. It must cover the gap |ξ| < max |q|,
 * in which a grows like the exponential of a good part of the area.
 */
export function leastWork({ samples }: Reading, kappa: Kappa): { factors: number; points: number } {
  if (kappa === 1) return { factors: 1, points: FEWEST_POINTS };
  const growth = Math.min(samples.area, samples.energy);
  return {
    factors: 1 + growth / 3,
    points: Math.ceil((2 * samples.peak * samples.count) / BAND_EDGE),
  };
}

/** Values that are no larger than their error count as 0. */
function reflectedSizes({ a, b, error }: Scattered, scale: number): Float64Array {
  return error.map((own, k) => {
    const size = modulus(b.re[k], b.im[k]);
    return size > own * scale ? size / Math.max(1, modulus(a.re[k], a.im[k])) : 0;
  });
}

/**
 * Whole multiples of a step that samples b twice as finely as the window's length demands, which is
 * fine enough to invert.
 */
export function defaultGrid({ extent }: Survey, count: number, dt: number): Float64Array {
  let step = BAND_EDGE / count;
  const width = extent.to - extent.from;
  while (width / step < FEWEST_POINTS) step /= 2;
  while (width / step >= LIMITS.samples) step *= 2;
  const first = Math.ceil(extent.from / step);
  const points = Math.floor(extent.to / step) - first + 1;
  return new Float64Array(points).map((_, k) => ((first + k) * step) / dt);
}
