/** Compares the eigenvalues in a region with the right ones, as sets with multiplicity. */
import type { Complex, Warning } from '@nft/core';
import { abs, distance } from '@nft/core/internal';
import type { PencilProblem, Region } from '@nft/sturm-liouville';
import type { Fault } from '../runner.js';

export interface PencilAnswer {
  eigenvalues: readonly { value: Complex; multiplicity?: number; errorEstimate: number }[];
  warnings?: readonly Warning[];
}

export interface PencilSolver {
  solve: (problem: PencilProblem, question: { region: Region; tolerance: number }) => PencilAnswer;
}

export interface Expectation {
  /** Each as often as its multiplicity. */
  eigenvalues: readonly Complex[];
  tolerance: number;
  /** The error of those values, over max(1, |λ|). */
  doubt: number;
  /** Whether double precision may fall short of the tolerance, with a warning. */
  isHard?: boolean;
}

function text({ re, im }: Complex): string {
  return `${re} ${im < 0 ? '-' : '+'} ${Math.abs(im)}i`;
}

export function faultsOf(answer: PencilAnswer, expected: Expectation): Fault[] {
  const { tolerance, doubt, isHard } = expected;
  const warnings = answer.warnings ?? [];
  const open = [...expected.eigenvalues];
  const faults: Fault[] = [];
  for (const { value, multiplicity = 1, errorEstimate } of answer.eigenvalues) {
    open.sort((u, v) => distance(u, value) - distance(v, value));
    const matched = open.splice(0, multiplicity);
    if (matched.length < multiplicity) {
      faults.push({ kind: 'spurious-eigenvalue', message: `${text(value)} is one too many.` });
    }
    for (const right of matched) {
      const error = distance(right, value) / Math.max(1, abs(value)) - doubt;
      const message = `${text(value)} ± ${errorEstimate} should be ${text(right)}.`;
      if (!(error <= tolerance || (isHard && warnings.length > 0))) {
        faults.push({ kind: 'wrong-value', message });
      } else if (!(error <= errorEstimate)) {
        faults.push({ kind: 'estimate-too-small', message });
      }
    }
  }
  for (const value of open) {
    faults.push({ kind: 'missing-eigenvalue', message: `${text(value)} is missing.` });
  }
  const needless = isHard ? [] : warnings;
  return faults.concat(needless.map(({ message }) => ({ kind: 'needless-warning', message })));
}
