import type { Warning } from '@nft/core';
import type { Eigenproblem } from '@nft/sturm-liouville';
import { copyOf, isSame } from '../copy.js';
import { BrokenContract, type Check, type Fault } from '../runner.js';

/** What a solver is asked: `index` or `range`. These are options of `eigenvalues`. */
export interface EigenQuestion {
  /** Rising, from 0. */
  index?: readonly number[];
  range?: readonly [number, number];
  tolerance: number;
}

/** A field that is left out is not judged, but absent warnings count as none. */
export interface EigenAnswer {
  eigenvalues: readonly { index: number; value: number; errorEstimate?: number }[];
  continuousSpectrum?: { count: number | null };
  warnings?: readonly Warning[];
}

export interface EigenfunctionAnswer extends EigenAnswer {
  /** One for each eigenvalue, at the points that were asked for. */
  eigenfunctions: readonly {
    y: ArrayLike<number>;
    derivative?: ArrayLike<number>;
    errorEstimate?: number;
  }[];
}

export type Kind = NonNullable<Eigenproblem['kind']>;

export interface EigenSolver {
  /** Coefficients come as numbers, formulas in x, or functions. */
  solve: (problem: Eigenproblem, question: EigenQuestion) => EigenAnswer;
  /** Without it, no eigenfunctions are asked for. */
  eigenfunctions?: (
    problem: Eigenproblem,
    question: EigenQuestion & { x: Float64Array },
  ) => EigenfunctionAnswer;
  /** The problems that it can be given. Default: both kinds. */
  kinds?: readonly Kind[];
  /**
   * True for a method of limited reach. It may refuse any problem, by an error with a `code`, and it
   * may miss the tolerance or an index if it warns. Its estimates must hold all the same.
   */
  partial?: boolean;
  /** True for a solver that gives no warnings and refuses nothing, and so is asked for neither. */
  silent?: boolean;
}

export const KINDS: readonly Kind[] = ['sturm-liouville', 'fourth-order'];

export function accepts({ kinds = KINDS }: EigenSolver, problem: Eigenproblem): boolean {
  return kinds.includes(problem.kind ?? 'sturm-liouville');
}

export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
}

/** A partial solver's refusal, on its way out of a check. */
class OutOfReach extends Error {}

/** The faults that `judge` finds, or none if a partial solver refuses what it is asked there. */
export function withinReach(judge: () => Fault[]): Fault[] {
  try {
    return judge();
  } catch (error) {
    if (error instanceof OutOfReach) return [];
    throw error;
  }
}

export function checkOf(name: string, judge: () => Fault[]): Check {
  return { name, run: () => withinReach(judge) };
}

/** The solver's answer, once it is fit to be judged. */
export function ask(
  solver: EigenSolver,
  problem: Eigenproblem,
  question: EigenQuestion,
): EigenAnswer {
  return answerOf(solver, solver.solve, problem, question);
}

export function askFunctions(
  solver: EigenSolver,
  problem: Eigenproblem,
  question: EigenQuestion & { x: Float64Array },
): EigenfunctionAnswer {
  if (!solver.eigenfunctions) throw new OutOfReach();
  const answer = answerOf(solver, solver.eigenfunctions, problem, question);
  const { length } = question.x;
  const isWhole =
    answer.eigenfunctions?.length === answer.eigenvalues.length &&
    answer.eigenfunctions.every(
      ({ y, derivative = y }) => y?.length === length && derivative.length === length,
    );
  if (isWhole) return answer;
  throw new BrokenContract(`Each eigenvalue needs an eigenfunction with ${length} values.`);
}

function answerOf<Question, Answer extends EigenAnswer>(
  { partial }: EigenSolver,
  solve: (problem: Eigenproblem, question: Question) => Answer,
  problem: Eigenproblem,
  question: Question,
): Answer {
  const copy = copyOf({ problem, question });
  let answer: Answer;
  try {
    answer = solve(copy.problem, copy.question);
  } catch (error) {
    throw partial && typeof codeOf(error) === 'string' ? new OutOfReach() : error;
  }
  if (!isSame(copy, { problem, question })) {
    throw new BrokenContract('The solver changed its input.');
  }
  const values = answer?.eigenvalues;
  const rises = ({ index }: { index: number }, n: number): boolean =>
    Number.isInteger(index) && index > (values[n - 1]?.index ?? -1);
  if (Array.isArray(values) && values.every(rises)) return answer;
  throw new BrokenContract('The answer needs eigenvalues as [{ index, value }], by rising index.');
}
