/** The examples of the papers on the functional-discrete method, with their misprints corrected. */
import type { Complex } from '@nft/core';
import { complex } from '@nft/core/internal';
import type { AnyEigenproblem, Eigenvalue, StepFunction } from '@nft/sturm-liouville';
import type { Check, Fault } from '../../runner.js';
import cases from '../cases/functional-discrete.json' with { type: 'json' };
import { DEFAULT_TOLERANCE } from '../verdict.js';
import { ask, errorOf, unless, valueFaults, type GeneralEigenSolver } from './solver.js';

interface CaseValue {
  index: number;
  /** A decimal, or two for a complex value. */
  value: string | [string, string];
  slope?: string;
  ratio?: number;
  /** By rank, or by order. Terms have eight digits. */
  ranks?: Record<string, string>;
  bounds?: Record<string, number>;
  terms?: Record<string, string>;
}

export interface GeneralEigenCase {
  id: string;
  about: string;
  problem: AnyEigenproblem;
  base?: StepFunction;
  eigenvalues: CaseValue[];
}

export const GENERAL_EIGEN_CASES = cases as unknown as readonly GeneralEigenCase[];

export function caseChecks(solver: GeneralEigenSolver): Check[] {
  return GENERAL_EIGEN_CASES.map(({ id, problem, base, eigenvalues }) => ({
    name: `case/${id}`,
    run: () => {
      const index = eigenvalues.map((own) => own.index);
      const answer = ask(solver, problem, base ? { index, base } : { index });
      const expected = eigenvalues.map(({ value }) => ({ value: numberOf(value) }));
      return [
        ...valueFaults(answer, expected),
        ...eigenvalues.flatMap((own, k) => detailFaults(answer.eigenvalues[k], own)),
      ];
    },
  }));
}

function numberOf(value: CaseValue['value']): number | Complex {
  return typeof value === 'string' ? Number(value) : complex(Number(value[0]), Number(value[1]));
}

function detailFaults(found: Eigenvalue<number | Complex>, expected: CaseValue): Fault[] {
  const { index, slope, ratio, ranks = {}, bounds = {}, terms = {} } = expected;
  const near = (what: string, own: number | Complex = NaN, right?: string | number): Fault[] =>
    unless(
      right === undefined || errorOf(own, Number(right)) <= DEFAULT_TOLERANCE,
      `The ${what} of eigenvalue ${index} is ${JSON.stringify(own)}, not ${right}.`,
    );
  return [
    ...near('slope', found.slope, slope),
    ...near('ratio', found.ratio, ratio),
    ...Object.entries(ranks).flatMap(([m, sum]) =>
      near(`rank ${m}`, found.ranks?.[+m]?.value, sum),
    ),
    ...Object.entries(bounds).flatMap(([m, own]) =>
      near(`bound ${m}`, found.ranks?.[+m]?.bound, own),
    ),
    ...Object.entries(terms).flatMap(([m, term]) =>
      unless(
        Math.abs(Number(found.terms?.[+m]?.value) / Number(term) - 1) < 1e-7,
        `Term ${m} of eigenvalue ${index} is not ${term}.`,
      ),
    ),
  ];
}
