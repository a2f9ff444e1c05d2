/**
 * The spectrum of a periodic signal. M(λ) is the transfer matrix of v′ = [[−iλ, q], [r, iλ]] v over the
 * window, from its start, and Δ = ½ tr M is the Floquet discriminant.
 */
import type { Complex, ComplexArray, Equation, Interpolation, Kappa, Warning } from '@nft/core';
import type { SpectralBox } from './methods/method.js';

/** A root of Δ² − 1. */
export interface MainPoint {
  lambda: Complex;
  /** 1 at the end of a band or spine; more where they touch. */
  multiplicity: number;
  /** Δ there: 1 for a periodic eigenfunction, −1 for an antiperiodic one. */
  discriminant: 1 | -1;
  /** The error of λ over max(1, |λ|). */
  errorEstimate: number;
  /**
   * Present only at a multiple point that rounding could split by more than the tolerance. λ and its
   * estimate are then those of the roots' mean, and the roots lie within this of it, in the same measure.
   */
  spread?: number;
}

/** M and Δ at chosen points. */
export interface MonodromyValues {
  lambda: ComplexArray;
  discriminant: ComplexArray;
  m11: ComplexArray;
  m12: ComplexArray;
  m21: ComplexArray;
  m22: ComplexArray;
  /** Present only if M is somewhere beyond the range of a double. Each value is to be multiplied by e^logScale. */
  logScale?: Float64Array;
  /** The worst error of an entry, divided by the largest of 1 and the entries at that λ. */
  errorEstimate: number;
}

export interface PeriodicSpectrum {
  equation: Equation;
  /** Present for the equations that have one. */
  kappa?: Kappa;
  /** Present if only this part was asked for. The others are then empty or absent. */
  only?: 'main' | 'monodromy';
  /** The time axis of the signal. The period is count·dt, and starts at t0 − dt/2. */
  grid: { t0: number; dt: number; count: number };
  /** θ in q(t + ℓ) = e^{iθ} q(t). */
  phase: number;
  method: string;
  interpolation: Interpolation;
  /** Where the roots were sought. */
  box: SpectralBox;
  /** By rising Re λ, and then Im λ, as are the auxiliary spectra. */
  main: MainPoint[];
  /** The roots of M₁₂, after Kotlyarov and Its, each repeated by its multiplicity. */
  auxiliary: Complex[];
  /** The roots of M₂₁. Absent for nlse, where they are the conjugates of `auxiliary`. */
  secondAuxiliary?: Complex[];
  /** For nlse, the two auxiliary spectra of Ma and Ablowitz. */
  maAblowitz?: { rho: Complex[]; xi: Complex[] };
  /** The worst error in any auxiliary spectrum, over max(1, |λ|). */
  auxiliaryErrorEstimate: number;
  /** The worst `spread` of a multiple auxiliary root, present only if one has any. */
  auxiliarySpread?: number;
  /** The stretches of the real axis in the box on which −1 ≤ Δ ≤ 1. */
  bands: { from: number; to: number }[];
  /** Points along each curve off the real axis on which −1 ≤ Δ ≤ 1. Each starts at a main point. */
  spines: ComplexArray[];
  /** Present if `lambda` was given. */
  monodromy?: MonodromyValues;
  /**
   * The roots of Δ² − 1 in the box by the argument principle, the sum of the multiplicities in `main`,
   * and whether every list agrees with its count. Null if no roots were asked for.
   */
  checks: { count: { expected: number; found: number; proved: boolean } | null };
  warnings: Warning[];
}
