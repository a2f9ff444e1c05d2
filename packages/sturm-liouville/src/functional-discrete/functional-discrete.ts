/** The functional-discrete method as an entry of the registry. */
import { NftError } from '@nft/core';
import type { EigenMethod, Eigenpair } from '../methods/method.js';
import { asSystem } from '../problem/check-system.js';
import type { CheckedSturmLiouville } from '../problem/problem.js';
import type { Eigenfunction } from '../results.js';
import { LinearSolver, relativeError } from './linear.js';
import { shapeOf } from './shape.js';

/** An eigenvalue's cost grows with its index. This is the sum of 0 … 1500. */
const MOST_INDEX_SUM = (1500 * 1501) / 2;
const HIGHEST_INDEX = 20_000;

export const functionalDiscrete: EigenMethod = {
  name: 'functional-discrete',
  order: null,
  kinds: [
    'sturm-liouville',
    'sturm-liouville-general',
    'sturm-liouville-matrix',
    'sturm-liouville-nonlinear',
  ],
  source: "Makarov's functional-discrete method: a series about a step function, in block form",
  solve(problem, { indices, tolerance, report }) {
    checkWork(indices);
    const solver = new LinearSolver(asSystem(problem as CheckedSturmLiouville), tolerance);
    const pairs = indices.map((index, k): Eigenpair => {
      report(k / indices.length);
      const mode = solver.mode(index);
      return {
        index,
        value: mode.value.re,
        errorEstimate: relativeError(mode),
        // Found again on demand, since the functions of all indices would not fit in memory.
        eigenfunction: (x) => shapeOf(solver.mode(index), x) as Omit<Eigenfunction, 'index'>,
      };
    });
    return { pairs, warnings: [] };
  },
};

/** `indices` rise. */
export function checkWork(indices: readonly number[]): void {
  const highest = indices.at(-1) ?? 0;
  if (highest <= HIGHEST_INDEX && indices.reduce((sum, own) => sum + own, 0) <= MOST_INDEX_SUM)
    return;
  tooMuchWork(highest);
}

export function tooMuchWork(highest: number): never {
  throw new NftError(
    'limit-exceeded',
    `The method functional-discrete takes indices 0 to 1500 at once, or fewer higher ones up to ${HIGHEST_INDEX}, and these reach ${highest}. Ask for fewer or lower ones.`,
  );
}
