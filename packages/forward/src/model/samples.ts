/** The samples in cell units, and the measures of them that every stage uses. */
import { NftError, type ComplexArray, type Signal } from '@nft/core';
import { complexArray, modulus, rounded } from '@nft/core/internal';

export interface Samples {
  /** q·dt. */
  q: ComplexArray;
  count: number;
  dt: number;
  /** The time, in cells, at which the window starts. */
  origin: number;
  /** max |q|, Σ|q| and Σ|q|². */
  peak: number;
  area: number;
  energy: number;
}

/** Beyond these steps the band or the energy leaves the range of a double. */
const SHORTEST_STEP = 1e-250;
const LONGEST_STEP = 1e250;

export function inCellUnits({ q, t0, dt }: Signal): Samples {
  if (dt < SHORTEST_STEP || dt > LONGEST_STEP || !(Math.abs(t0 / dt) < 1e30)) {
    throw new NftError(
      'limit-exceeded',
      `A time axis that starts at ${t0} with a step of ${dt} is out of range. Rescale or shift the time.`,
    );
  }
  const count = q.re.length;
  const scaled = complexArray(count);
  let [peak, area, energy] = [0, 0, 0];
  for (let n = 0; n < count; n++) {
    const size = modulus((scaled.re[n] = q.re[n] * dt), (scaled.im[n] = q.im[n] * dt));
    if (size > peak) peak = size;
    area += size;
    energy += size * size;
  }
  const mostArea = Math.max(1e6, 2 * count);
  if (area > mostArea) {
    const size = Number.isFinite(area) ? `is ${rounded(area)}` : 'overflows';
    throw new NftError(
      'limit-exceeded',
      `The signal is too strong: its area ∫|q| dt ${size}, above the limit of ${rounded(mostArea)}. Check that q and t are in normalised units.`,
    );
  }
  return { q: scaled, count, dt, origin: t0 / dt - 0.5, peak, area, energy };
}
