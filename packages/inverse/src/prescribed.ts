/** A spectrum as a user gives it. What `forward` returns is one. */
import type { Complex, ComplexArray, Kappa, Signal, Spectrum, UniformGrid } from '@nft/core';
import type { PrescribedBoundState } from './solitons/solitons.js';

/** A function of ξ, a formula in `xi`, or the values at the points `xi`. */
export type SpectralValues = ((xi: number) => number | Complex) | string | ComplexArray;

/**
 * The radiation is given by one of `b`, `reflection`, `bInTime` and `continuous`, or is absent. If
 * both `b` and `reflection` are there they must agree, and b is used, being better conditioned.
 */
export interface PrescribedSpectrum extends Partial<
  Pick<Spectrum, 'only' | 'grid' | 'checks' | 'warnings'>
> {
  /** 1 (focusing, the default) or −1 (defocusing). */
  kappa?: Kappa;
  b?: SpectralValues;
  /** b/a of the whole signal, its bound states included. */
  reflection?: SpectralValues;
  /** Where the values of `b` or `reflection` lie: rising or falling, evenly spaced or not. */
  xi?: UniformGrid | ArrayLike<number>;
  /** The interval of ξ outside which a function or formula is taken as 0. By default it is searched for. */
  support?: readonly [number, number];
  /** Samples of B(τ), where b(ξ) = ∫ B(τ) e^{−iξτ} dτ. The signal lives where B(2t) does. */
  bInTime?: Signal;
  /** Samples as `forward` gives them. Only `xi` and one of `b` and `reflection` are needed. */
  continuous?: Partial<Spectrum['continuous']>;
  boundStates?: readonly PrescribedBoundState[];
}
