import { exactSolution, type Solution } from '@nft/nlse';
import { expect, test } from 'vitest';
import { runConformance } from '../src/runner.js';
import { solutionFamily, type SolutionSolver } from '../src/solutions/family.js';

/** NFT_CONFORMANCE=full adds the slow residuals of families and of crowded eigenvalues. */
const QUICK = /^(?!equation\/.*(crowded|maximal|band-edge))/;
const CHECKS = process.env.NFT_CONFORMANCE === 'full' ? undefined : QUICK;

function solverOf(changed: (solution: Solution) => Solution, pace: number = 1): SolutionSolver {
  return {
    order: null,
    solve({ solution, distances, ...options }) {
      const snapshots = distances.map((z) => pace * z);
      const result = exactSolution(changed(solution), {
        ...options,
        distance: snapshots[0],
        snapshots,
      });
      return { fields: result.snapshots.map(({ q }) => q), errorEstimate: result.errorEstimate };
    },
  };
}

test('every exact solution has its tabulated values and obeys its equation', () => {
  const report = runConformance(
    solutionFamily,
    solverOf((solution) => solution),
    { filter: CHECKS },
  );
  expect(report.passed, report.summary).toBe(true);
});

test.each(['alpha', 'gamma', 'delta'] as const)(
  'the residual sees %s off by a thousandth',
  (name) => {
    const solver = solverOf((solution) =>
      solution.name === 'peregrine'
        ? { ...solution, [name]: 1.001 * (solution[name] ?? 0) }
        : solution,
    );
    const filter = 'equation/extended-peregrine';
    expect(runConformance(solutionFamily, solver, { filter }).passed).toBe(false);
  },
);

test('the residual sees a distance that is off by 1e-7', () => {
  const solver = solverOf((solution) => solution, 1 + 1e-7);
  const filter = 'equation/grey-soliton';
  expect(runConformance(solutionFamily, solver, { filter }).passed).toBe(false);
});
