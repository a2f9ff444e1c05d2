/** Where to look for roots if the caller does not say, and how much work a box may be. */
import { NftError } from '@nft/core';
import { complex, LIMITS, rounded } from '@nft/core/internal';
import type { Rectangle } from '@nft/poly/internal';
import { extentAbove, stretched, union, type Interval } from '../model/linear-spectrum.js';
import { BAND_EDGE } from '../model/model.js';
import type { PeriodicSystem } from './system.js';

/** A harmonic this far below the strongest always counts. Weaker ones count up to so many further. */
const STRONG = 0.01;
const MOST_FURTHER = 32;

/**
 * A weak harmonic c·e^{−2iξt} opens a gap, or raises a spine, of half-length |c| at λ = ξ. The box covers
 * those that exceed the tolerance, with room for a strong signal to move them, and the height of the signal.
 */
export function defaultRectangle(system: PeriodicSystem, tolerance: number): Rectangle {
  const { length, dt, readings, peak } = system;
  const spacing = Math.PI / length;
  let span: Interval | undefined;
  readings.forEach(({ linear }, index) => {
    const strong = extentAbove(linear, STRONG * linear.peak);
    if (!strong) return;
    const faint = Math.max(tolerance * dt * length, 1e-13 * linear.peak);
    const all = union(strong, extentAbove(linear, faint));
    const limit = stretched(strong, 1, MOST_FURTHER * spacing);
    const [from, to] = [Math.max(all.from, limit.from), Math.min(all.to, limit.to)];
    // The harmonics of r act at −ξ.
    span = union(index === 0 ? { from, to } : { from: -to, to: -from }, span);
  });
  const { from, to } = stretched(span ?? { from: 0, to: 0 }, 1, peak + 1.5 * spacing);
  const edge = Math.max(BAND_EDGE, peak + 1.5 * spacing);
  const height = 1.1 * peak + spacing / 2;
  return {
    low: complex(Math.max(from, -edge), -height),
    high: complex(Math.min(to, edge), height),
  };
}

/** Roots times ℓ·max|q|, to which the cost of one value of M is in proportion. This takes minutes. */
const MOST_WORK = 5e6;

/** Refuses a search among more roots than the limit, which is lower for a very strong signal. */
export function checkWork(rectangle: Rectangle, system: PeriodicSystem, given: boolean): void {
  const { low, high } = rectangle;
  const { peak, length } = system;
  const height = Math.max(high.im, -low.im);
  const across = high.re - low.re;
  const roots = ((across + high.im - low.im) * length) / Math.PI + 1;
  const strength = Math.max(peak, height / 10) * length;
  const limit = Math.min(LIMITS.boundStates, MOST_WORK / strength);
  if (!(roots <= limit && strength <= Math.PI * LIMITS.boundStates)) {
    const cure = given ? 'Choose a smaller box' : 'Give a box round the part that is wanted';
    const cause =
      roots <= limit
        ? `The signal or the box is too high: its height times the period is ${rounded(Math.max(peak, height) * length)}`
        : `The search would cover up to ${rounded(Math.min(roots, 1e300))} roots of each kind, above the limit of ${rounded(limit)} for this signal`;
    throw new NftError(
      'limit-exceeded',
      `${cause}. ${cure}, and check that q and t are in normalised units. A record of the sea needs --sea, or seaEnvelope.`,
    );
  }
  checkReach(rectangle, system);
}

/** The |λ|ℓ up to which M is computed, if the samples' band does not reach further. */
const MOST_PHASE = 2e5;

export function checkReach({ low, high }: Rectangle, { length, dt }: PeriodicSystem): void {
  const reach = Math.max(high.re, -low.re, high.im, -low.im);
  const most = Math.max(MOST_PHASE / length, 2 * BAND_EDGE);
  if (reach <= most) return;
  throw new NftError(
    'limit-exceeded',
    `λ is too far out: for this period and sampling, |Re λ| and |Im λ| may be at most ${rounded(most / dt)}. Ask for smaller values.`,
  );
}
