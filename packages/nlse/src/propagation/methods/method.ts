import type { Backend, ComplexArray, Method, Progress, Warning } from '@nft/core';

export type PropagationEquation = 'nlse' | 'manakov' | 'hirota' | 'sasa-satsuma';

/**
 * The coefficients of
 *
 *     q_z = i·dispersion·q_tt + thirdOrderDispersion·q_ttt + i·nonlinearity·|q|²q − (loss/2)·q.
 *
 * A fibre has dispersion −β₂/2, thirdOrderDispersion β₃/6, nonlinearity γ and loss α.
 */
export interface PropagationCoefficients {
  /** 1 by default. */
  dispersion: number;
  /** 0 by default. */
  thirdOrderDispersion: number;
  /** 2κ by default. */
  nonlinearity: number;
  /** The rate at which the power falls; negative for gain. 0 by default. */
  loss: number;
}

/** Keeps a field of several periods periodic, against modulation instability. */
export interface Pruning {
  /** The periods in the window. Only the Fourier modes at multiples of this number are kept. */
  periods: number;
  /** With `steps`: the other modes c are not removed, but multiplied by exp(−β|c|) after each step. */
  beta?: number;
}

/** A checked call of `propagate`. */
export interface PropagationProblem extends PropagationCoefficients {
  /** One polarisation, or two for the Manakov equation. A method must not change them. */
  fields: readonly ComplexArray[];
  t0: number;
  dt: number;
  equation: PropagationEquation;
  /** α of the Hirota equation or ε of the Sasa–Satsuma equation; otherwise 0. */
  coefficient: number;
  /** Where the field is wanted: distinct, of one sign and rising in size. The last is the end. */
  distances: readonly number[];
  tolerance: number;
  steps?: number;
  maxSteps?: number;
  pruning?: Pruning;
  backend?: Backend;
  onProgress?: (progress: Progress) => void;
}

export interface PropagationOutcome {
  /** For each of the problem's distances, the samples of each polarisation. */
  fields: ComplexArray[][];
  /** The worst error of a sample at any of the distances, divided by the peak there. */
  errorEstimate: number;
  /** If the estimate is above the tolerance and none is 'tolerance-not-reached', that one is added. */
  warnings: Warning[];
  /** The steps of the run that gave the fields, if the method takes steps. */
  steps?: number;
}

/** A way to propagate. It throws an 'invalid-option' for a problem that it cannot take. */
export interface PropagationMethod extends Method {
  solve(problem: PropagationProblem): PropagationOutcome;
}
