import type { ComplexArray, Warning } from '@nft/core';
import { timeGrid } from '@nft/core/internal';
import type { PrescribedSpectrum } from '@nft/inverse';
import { copyOf, isSame } from '../copy.js';
import { BrokenContract } from '../runner.js';

/** What an inverse solver is asked. These are options of `inverse`. */
export interface InverseQuestion {
  window: readonly [number, number];
  samples: number;
  tolerance: number;
}

/** The samples at the midpoints of the window's cells. A field that is left out is not judged. */
export interface InverseAnswer {
  q: ComplexArray;
  t0?: number;
  dt?: number;
  errorEstimate?: number;
  warnings?: readonly Warning[];
}

export type Content = 'radiation' | 'solitons' | 'both';

export interface InverseSolver {
  /**
   * The order of convergence in the time step; null for a solver that meets the tolerance. One with
   * an order gets radiation only as a function `reflection` with a `support`, and simple bound states
   * with `norming`.
   */
  order: number | null;
  /** The spectra that it can be given. Default `both`: radiation, solitons, and the two together. */
  takes?: Content;
  /** True for a solver that gives no warnings and refuses nothing, and so is asked for neither. */
  silent?: boolean;
  solve: (spectrum: PrescribedSpectrum, question: InverseQuestion) => InverseAnswer;
}

export function accepts({ takes = 'both' }: InverseSolver, content: Content): boolean {
  return takes === 'both' || takes === content;
}

export function contentOf({ b, reflection, continuous, boundStates }: PrescribedSpectrum): Content {
  if (!boundStates?.length) return 'radiation';
  return (b ?? reflection ?? continuous) ? 'both' : 'solitons';
}

/** The solver's answer, once it is fit to be judged. It works on a copy of the problem. */
export function ask(
  solver: InverseSolver,
  spectrum: PrescribedSpectrum,
  { window, samples, tolerance }: InverseQuestion,
): InverseAnswer {
  const problem = { spectrum, question: { window, samples, tolerance } };
  const copy = copyOf(problem);
  const answer = solver.solve(copy.spectrum, copy.question);
  if (!isSame(copy, problem)) throw new BrokenContract('The solver changed its input.');
  if (answer?.q?.re?.length !== samples || answer.q.im?.length !== samples) {
    throw new BrokenContract(`The answer needs q as { re, im } with ${samples} samples.`);
  }
  const grid = timeGrid({ window, samples });
  const { q, t0 = grid.t0, dt = grid.dt, errorEstimate, warnings = [] } = answer;
  const slip = Math.abs(t0 - grid.t0) + samples * Math.abs(dt - grid.dt);
  if (!(slip <= 16 * Number.EPSILON * Math.max(-window[0], window[1]))) {
    throw new BrokenContract(
      `The answer has t0 = ${t0} and dt = ${dt}, but the cells' midpoints have ${grid.t0} and ${grid.dt}.`,
    );
  }
  return { q, errorEstimate, warnings: solver.silent ? undefined : warnings };
}
