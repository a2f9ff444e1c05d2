/** States that a barrier holds for so long that their peaks in the density cannot be sampled. */
import type { Backend } from '@nft/core';
import type { CheckedSturmLiouville } from '../problem/problem.js';
import { Solver } from '../shooting/solver.js';
import type { Survey } from '../shooting/terrain/survey.js';
import { massesOf } from './masses.js';
import type { HalfLine } from './path.js';
import type { Logarithm } from './types.js';

/** Below this Γ/λ, rounding in λ spoils samples of a peak more than a wall spoils its mass. */
const TOO_NARROW = 5e-9;

/** The outermost place of the survey at which q is above λ. */
export function barrierEnd({ x, q }: Survey, lambda: number): number | undefined {
  return x[q.findLastIndex((own) => own > lambda)];
}

/**
 * ∫f between two λ. A narrow resonance at E has the mass M of the eigenvalue that a wall at the
 * barrier's end gives, and wings f = MΓ/(2π(λ − E)²), whose integral is −f·(λ − E).
 */
export function resonanceBetween(
  [from, to]: readonly [number, number],
  density: (lambda: number) => Logarithm,
  setting: { problem: CheckedSturmLiouville; line: HalfLine; backend?: Backend },
): Logarithm | undefined {
  const { problem, line, backend } = setting;
  const [low, high] = [from, to].map((lambda) => Math.exp(density(lambda).log));
  const end = barrierEnd(line.terrain.survey, to);
  if (end === undefined) return undefined;
  const walled = {
    ...problem,
    domain: [problem.domain[0], end] as const,
    breakpoints: problem.breakpoints.filter((x) => x < end),
  };
  const solver = new Solver(walled, 1e-13, backend);
  const [first, last] = [2 * from - to, 2 * to - from].map((lambda) => solver.countBelow(lambda));
  if (last - first !== 1) return undefined;
  const [{ lambda, value: mass, error }] = massesOf(solver, line, [first]);
  const wings = [low * (from - lambda), high * (lambda - to)];
  const value = (lambda >= from && lambda < to ? mass : 0) + wings[0] + wings[1];
  if (!(value > 0)) return undefined;
  const wing = Math.max(...wings.map(Math.abs));
  const width =
    (2 * Math.PI * Math.max(low * (from - lambda) ** 2, high * (to - lambda) ** 2)) / mass;
  if (width > TOO_NARROW * lambda) return undefined;
  // The wall moves the eigenvalue by about Γ, and the mass by its share of λ.
  const doubt = error + (100 * mass * width) / lambda + wing * (1e-4 + (40 * wing) / mass);
  return { log: Math.log(value), error: doubt / value };
}
