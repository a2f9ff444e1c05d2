import { orderFaults } from '../convergence.js';
import { accuracyFaults } from '../forward/verdict.js';
import { forAll } from '../property.js';
import { checkSolver, type Check, type Fault, type Family } from '../runner.js';
import fc from 'fast-check';
import { MANAKOV_CASES, problemOf, type ManakovCase } from './cases.js';
import { compare } from './comparison.js';
import { invariantChecks } from './invariants.js';
import { ask, problemFaults } from './problem.js';
import { multiSolitons, polarisedPulses, staircases } from './random-problems.js';
import type { ManakovSolver } from './solver.js';

/**
 * The forward transform of two polarisations. A solver with an order is held to that order, one
 * without to the tolerance in every case, and both to the invariants.
 */
export const manakovFamily: Family<ManakovSolver> = {
  checks: (solver) => manakovChecks(solver, 3),
};

const RANDOM = {
  'fixed-polarisation': polarisedPulses,
  'multi-soliton': multiSolitons,
  staircase: staircases,
};

/** `runs` is the number of random problems of each kind. */
export function manakovChecks(solver: ManakovSolver, runs: number): Check[] {
  checkSolver('A solver for two polarisations', solver);
  const { order } = solver;
  const accuracy =
    order === null
      ? toleranceChecks(solver, runs)
      : MANAKOV_CASES.filter(({ id }) => id === 'two-pulses' || id === 'defocusing').map(
          (data) => ({
            name: `order/${data.id}`,
            run: () => convergenceFaults(solver, order, data),
          }),
        );
  return [...accuracy, ...invariantChecks(solver, runs)];
}

function toleranceChecks(solver: ManakovSolver, runs: number): Check[] {
  const tolerances = fc.constantFrom(1e-8, 1e-4, 1e-9);
  return [
    ...MANAKOV_CASES.map((data) => ({
      name: `case/${data.id}`,
      run: () => problemFaults(solver, problemOf(data, 1024), 1e-9),
    })),
    ...Object.entries(RANDOM).map(([name, problems]) => ({
      name: `random/${name}`,
      run: () =>
        forAll(fc.tuple(problems, tolerances), runs, ([build, tolerance]) => {
          const problem = build();
          return problem && problemFaults(solver, problem, tolerance);
        }),
    })),
  ];
}

/** Whatever estimates the solver gives must hold at every size. */
function convergenceFaults(solver: ManakovSolver, order: number, data: ManakovCase): Fault[] {
  const faults: Fault[] = [];
  const errorAt = (samples: number): number => {
    const problem = problemOf(data, samples);
    const comparison = compare(ask(solver, problem, 1e-8), problem);
    faults.push(...accuracyFaults(comparison, 1, problem.uncertainty ?? 0));
    return Math.max(...comparison.deviations.map(({ error }) => error));
  };
  return [...orderFaults(order, { sizes: [700, 1400], floor: 1e-8, errorAt }), ...faults];
}
