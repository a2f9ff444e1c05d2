/** A spectrum to compare with. Values are logarithms, so that none is beyond the range of a double. */
import type { Complex, Kappa, Signal } from '@nft/core';
import { at, log } from '@nft/core/internal';
import { runningProduct } from '../oracle/running-product.js';
import type { ClosedForm } from '../signals/closed-form.js';
import type { ForwardAnswer } from './solver.js';

export interface ExpectedPoint {
  logA: Complex;
  logB: Complex;
}

export interface ExpectedState {
  lambda: Complex;
  /** Without a norming constant, a multiplicity above 1 stands for a cluster too tight to resolve. */
  multiplicity: number;
  logNorming?: Complex;
  logResidue?: Complex;
  logNormingDerivative?: Complex;
}

/** A part that is absent is not compared. */
export interface Expectation {
  /** One entry for each ξ of the question. */
  points?: ExpectedPoint[];
  boundStates?: ExpectedState[];
  /** The list of bound states is complete only for Im λ above this. Default 0. */
  completeAbove?: number;
}

export function fromClosedForm(form: ClosedForm, xi: Float64Array): Expectation {
  const points = Array.from(xi, (x) => ({ logA: form.logA(x), logB: form.logB(x) }));
  return { points, boundStates: form.boundStates };
}

export function oraclePoints(signal: Signal, xi: Float64Array, kappa: Kappa): ExpectedPoint[] {
  const { logA, logB } = runningProduct(signal, xi, { kappa });
  return Array.from(xi, (_, n) => ({ logA: at(logA, n), logB: at(logB, n) }));
}

export function fromAnswer({ continuous, boundStates }: ForwardAnswer): Expectation {
  return {
    points:
      continuous &&
      Array.from(continuous.a.re, (_, n) => ({
        logA: continuous.logA ? at(continuous.logA, n) : log(at(continuous.a, n)),
        logB: continuous.logB ? at(continuous.logB, n) : log(at(continuous.b, n)),
      })),
    boundStates: boundStates?.map((state) => ({
      lambda: state.lambda,
      multiplicity: state.multiplicity ?? 1,
      logNorming: logOf(state.norming, state.logNorming),
      logResidue: logOf(state.residue, state.logResidue),
      logNormingDerivative: logOf(state.normingDerivative, state.logNormingDerivative),
    })),
  };
}

function logOf(value: Complex | null | undefined, logarithm?: Complex): Complex | undefined {
  return value ? log(value) : logarithm;
}
