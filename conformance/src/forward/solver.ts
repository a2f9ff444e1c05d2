import type { BoundState, ContinuousSpectrum, Kappa, Signal, Warning } from '@nft/core';
import { BrokenContract } from '../runner.js';

/** What a forward solver is asked. These are options of `forward`. */
export interface ForwardQuestion {
  kappa: Kappa;
  xi: Float64Array;
  tolerance: number;
  /** Present if only this part will be judged. */
  only?: 'continuous' | 'discrete';
}

/** A `Spectrum`, or as much of one as the solver gives. A field that is left out is not judged. */
export interface ForwardAnswer {
  continuous?: Pick<ContinuousSpectrum, 'a' | 'b'> & Partial<ContinuousSpectrum>;
  boundStates?: readonly (Pick<BoundState, 'lambda'> & Partial<BoundState>)[];
  warnings?: readonly Warning[];
}

export interface ForwardSolver {
  /** The order of convergence in the time step; null for a solver that meets the tolerance. */
  order: number | null;
  /** Present if the solver gives only this part. */
  only?: 'continuous' | 'discrete';
  /** True for a solver that gives no warnings, and so is not asked for any. */
  silent?: boolean;
  solve: (signal: Signal, question: ForwardQuestion) => ForwardAnswer;
}

/** A question, and the signal that it is about. */
export interface Problem extends Omit<ForwardQuestion, 'only'> {
  signal: Signal;
}

/** The solver's answer, cut down to the parts that it claims. It works on a copy of the problem. */
export function ask(
  solver: ForwardSolver,
  { signal, kappa, xi, tolerance }: Problem,
): ForwardAnswer {
  const { only } = solver;
  const copy = {
    q: { re: signal.q.re.slice(), im: signal.q.im.slice() },
    t0: signal.t0,
    dt: signal.dt,
  };
  const question = { kappa, xi: xi.slice(), tolerance, ...(only && { only }) };
  const { continuous, boundStates, warnings } = solver.solve(copy, question) ?? {};

  const untouched =
    same(copy.q.re, signal.q.re) && same(copy.q.im, signal.q.im) && same(question.xi, xi);
  if (!untouched || copy.t0 !== signal.t0 || copy.dt !== signal.dt) {
    throw new BrokenContract('The solver changed its input.');
  }
  const planes = [continuous?.a?.re, continuous?.a?.im, continuous?.b?.re, continuous?.b?.im];
  if (only !== 'discrete' && planes.some((plane) => plane?.length !== xi.length)) {
    throw new BrokenContract(
      `The answer needs continuous.a and continuous.b as { re, im } at all ${xi.length} ξ, unless the solver has only: 'discrete'.`,
    );
  }
  if (only !== 'continuous' && !Array.isArray(boundStates)) {
    throw new BrokenContract(
      "The answer needs an array boundStates, unless the solver has only: 'continuous'.",
    );
  }
  return {
    continuous: only === 'discrete' ? undefined : continuous,
    boundStates: only === 'continuous' ? undefined : boundStates,
    warnings: solver.silent ? undefined : (warnings ?? []),
  };
}

function same(x: Float64Array, y: Float64Array): boolean {
  return x.length === y.length && x.every((value, n) => value === y[n]);
}
