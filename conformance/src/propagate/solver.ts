import type { ComplexArray, DualSignal, Signal, Warning } from '@nft/core';
import type { Fibre, FibreScales, Invariants, PropagationEquation } from '@nft/nlse';
import { copyOf, isSame } from '../copy.js';
import { BrokenContract } from '../runner.js';

/**
 * What a solver is asked of q_z = i·dispersion·q_tt + i·nonlinearity·|q|²q, periodic over the window.
 * These are options of `propagate`. An optional one is given only to a solver that `takes` it.
 */
export interface PropagateQuestion {
  /** It may be negative. */
  distance: number;
  dispersion: number;
  nonlinearity: number;
  tolerance: number;
  /** The number of equal steps, for a solver with an order. */
  steps?: number;
  equation?: PropagationEquation;
  coefficient?: number;
  thirdOrderDispersion?: number;
  loss?: number;
  pruning?: { periods: number };
}

/** The field at the signal's own times. A field that is left out is not judged. */
export interface PropagateAnswer {
  q: ComplexArray;
  q2?: ComplexArray;
  t0?: number;
  dt?: number;
  errorEstimate?: number;
  invariants?: { initial: Invariants };
  warnings?: readonly Warning[];
}

export const EXTRAS = [
  'manakov',
  'hirota',
  'sasa-satsuma',
  'thirdOrderDispersion',
  'loss',
  'pruning',
] as const;

export type Extra = (typeof EXTRAS)[number];

export interface PropagateSolver {
  /** The order of convergence in the step; null for a solver that meets the tolerance. */
  order: number | null;
  /** The equations and options that it knows beyond the plain equation. By default, none. */
  takes?: readonly Extra[];
  /** True for a solver that gives no warnings, and so is asked for none. */
  silent?: boolean;
  solve: (signal: Signal & Partial<DualSignal>, question: PropagateQuestion) => PropagateAnswer;
  /** If present, it is held to the cases of `fibreScales`. */
  scales?: (fibre: Fibre, options: { time: number }) => Partial<FibreScales>;
}

/** A question without its defaults: the focusing equation, to 1e-8. */
export type Problem = Partial<PropagateQuestion> & { distance: number };

export const TOLERANCE = 1e-8;

export function accepts({ takes = [] }: PropagateSolver, problem: Problem): boolean {
  const isNeeded = (extra: Extra): boolean => extra in problem || problem.equation === extra;
  return EXTRAS.every((extra) => !isNeeded(extra) || takes.includes(extra));
}

/** The solver's answer, once it is fit to be judged. It works on a copy of the problem. */
export function ask(
  solver: PropagateSolver,
  signal: Signal & Partial<DualSignal>,
  problem: Problem,
): PropagateAnswer {
  const given = {
    signal,
    question: { dispersion: 1, nonlinearity: 2, tolerance: TOLERANCE, ...problem },
  };
  const copy = copyOf(given);
  const answer = solver.solve(copy.signal, copy.question);
  if (!isSame(copy, given)) throw new BrokenContract('The solver changed its input.');
  const count = signal.q.re.length;
  for (const name of signal.q2 ? (['q', 'q2'] as const) : (['q'] as const)) {
    const field = answer?.[name];
    if (field?.re?.length !== count || field.im?.length !== count) {
      throw new BrokenContract(`The answer needs ${name} as { re, im } with ${count} samples.`);
    }
    if (!field.re.every(Number.isFinite) || !field.im.every(Number.isFinite)) {
      throw new BrokenContract(`A sample of ${name} is not finite.`);
    }
  }
  const { t0 = signal.t0, dt = signal.dt, warnings = [] } = answer;
  if (t0 !== signal.t0 || dt !== signal.dt) {
    throw new BrokenContract(
      `The answer has t0 = ${t0} and dt = ${dt}, but the signal has ${signal.t0} and ${signal.dt}.`,
    );
  }
  return { ...answer, warnings: solver.silent ? undefined : warnings };
}
