import type { Check, Fault } from '../runner.js';
import { expectationOf, problemOf } from './case-problem.js';
import { FORWARD_CASES, type ForwardCase } from './case.js';
import { compare } from './comparison.js';
import type { Expectation } from './expectation.js';
import { ask, type ForwardSolver, type Problem } from './solver.js';
import { accuracyFaults, ROUNDING, sortingFaults, warningFaults } from './verdict.js';

/** The oracle is slow, so a reference is worked out once for all solvers. */
const prepared = new Map<ForwardCase, { problem: Problem; expected: Expectation }>();

/** One check for each case that has something to say about the solver. */
export function caseChecks(solver: ForwardSolver): Check[] {
  const applies = ({ warningsOnly, kappa }: ForwardCase): boolean =>
    !(warningsOnly && solver.silent) && !(kappa === -1 && solver.only === 'discrete');
  return FORWARD_CASES.filter(applies).map((data) => ({
    name: `case/${data.id}`,
    run: () => caseFaults(solver, data),
  }));
}

function caseFaults(solver: ForwardSolver, data: ForwardCase): Fault[] {
  let entry = prepared.get(data);
  if (!entry) {
    const problem = problemOf(data);
    prepared.set(data, (entry = { problem, expected: expectationOf(data, problem) }));
  }
  const { problem, expected } = entry;
  const { tolerance, xi } = problem;
  const uncertainty = data.uncertainty ?? ROUNDING;
  const answer = ask(solver, problem);
  return [
    ...accuracyFaults(compare(answer, expected, xi), tolerance, uncertainty),
    ...sortingFaults(answer, tolerance + uncertainty),
    ...warningFaults(answer, data, tolerance),
  ];
}
