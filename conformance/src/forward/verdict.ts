/** The rules by which an answer passes. */
import type { WarningCode } from '@nft/core';
import { abs, rounded } from '@nft/core/internal';
import type { Fault } from '../runner.js';
import type { Comparison } from './comparison.js';
import type { ForwardAnswer } from './solver.js';

/** Sampling a signal and evaluating its closed form in doubles leave the reference this uncertain. */
export const ROUNDING = 1e-12;

/**
 * Every error must be within the tolerance and within the solver's own estimate, give or take the
 * uncertainty of the reference. A warning excuses neither. NaN fails.
 */
export function accuracyFaults(
  { deviations, faults }: Comparison,
  tolerance: number,
  uncertainty: number,
): Fault[] {
  const found = deviations.flatMap(({ what, error, estimate, gain = 1 }): Fault[] => {
    const wrongBy = `${what} is wrong by ${rounded(error)}`;
    if (!(error <= gain * (tolerance + uncertainty))) {
      return [
        {
          kind: 'wrong-value',
          message: `${wrongBy}, where ${rounded(gain * (tolerance + uncertainty))} is allowed.`,
        },
      ];
    }
    if (estimate === undefined || error <= estimate + gain * uncertainty) return [];
    return [
      {
        kind: 'estimate-too-small',
        message: `${wrongBy}, but its estimate is ${rounded(estimate)}.`,
      },
    ];
  });
  return [...faults, ...found];
}

/** Bound states go by falling Im λ. Heights that agree to the tolerance may come in any order. */
export function sortingFaults({ boundStates = [] }: ForwardAnswer, tolerance: number): Fault[] {
  const rises = boundStates.slice(1).some(({ lambda }, k) => {
    return lambda.im - boundStates[k].lambda.im > 2 * tolerance * Math.max(1, abs(lambda));
  });
  return rises
    ? [{ kind: 'broken-contract', message: 'The bound states do not go by falling Im λ.' }]
    : [];
}

export interface WarningRule {
  /** Warnings that must be given. */
  must?: WarningCode[];
  /** Warnings that are fair to give. Any other is a false alarm. */
  may?: WarningCode[];
}

/** The warnings that belong to one part of the spectrum, and are not due without it. */
const PART: Partial<Record<WarningCode, 'continuous' | 'boundStates'>> = {
  'beyond-band': 'continuous',
  'near-real-zero': 'boundStates',
  'multiple-eigenvalue': 'boundStates',
  'unresolved-cluster': 'boundStates',
};

export function warningFaults(
  answer: ForwardAnswer,
  { must = [], may = [] }: WarningRule,
  tolerance: number,
): Fault[] {
  const { warnings, continuous, boundStates = [] } = answer;
  if (!warnings) return [];
  const faults: Fault[] = [];
  for (const code of must) {
    const part = PART[code];
    if ((part && !answer[part]) || warnings.some((warning) => warning.code === code)) continue;
    faults.push({ kind: 'missing-warning', message: `The warning ${code} is due.` });
  }
  for (const { code, message } of warnings) {
    if (must.includes(code) || may.includes(code)) continue;
    faults.push({ kind: 'needless-warning', message: `${code}: ${message}` });
  }
  const worst = Math.max(...[continuous, ...boundStates].map((part) => part?.errorEstimate ?? 0));
  if (worst > tolerance && warnings.length === 0) {
    const message = `An error estimate is ${rounded(worst)}, above the tolerance, and nothing says so.`;
    faults.push({ kind: 'missing-warning', message });
  }
  return faults;
}
