/** Random potentials against the oracle, at the default tolerance and at others. */
import type { WarningCode } from '@nft/core';
import { forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { ENSEMBLES, type Ensemble } from './random-problems.js';
import { ask, KINDS, withinReach, type EigenSolver } from './solver.js';
import { answerFaults, DEFAULT_TOLERANCE, firstIndices } from './verdict.js';

const RUNS = 3;
const TOLERANCES = ['1e-3', '1e-6', '1e-12', '1e-16'];

/** Below this, rounding may be in the way. The solver must then say so. */
const REACHABLE = 1e-12;

/** A Rayleigh quotient is rounded as its terms are, and they reach about 100. */
const ORACLE_UNCERTAINTY = 400 * Number.EPSILON;

export function accuracyChecks(solver: EigenSolver): Check[] {
  const { kinds = KINDS } = solver;
  const taken = Object.entries(ENSEMBLES).filter(([, { kind }]) => kinds.includes(kind));
  const some = taken.filter(([name]) => ['dirichlet', 'oscillators', 'hinged'].includes(name));
  return [
    ...taken.map(([name, ensemble]) => ({
      name: `oracle/${name}`,
      run: () => ensembleFaults(solver, ensemble, DEFAULT_TOLERANCE, RUNS),
    })),
    ...TOLERANCES.filter((text) => !solver.silent || Number(text) >= REACHABLE).map((text) => ({
      name: `tolerance/${text}`,
      run: () => some.flatMap(([, ensemble]) => ensembleFaults(solver, ensemble, Number(text), 1)),
    })),
  ];
}

function ensembleFaults(
  solver: EigenSolver,
  { parameters, problem, values }: Ensemble,
  tolerance: number,
  runs: number,
): Fault[] {
  const may: WarningCode[] = tolerance < REACHABLE ? ['tolerance-not-reached'] : [];
  const demand = { tolerance, allowed: Math.max(tolerance, REACHABLE), may };
  return forAll(parameters, runs, (drawn) =>
    withinReach(() => {
      const expected = values(drawn).map((value, index) => {
        return { index, value, uncertainty: ORACLE_UNCERTAINTY };
      });
      const index = firstIndices(expected.length);
      const answer = ask(solver, problem(drawn), { index, tolerance });
      return answerFaults(solver, answer, expected, demand);
    }),
  );
}
