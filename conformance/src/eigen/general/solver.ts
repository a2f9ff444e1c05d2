/** What a solver of general, matrix and nonlinear problems is asked, and how its values are judged. */
import type { Complex, Warning } from '@nft/core';
import { abs, complex, distance } from '@nft/core/internal';
import type { AnyEigenproblem, Eigenvalue, StepFunction } from '@nft/sturm-liouville';
import { copyOf, isSame } from '../../copy.js';
import { accuracyFaults } from '../../forward/verdict.js';
import { BrokenContract, type Fault } from '../../runner.js';
import { DEFAULT_TOLERANCE } from '../verdict.js';

/** These are options of `eigenvalues`. */
export interface GeneralEigenQuestion {
  index: readonly number[];
  tolerance: number;
  base?: StepFunction;
  rank?: number;
  enclosure?: number;
}

export interface GeneralEigenAnswer {
  eigenvalues: readonly Eigenvalue<number | Complex>[];
  warnings: readonly Warning[];
}

export interface GeneralEigenSolver {
  solve: (problem: AnyEigenproblem, question: GeneralEigenQuestion) => GeneralEigenAnswer;
}

export type Reference = Pick<Eigenvalue<number | Complex>, 'value'> & { errorEstimate?: number };

/** Reading a reference into doubles leaves it this uncertain. */
const ROUNDING = 8 * Number.EPSILON;

export function ask(
  solver: GeneralEigenSolver,
  problem: AnyEigenproblem,
  wishes: Omit<GeneralEigenQuestion, 'tolerance'>,
): GeneralEigenAnswer {
  const question = { tolerance: DEFAULT_TOLERANCE, ...wishes };
  const copy = copyOf({ problem, question });
  const answer = solver.solve(copy.problem, copy.question);
  if (!isSame(copy, { problem, question }))
    throw new BrokenContract('The solver changed its input.');
  const indices = answer.eigenvalues.map(({ index }) => index);
  if (indices.join() === question.index.join()) return answer;
  throw new BrokenContract(`The indices ${question.index.join()} came back as ${indices.join()}.`);
}

export function asComplex(value: number | Complex): Complex {
  return typeof value === 'number' ? complex(value) : value;
}

/** Over max(1, |expected|). */
export function errorOf(found: number | Complex, expected: number | Complex): number {
  return distance(asComplex(found), asComplex(expected)) / Math.max(1, abs(asComplex(expected)));
}

/** Each value meets the tolerance and its estimate, is a number just if it is real, and nothing warns. */
export function valueFaults(answer: GeneralEigenAnswer, expected: readonly Reference[]): Fault[] {
  const faults = answer.eigenvalues.flatMap(({ index, value, errorEstimate }, k): Fault[] => {
    const what = `Eigenvalue ${index}`;
    if (typeof value !== typeof expected[k].value) {
      const kind = typeof value === 'number' ? 'complex' : 'real';
      return [{ kind: 'wrong-value', message: `${what} is ${kind}, but is not given so.` }];
    }
    const deviation = { what, error: errorOf(value, expected[k].value), estimate: errorEstimate };
    const uncertainty = ROUNDING + (expected[k].errorEstimate ?? 0);
    return accuracyFaults({ deviations: [deviation], faults: [] }, DEFAULT_TOLERANCE, uncertainty);
  });
  const alarms = answer.warnings.map(({ code, message }): Fault => ({
    kind: 'needless-warning',
    message: `${code}: ${message}`,
  }));
  return [...faults, ...alarms];
}

/** A fault unless `holds`. */
export function unless(holds: boolean, message: string): Fault[] {
  return holds ? [] : [{ kind: 'wrong-value', message }];
}
