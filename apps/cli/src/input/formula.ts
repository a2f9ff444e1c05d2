/** Samples a formula, and warns of what the samples cannot show. */
import {
  signalFromFunction,
  type Complex,
  type Sampling,
  type Signal,
  type Warning,
} from '@nft/core';
import { abs, LIMITS, rounded, scale, sub, timeGrid } from '@nft/core/internal';
import { parseExpression, type Expression } from '@nft/expression';
import { withProgress } from '../output/progress.js';

/** In cells. A break point this close to a border is on it, but for rounding. */
const ON_BORDER = 1e-9;

/** In cells. How far to each side of a break point the formula is probed. */
const PROBE = 1e-6;

const MOST_COUNTS_TRIED = 10_000;

export function sampleFormula(
  formula: string,
  sampling: Sampling,
  tolerance: number,
): { signal: Signal; warnings: Warning[] } {
  const q = parseExpression(formula, { variable: 't' });
  const signal = withProgress((onProgress) => {
    let done = 0;
    return signalFromFunction((t) => {
      if (++done % 1024 === 0) onProgress({ stage: 'sampling', fraction: done / sampling.samples });
      return q.complex(t);
    }, sampling);
  });
  return { signal, warnings: breakPointWarnings(q, sampling, tolerance) };
}

/**
 * The transform sees only the samples, so it puts a jump on the nearest border between two cells.
 * Its error estimate cannot know that the formula has it elsewhere.
 */
function breakPointWarnings(q: Expression, sampling: Sampling, tolerance: number): Warning[] {
  const { dt } = timeGrid(sampling);
  const [start, end] = sampling.window;
  const breaks = q.breakPoints(start, end).filter((t) => areaAtStake(q, t, dt) > tolerance);
  const isInside = (t: number, samples: number): boolean => {
    const cells = ((t - start) / (end - start)) * samples;
    return Math.abs(cells - Math.round(cells)) > ON_BORDER + 4 * Number.EPSILON * cells;
  };
  const inside = breaks.filter((t) => isInside(t, sampling.samples));
  if (inside.length === 0) return [];

  const better = Array.from({ length: MOST_COUNTS_TRIED }, (_, n) => sampling.samples + n).find(
    (samples) => samples <= LIMITS.samples && !breaks.some((t) => isInside(t, samples)),
  );
  const others = inside.length > 1 ? ` (and at ${inside.length - 1} more)` : '';
  const cure = better
    ? `With --samples ${better} every such point lies on a border.`
    : 'Choose --window and --samples so that every such point lies on a border.';
  const message = `The formula has a jump or a corner at t = ${rounded(inside[0], 10)}${others}, inside a cell and not on a border between two. The samples misplace it, and the error estimates do not include that. ${cure}`;
  return [{ code: 'undersampled', message }];
}

/** About how much of ∫q dt depends on where in its cell a break point lies. |t|² has none. */
function areaAtStake(q: Expression, t: number, dt: number): number {
  const h = Math.max(PROBE * dt, 16 * Number.EPSILON * Math.abs(t));
  const at = (steps: number): Complex => q.complex(t + steps * h);
  const left = (k: number): Complex => sub(at(-k), at(-3 * k));
  const right = (k: number): Complex => sub(at(3 * k), at(k));
  const jump = abs(sub(sub(at(1), at(-1)), left(1)));
  // A corner adds to this in proportion to k, and mere curvature in proportion to k².
  const bend = (k: number): Complex => sub(right(k), left(k));
  const changeOfSlope = abs(sub(scale(bend(1), 4), bend(2))) / (4 * h);
  return (jump + changeOfSlope * dt) * dt;
}
