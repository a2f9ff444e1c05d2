/**
 * Wahls and Poor, Algorithm 2. For κ = −1 the spectra are real, so sign changes on a grid bracket them,
 * and bisection refines all brackets together. With the non-uniform FFT on the Ablowitz–Ladik product,
 * it all takes O(D log² D). A double point, or a gap between two points of the grid, changes no sign.
 */
import { NftError, type Signal } from '@nft/core';
import { LIMITS } from '@nft/core/internal';
import { circleEvaluator, polyKernels } from '@nft/poly/internal';
import { cellsOf } from '../../../methods/cells.js';
import { expand } from '../../../methods/polynomial-form.js';
import { normalisedAblowitzLadik } from '../../../methods/schemes/impulses.js';
import { WAHLS } from '../../../methods/schemes/sources.js';
import { tabulate } from '../../../methods/step-table.js';
import type { LocateOptions, PeriodicMethod, PeriodicRoots } from '../method.js';
import { checkSize, MAIN, RHO, XI, type Condition } from './conditions.js';
import { numeratorOf } from './numerator.js';

/** The paper's G and L. */
export interface Effort {
  oversampling: number;
  bisections: number;
}

/** The paper has G = 1 and L = 5. These leave the error to the scheme, and find narrower gaps. */
const EFFORT: Effort = { oversampling: 8, bisections: 36 };

export const sampling: PeriodicMethod = {
  name: 'sampling',
  order: 2,
  source: `${WAHLS}, Algorithm 2 with (48)`,
  locate: (signal, options) => sampledRoots(signal, options, EFFORT),
};

export function sampledRoots(
  signal: Signal,
  { kappa, box, backend }: LocateOptions,
  { oversampling, bisections }: Effort,
): PeriodicRoots {
  if (kappa !== -1) {
    throw new NftError(
      'invalid-option',
      'The method sampling needs a real spectrum, so kappa must be -1. For kappa 1 use an eigenmethod, or the default method.',
    );
  }
  const cells = cellsOf(signal, kappa);
  checkSize('sampling', 'samples', cells.count, LIMITS.samples / 16);
  const expansion = expand(tabulate(normalisedAblowitzLadik.rule, cells), backend);
  // In turns of u = e^{iλ·dt}. Beyond a quarter, the scheme's spectrum repeats.
  const [from, to] = box.re.map((x) =>
    Math.min(Math.max((x * cells.dt) / (2 * Math.PI), -0.25), 0.25),
  );
  const last = Math.max(1, oversampling * cells.count - 1);
  const grid = new Float64Array(last + 1).map((_, n) => from + ((to - from) * n) / last);
  const rootsOf = (condition: Condition): number[] => {
    const evaluate = circleEvaluator(numeratorOf(expansion, condition), polyKernels(backend));
    const turns = bisected((points) => evaluate(points).re, grid, bisections);
    return Array.from(turns, (turn) => (2 * Math.PI * turn) / cells.dt);
  };
  return {
    main: MAIN.flatMap(rootsOf).map((re) => ({ re, im: 0 })),
    maAblowitz: { rho: rootsOf(RHO), xi: rootsOf(XI) },
  };
}

/** The midpoints of the brackets of f's sign changes on an even grid, after some halvings. */
function bisected(
  f: (points: Float64Array) => Float64Array,
  grid: Float64Array,
  bisections: number,
): Float64Array {
  const values = f(grid);
  const brackets: number[] = [];
  for (let n = 0; n + 1 < grid.length; n++) {
    if (values[n] > 0 !== values[n + 1] > 0) brackets.push(n);
  }
  let half = (grid[grid.length - 1] - grid[0]) / (grid.length - 1) / 2;
  const middles = Float64Array.from(brackets, (n) => grid[n] + half);
  for (let level = 0; level < bisections && middles.length > 0; level++) {
    half /= 2;
    f(middles).forEach((value, k) => {
      middles[k] += value > 0 === values[brackets[k]] > 0 ? half : -half;
    });
  }
  return middles;
}
