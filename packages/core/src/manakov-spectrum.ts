/**
 * The spectrum of a signal in two polarisations, defined by
 * v′ = [[−iξ, q, q2], [−κq*, iξ, 0], [−κq2*, 0, iξ]] v with v → (e^{−iξt}, 0, 0) as t → −∞ and
 * v → (a e^{−iξt}, b₁ e^{iξt}, b₂ e^{iξt}) as t → +∞. The size of a pair, or of its error, is its
 * Euclidean length.
 */
import type { Complex, ComplexArray } from './complex.js';
import type { BoundState, ContinuousSpectrum, Spectrum } from './spectrum.js';

/** One value for each polarisation. */
export type Pair<T> = readonly [T, T];

export interface ManakovContinuousSpectrum extends Omit<
  ContinuousSpectrum,
  'b' | 'reflection' | 'logB'
> {
  b: Pair<ComplexArray>;
  reflection: Pair<ComplexArray>;
  logB?: Pair<ComplexArray>;
}

/** As a `BoundState`, with a pair for each constant. */
export interface ManakovBoundState extends Pick<
  BoundState,
  'lambda' | 'multiplicity' | 'errorEstimate' | 'lambdaErrorEstimate'
> {
  norming: Pair<Complex> | null;
  residue: Pair<Complex> | null;
  logNorming?: Pair<Complex>;
  logResidue?: Pair<Complex>;
  normingDerivative?: Pair<Complex>;
  logNormingDerivative?: Pair<Complex>;
}

export interface ManakovSpectrum extends Omit<
  Spectrum,
  'equation' | 'continuous' | 'boundStates' | 'lower'
> {
  equation: 'manakov';
  continuous: ManakovContinuousSpectrum;
  /** By falling Im λ. */
  boundStates: ManakovBoundState[];
}
