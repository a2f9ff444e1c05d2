import type { Complex, ComplexArray, Equation, Kappa, Signal, Warning } from '@nft/core';
import type { MainPoint, MonodromyValues, SpectralBox } from '@nft/forward';
import { BrokenContract } from '../runner.js';

/** What a periodic solver is asked. These are options of `periodic`. */
export interface PeriodicQuestion {
  box: SpectralBox;
  tolerance: number;
  /** Absent for nlse. For sine-Gordon and sinh-Gordon the signal is the field u. */
  equation?: Equation;
  /** Present for nlse and mkdv. */
  kappa?: Kappa;
  phase?: number;
  lambda?: Complex[];
  /** Present if only the main spectrum will be judged. */
  only?: 'main';
}

/** A `PeriodicSpectrum`, or as much of one as the solver gives. A field that is left out is not judged. */
export interface PeriodicAnswer {
  main: readonly (Pick<MainPoint, 'lambda' | 'multiplicity'> & Partial<MainPoint>)[];
  auxiliary?: readonly Complex[];
  secondAuxiliary?: readonly Complex[];
  maAblowitz?: { rho: readonly Complex[]; xi: readonly Complex[] };
  auxiliaryErrorEstimate?: number;
  monodromy?: MonodromyValues;
  warnings?: readonly Warning[];
}

export type PeriodicSignal = Signal & { r?: ComplexArray };

export interface PeriodicSolver {
  /** The order of convergence in the time step; null for a solver that meets the tolerance. */
  order: number | null;
  /** Present if the solver takes only this κ. It is asked about nlse alone, as is one with an order. */
  kappa?: Kappa;
  /** True for a solver that gives no warnings, and so is not asked for any. */
  silent?: boolean;
  solve: (signal: PeriodicSignal, question: PeriodicQuestion) => PeriodicAnswer;
}

/** The solver's answer. It works on a copy of the problem. */
export function ask(
  solver: PeriodicSolver,
  signal: PeriodicSignal,
  question: PeriodicQuestion,
): PeriodicAnswer {
  const copyOf = ({ re, im }: ComplexArray): ComplexArray => ({ re: re.slice(), im: im.slice() });
  const copy = { ...signal, q: copyOf(signal.q), ...(signal.r && { r: copyOf(signal.r) }) };
  const answer = solver.solve(copy, JSON.parse(JSON.stringify(question)) as PeriodicQuestion);
  if (JSON.stringify(copy) !== JSON.stringify(signal)) {
    throw new BrokenContract('The solver changed its input.');
  }
  if (!Array.isArray(answer?.main)) {
    throw new BrokenContract('The answer needs an array main of { lambda, multiplicity }.');
  }
  return { ...answer, warnings: solver.silent ? undefined : (answer.warnings ?? []) };
}
