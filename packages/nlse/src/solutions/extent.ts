/** Where the breathers on a background are, and whether they repeat. */
import { abs, mul } from '@nft/core/internal';
import type { Dressing } from './background.js';
import { union, type Span } from './field.js';
import type { Mode } from './modes.js';
import { motionOf, paceOf, type Seed } from './seed.js';

/** A tail falls like e^{−2 Im k·|t|}, and to 1e-12 at this |Im k·t|. */
const FALL = 14;

/** Half the window of a breather whose tails fall like 1/t², and of one whose tails are nearly as slow. */
const RATIONAL_REACH = 50;
const LONGEST_REACH = 400;

const MOST_REPEATS = 64;

/** Frequencies count as real, and their ratios as whole, to within this. */
const SLACK = 1e-11;

function oscillates({ wavenumber }: Mode): boolean {
  return Math.abs(wavenumber.im) < SLACK * Math.abs(wavenumber.re);
}

export function commonPeriod({ wave }: Seed, modes: readonly Mode[]): number | undefined {
  if (!modes.every(oscillates)) return undefined;
  const periods = modes.map(({ wavenumber }) => Math.PI / Math.abs(wavenumber.re));
  // The plane wave alone has every period.
  const base = wave?.period ?? (modes.length > 0 ? Math.max(...periods) : 2 * Math.PI);
  const isWhole = (ratio: number): boolean =>
    ratio > 0.5 && Math.abs(ratio - Math.round(ratio)) < SLACK * ratio;
  for (let repeats = 1; repeats <= MOST_REPEATS; repeats++) {
    if (periods.every((period) => isWhole((repeats * base) / period))) return repeats * base;
  }
  return undefined;
}

export function extentOf(
  { seed, terms, constituents }: Dressing,
  modes: readonly Mode[],
  z: number,
): Span {
  const drift = motionOf(seed, terms).drift.value;
  const spans = modes.map((mode, k): Span => {
    const { lambda, ...shift } = constituents[k];
    const { wavenumber, rate } = mode;
    if (oscillates(mode)) {
      const reach = Math.min((2 * Math.PI) / Math.abs(wavenumber.re), LONGEST_REACH);
      return [shift.t - reach, shift.t + reach];
    }
    const x = 2 * (z - shift.z);
    const pace = paceOf(seed, terms, lambda).value;
    const origin = shift.t - drift * (seed.wave ? 2 * z : x);
    if (abs(wavenumber) < 1e-6) {
      const { re, im } = mul(pace, lambda);
      const reach = Math.max(RATIONAL_REACH, 8 * Math.abs(im * x));
      return [origin - re * x - reach, origin - re * x + reach];
    }
    const centre = origin - (mul(pace, rate).im * x) / wavenumber.im;
    // Each other breather may push this one aside by about one unit.
    const reach = Math.min((FALL + modes.length) / Math.abs(wavenumber.im), LONGEST_REACH);
    return [centre - reach, centre + reach];
  });
  const [start, end] = union(spans);
  if (!seed.wave) return [start, end];
  const { period } = seed.wave;
  return [period * Math.floor(start / period), period * Math.ceil(end / period)];
}
