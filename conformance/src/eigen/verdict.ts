/** The rules by which an answer passes. */
import type { WarningCode } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { accuracyFaults } from '../forward/verdict.js';
import type { Fault } from '../runner.js';
import type { EigenAnswer, EigenSolver } from './solver.js';

export const DEFAULT_TOLERANCE = 1e-10;

/** Evaluating a closed form in doubles leaves it this uncertain. */
const ROUNDING = 8 * Number.EPSILON;

export interface Expected {
  index: number;
  value: number;
  /** Absolute, beyond rounding. */
  uncertainty?: number;
}

export interface Demand {
  /** What the solver was asked for. */
  tolerance: number;
  /** The error may reach `allowed` · max(|λ|, `floor`). By default that is the tolerance, and 1. */
  allowed?: number;
  floor?: number;
  /** Warnings that are fair to give. Any other is a false alarm. */
  may?: readonly WarningCode[];
}

/** The measure of tolerances and estimates. */
export function scaleOf(value: number): number {
  return Math.max(1, Math.abs(value));
}

/** The answer must hold exactly the expected eigenvalues, with honest estimates and warnings. */
export function answerFaults(
  solver: EigenSolver,
  answer: EigenAnswer,
  expected: readonly Expected[],
  demand: Demand,
): Fault[] {
  const { tolerance, allowed = tolerance, floor = 1 } = demand;
  const isExcused = solver.partial && Boolean(answer.warnings?.length);
  const faults = expected.flatMap(({ index, value, uncertainty = 0 }): Fault[] => {
    const what = `Eigenvalue ${index} (${rounded(value, 10)})`;
    const found = answer.eigenvalues.find((entry) => entry.index === index);
    if (!found) {
      return isExcused ? [] : [{ kind: 'missing-eigenvalue', message: `${what} is missing.` }];
    }
    const scale = scaleOf(value);
    const error = Math.abs(found.value - value) / scale;
    const share = solver.partial ? 1 : Math.max(Math.abs(value), floor) / scale;
    // An estimate is relative to the value that it stands beside.
    const estimate = found.errorEstimate && (found.errorEstimate * scaleOf(found.value)) / scale;
    return accuracyFaults(
      { deviations: [{ what, error, estimate }], faults: [] },
      isExcused ? Infinity : allowed * share,
      ROUNDING + uncertainty / scale,
    );
  });
  for (const { index, value } of answer.eigenvalues) {
    if (expected.some((entry) => entry.index === index)) continue;
    const message = `${rounded(value, 10)} is given as eigenvalue ${index}, which does not exist or was not asked for.`;
    faults.push({ kind: 'spurious-eigenvalue', message });
  }
  return [...faults, ...warningFaults(solver, answer, demand)];
}

function warningFaults(
  { silent, partial }: EigenSolver,
  { eigenvalues, warnings = [] }: EigenAnswer,
  { tolerance, may = [] }: Demand,
): Fault[] {
  if (silent) return [];
  const unsure = eigenvalues.find(({ errorEstimate = 0 }) => errorEstimate > tolerance);
  if (unsure && !warnings.some(({ code }) => code === 'tolerance-not-reached')) {
    const message = `The estimate of eigenvalue ${unsure.index} is above the tolerance, and nothing says so.`;
    return [{ kind: 'missing-warning', message }];
  }
  return warnings
    .filter(({ code }) => !partial && !may.includes(code))
    .map(({ code, message }) => ({ kind: 'needless-warning', message: `${code}: ${message}` }));
}

/** An answer as the reference for another. It is good to its estimates, or else to the tolerance. */
export function asExpected({ eigenvalues }: EigenAnswer, tolerance: number): Required<Expected>[] {
  return eigenvalues.map(({ index, value, errorEstimate = tolerance }) => ({
    index,
    value,
    uncertainty: errorEstimate * scaleOf(value),
  }));
}

export function firstIndices(count: number): number[] {
  return Array.from({ length: count }, (_, n) => n);
}
