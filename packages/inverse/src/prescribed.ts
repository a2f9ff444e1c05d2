/** A spectrum as a user gives it. What `forward` returns is one. */
import type {
  Equation,
  Complex,
  ComplexArray,
  Kappa,
  ManakovSpectrum,
  Pair,
  Signal,
  Spectrum,
  UniformGrid,
} from '@nft/core';
import type { AnyBoundState, PrescribedBoundState } from './solitons/solitons.js';

/** A function of ξ, a formula in `xi`, or the values at the points `xi`. */
export type SpectralValues = ((xi: number) => number | Complex) | string | ComplexArray;

/**
 * The radiation is given by one of `b`, `reflection`, `bInTime` and `continuous`, or is absent. If
 * both `b` and `reflection` are there they must agree, and b is used, being better conditioned.
 */
export interface PrescribedSpectrum extends Partial<
  Pick<Spectrum, 'only' | 'grid' | 'checks' | 'warnings'>
> {
  /** Any other than nlse is refused. */
  equation?: Equation;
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

/** Solitons in two polarisations. What `forward` returns for the Manakov equation is one. */
export interface PrescribedManakovSpectrum extends Partial<
  Pick<ManakovSpectrum, 'equation' | 'kappa' | 'only' | 'grid' | 'checks' | 'warnings'>
> {
  /** Radiation is not inverted. It counts in the error estimate, with a warning if it matters. */
  continuous?: Partial<ManakovSpectrum['continuous']>;
  boundStates: readonly PrescribedBoundState<Pair<Complex>>[];
}

/** Either kind, before it is known which. */
export type AnySpectrum = Omit<PrescribedSpectrum, keyof Either> & Either;

interface Either {
  equation?: string;
  continuous?: PrescribedSpectrum['continuous'] | PrescribedManakovSpectrum['continuous'];
  boundStates?: readonly AnyBoundState[];
}
