/**
 * The choice of a map. How near a coefficient's singularities come to the axis is not known, so the
 * candidates that could be cheap are tried on one small grid each. The numbers here are empirical.
 */
import { NftError } from '@nft/core';
import type { Equation } from './equation.js';
import {
  affine,
  compose,
  EXPONENTIAL,
  LOGISTIC,
  sinh,
  SOFTPLUS,
  type ConformalMap,
} from './maps.js';
import { Profile } from './profile.js';
import { actionFor, firstScale, mostNodes, spanningGrid, type Plan } from './refinement.js';
import { solveGrid, type Solution } from './solution.js';
import type { Survey } from './survey.js';

/** Nodes that a first grid has beyond those that its waves need. */
const SPARE_NODES = 24;

/** The middle and half the width of the stretch in which eigenfunctions oscillate, seen through a map. */
export function stretch(survey: Survey, level: number, outer: ConformalMap): [number, number] {
  const [from, to] = [0.02, 0.98].map((part) => outer.inverse(survey.quantile(level, part)));
  return [survey.isEven ? 0 : (from + to) / 2, (to - from) / 2 || 1];
}

/** Double-exponential maps, centred on the eigenfunctions and in several widths. */
export function fittedMaps(equation: Equation, survey: Survey, level: number): ConformalMap[] {
  const around = (outer: ConformalMap, widths: number[]): ConformalMap[] => {
    const [centre, half] = stretch(survey, level, outer);
    return widths.map((width) => compose(outer, sinh(width * half, [centre])));
  };
  if (equation.shape === 'interval') return around(LOGISTIC, [1, 0.3, 0.1]);
  if (equation.shape === 'half-line') {
    const linear = (length: number): ConformalMap => compose(affine(0, length), SOFTPLUS);
    const far = survey.quantile(level, 0.98);
    return [EXPONENTIAL, linear(far / 3), linear(far / 12)].flatMap((outer) =>
      around(outer, [1, 0.3]),
    );
  }
  const [centre, half] = stretch(survey, level, affine(0, 1));
  const widths = [1.5, 0.5, 0.15, 0.04];
  return [...around(affine(0, 1), widths), ...around(sinh(half / 4, [centre]), [1])];
}

/** The plan for the candidate that resolves the highest eigenfunction best. */
export function choosePlan(
  equation: Equation,
  survey: Survey,
  candidates: (level: number) => ConformalMap[],
  indices: readonly number[],
  tolerance: number,
): Plan {
  const action = actionFor(Math.max(tolerance, 1e-14));
  const highest = indices.at(-1)!;
  const race = (level: number): { plan: Plan; solution?: Solution } => {
    const ranked = candidates(level)
      .map((map) => new Profile(equation, survey, map))
      .map((profile) => ({ profile, nodes: Math.max(highest, profile.fewestNodes(level, action)) }))
      .sort((a, b) => a.nodes - b.nodes);
    const count = Math.min(1.2 * ranked[0].nodes + SPARE_NODES, mostNodes(ranked[0].profile) / 2);
    const places = count > 0.2 * mostNodes(ranked[0].profile) ? 2 : 6;
    const entrants = ranked.filter(({ nodes }, n) => n === 0 || (n < places && nodes < count));
    if (entrants.length === 1 && level < survey.threshold) {
      return { plan: { profile: ranked[0].profile, count, level } };
    }
    const trials = entrants.map(({ profile }) => {
      const grid = spanningGrid(profile, level, action, count);
      const watched = [...new Set([indices[0], highest])];
      const solution = solveGrid(
        equation,
        profile.map,
        grid,
        watched,
        firstScale(profile),
        'rough',
      );
      const tails = watched.map((index) => highFrequencies(solution.modes.get(index)?.v));
      return { plan: { profile, count, level }, solution, tail: Math.max(...tails) };
    });
    return trials.reduce((best, trial) => (trial.tail < best.tail ? trial : best));
  };

  const { plan, solution } = race(survey.level);
  // The survey cannot place a level that lies just below a continuous spectrum.
  const found = solution?.modes.get(highest)?.value.hi ?? Infinity;
  const isLoose = survey.level === survey.threshold && found < survey.threshold;
  return isLoose ? race((found + survey.threshold) / 2).plan : plan;
}

/** How much of v is near the highest frequency of its grid. Its square is about the error of λ. */
function highFrequencies(v: Float64Array | undefined): number {
  if (!v) return Infinity;
  const parts = [0.85, 0.9, 0.95, 1].map((fraction) => {
    const sum = (wave: (angle: number) => number): number =>
      v.reduce((total, entry, k) => total + entry * wave(fraction * Math.PI * k), 0);
    return Math.hypot(sum(Math.cos), sum(Math.sin));
  });
  return Math.hypot(...parts) / Math.hypot(...v);
}

/** Refuses an end at which v hardly decays: u ~ (x − a)^r with r at or near ½. */
export function checkDecay(equation: Equation, survey: Survey, name: string): void {
  if (equation.shape === 'line') return;
  const map = equation.shape === 'interval' ? LOGISTIC : EXPONENTIAL;
  new Profile(equation, survey, map).window(survey.level, 6).forEach(({ t, action }, n) => {
    const end = equation.end(2 * n - 1);
    if (action < 6 && Number.isFinite(end) && Math.abs(t) > 100) {
      throw new NftError(
        'invalid-option',
        `The method ${name} cannot take the end x = ${end}. It needs √p·y to vanish faster than the square root of the distance from an end, which fails for Legendre's equation and for Bessel's of order 0. Leave out the method to use the default one.`,
      );
    }
  });
}
