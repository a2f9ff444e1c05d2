import type { DualSignal, Kappa } from '@nft/core';
import { complexArray } from '@nft/core/internal';
import { accuracyFaults, ROUNDING, warningFaults, type WarningRule } from '../forward/verdict.js';
import type { Fault } from '../runner.js';
import { compare, type Expected } from './comparison.js';
import type { ManakovAnswer, ManakovSolver } from './solver.js';

/** A signal whose spectrum is known. */
export interface Problem extends Expected, WarningRule {
  signal: DualSignal;
  kappa: Kappa;
  /** That of what is expected, if it is more than rounding. */
  uncertainty?: number;
}

export function ask(solver: ManakovSolver, problem: Problem, tolerance: number): ManakovAnswer {
  const xi = Float64Array.from(problem.points, (point) => point.xi);
  return solver.solve(problem.signal, { kappa: problem.kappa, xi, tolerance });
}

/** The answer must meet the tolerance and its own estimates, and warn only as the problem allows. */
export function problemFaults(solver: ManakovSolver, problem: Problem, tolerance: number): Fault[] {
  const answer = ask(solver, problem, tolerance);
  const { continuous, boundStates = [], warnings } = answer;
  // The rules for warnings look at nothing but the estimates.
  const estimates = {
    continuous: { a: complexArray(0), b: complexArray(0), errorEstimate: continuous.errorEstimate },
    boundStates: boundStates.map(({ lambda, errorEstimate }) => ({ lambda, errorEstimate })),
    warnings,
  };
  return [
    ...accuracyFaults(compare(answer, problem), tolerance, problem.uncertainty ?? ROUNDING),
    ...warningFaults(estimates, problem, tolerance),
  ];
}
