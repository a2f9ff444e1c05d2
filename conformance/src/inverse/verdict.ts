/** The rules by which an answer passes. */
import type { ComplexArray, WarningCode } from '@nft/core';
import { abs, at, distance, rounded } from '@nft/core/internal';
import { accuracyFaults } from '../forward/verdict.js';
import type { Fault } from '../runner.js';
import type { Expected } from './problem.js';
import type { InverseAnswer } from './solver.js';

/** Evaluating a spectrum and its signal in doubles leaves the reference this uncertain. */
const ROUNDING = 1e-13;

export interface Demand {
  /** How far the reference may be from the signal of the rounded spectrum. Default 1e-13. */
  uncertainty?: number;
  /** Warnings that are fair to give. Any other is a false alarm. */
  may?: WarningCode[];
  /** The tolerance may be out of reach, so any warning excuses a miss. The estimate must still hold. */
  meetOrWarn?: boolean;
}

/** The worst error over the largest expected value; absolute if that is 0. NaN stays NaN. */
export function errorOf(q: ComplexArray, expected: Expected): number {
  let [worst, peak] = [0, 0];
  for (const [n, value] of expected) {
    worst = Math.max(worst, distance(at(q, n), value));
    peak = Math.max(peak, abs(value));
  }
  return worst / (peak || 1);
}

/** The error must be within the tolerance and within the solver's own estimate. */
export function valueFaults(
  { q, errorEstimate: estimate }: InverseAnswer,
  expected: Expected,
  tolerance: number,
  uncertainty: number = ROUNDING,
): Fault[] {
  const deviations = [{ what: 'The signal', error: errorOf(q, expected), estimate }];
  return accuracyFaults({ deviations, faults: [] }, tolerance, uncertainty);
}

/** The values, and the warnings of a solver that gives any. */
export function answerFaults(
  answer: InverseAnswer,
  expected: Expected,
  tolerance: number,
  { uncertainty, may = [], meetOrWarn }: Demand = {},
): Fault[] {
  const { warnings, errorEstimate = 0 } = answer;
  const isExcused = meetOrWarn && warnings?.length;
  const faults = valueFaults(answer, expected, isExcused ? Infinity : tolerance, uncertainty);
  if (warnings?.length === 0 && errorEstimate > tolerance) {
    const message = `The error estimate is ${rounded(errorEstimate)}, above the tolerance, and nothing says so.`;
    faults.push({ kind: 'missing-warning', message });
  }
  for (const { code, message } of warnings ?? []) {
    if (meetOrWarn || may.includes(code)) continue;
    faults.push({ kind: 'needless-warning', message: `${code}: ${message}` });
  }
  return faults;
}
