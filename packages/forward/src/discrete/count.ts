/** Counts the zeros of a in a box that stands on the real axis, by the argument principle. */
import type { Complex } from '@nft/core';
import { abs, complex, distance, div, log, principalAngle } from '@nft/core/internal';
import { countZeros, type AnalyticFunction, type Box, type Sample } from '@nft/poly/internal';
import type { Region } from './expansion.js';
import type { Tiles } from './tiles.js';

export interface Count {
  a: AnalyticFunction;
  /** Undefined if not even a count without proof could be had. */
  box: Box | undefined;
  /** Whether each step along the bottom of the box is proved to miss no turn. */
  proved: boolean;
  /** Where |a| on the real axis is lost in its error, so that the box had to be lifted off it. */
  obstacle?: number;
}

/** The height, in units of 1/T, up to which a lifted box still counts as standing on the axis. */
const HIGHEST_FLOOR = 1e-3;

export function sampleOf(tiles: Tiles, z: Complex): Sample {
  const { value, slope, exponent } = tiles.at(z).sweeper.product(z);
  if (value.re === 0 && value.im === 0) value.re = 1e-200 * abs(slope) + 1e-300;
  const logValue = log(value);
  logValue.re += exponent * Math.LN2;
  return { z, log: logValue, slope: div(slope, value) };
}

export function analyticA(tiles: Tiles, duration: number): AnalyticFunction {
  return {
    sample: (z) => sampleOf(tiles, z),
    // Without this cap, a long step can look right with the wrong multiple of 2π.
    judgeStep: (from, to) =>
      distance(from.z, to.z) < 3 * (Math.min(from.z.im, to.z.im) + 1 / duration)
        ? 'accept'
        : 'halve',
    mirrored: true,
  };
}

/**
 * Whether a step along the axis provably turns f = a e^{−iλT} by less than half a turn. As |f| ≤ 1
 * with exponential type T, its Hermite cubic over a step Δ is within (TΔ)⁴/384; and the cubic lies in
 * the hull of its four Bézier points, which must clear 0 by that and by the error of a.
 */
function provesStep(
  from: Sample,
  to: Sample,
  duration: number,
  error: number,
  ceiling: number,
): boolean {
  const step = to.z.re - from.z.re;
  const margin = (ceiling * (duration * step) ** 4) / 384 + error;
  const half = principalAngle(to.log.im - from.log.im - duration * step) / 2;
  const clears = ({ log: logValue, slope }: Sample, angle: number, reach: number): boolean => {
    const along = Math.cos(angle);
    const inner = along * (1 + reach * slope.re) - Math.sin(angle) * reach * (slope.im - duration);
    return Math.exp(logValue.re) * Math.min(along, inner) > margin;
  };
  return clears(from, -half, step / 3) && clears(to, half, -step / 3);
}

/**
 * If the real axis itself cannot be followed and `insist` is set, lifts the box until a count succeeds.
 * `ceiling` bounds |a| on the real axis, and scales its errors, for a system that is not unitary.
 */
export function countBoundStates(
  tiles: Tiles,
  region: Region,
  duration: number,
  insist: boolean,
  ceiling: number = 1,
): Count {
  const a = analyticA(tiles, duration);
  const error = (): number => ceiling * tiles.error;
  let obstacle: number | undefined;
  const proving = (floor: number): AnalyticFunction => ({
    ...a,
    judgeStep: (from, to) => {
      if (from.z.im !== floor || to.z.im !== floor) return a.judgeStep(from, to);
      const lost = [from, to].find((end) => Math.exp(end.log.re) < 2 * error());
      obstacle ??= lost?.z.re;
      if (lost) return 'fail';
      return provesStep(from, to, duration, error(), ceiling) ? 'accept' : 'halve';
    },
  });

  const attempt = (f: AnalyticFunction, floor: number): Box | undefined => {
    const low = complex(region.centre - region.half, floor);
    const result = countZeros(f, {
      low,
      high: complex(region.centre + region.half, region.height),
    });
    if (!('obstacle' in result)) return result.count >= 0 ? result : undefined;
    obstacle ??= result.obstacle.re;
    return undefined;
  };
  const lifted = (floor: number): number => Math.max(10 * floor, (10 * error()) / duration);
  for (let floor = 0; floor * duration <= HIGHEST_FLOOR; floor = lifted(floor)) {
    const box = attempt(proving(floor), floor);
    if (box || !insist) return { a, box, proved: true, obstacle };
  }
  for (let floor = lifted(0); floor < region.height; floor *= 30) {
    const box = attempt(a, floor);
    if (box) return { a, box, proved: false, obstacle };
  }
  return { a, box: undefined, proved: false, obstacle };
}
