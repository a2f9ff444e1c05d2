/**
 * The nonlinear spectrum of a signal q(t), defined by v′ = [[−iξ, q], [−κq*, iξ]] v with
 * v → (e^{−iξt}, 0) as t → −∞ and v → (a e^{−iξt}, b e^{iξt}) as t → +∞.
 */
import type { Complex, ComplexArray } from './complex.js';
import type { Warning } from './errors.js';

/** 1 is focusing, −1 defocusing. */
export type Kappa = 1 | -1;

/** The equations whose spectrum has one b. Manakov's, with two, has a type of its own. */
export type Equation = 'nlse' | 'kdv' | 'mkdv' | 'sine-gordon' | 'sinh-gordon' | 'akns';

/** `count` evenly spaced values, both ends included. */
export interface UniformGrid {
  from: number;
  to: number;
  count: number;
}

export interface ContinuousSpectrum {
  xi: Float64Array;
  a: ComplexArray;
  b: ComplexArray;
  /** b/a. */
  reflection: ComplexArray;
  /** The worst error of a and of b, each divided by max(1, |value|). */
  errorEstimate: number;
  /** The same for the reflection, which loses accuracy where |a| is small. */
  reflectionErrorEstimate: number;
  /**
   * ln a and ln b at every ξ, present only if |a| is somewhere beyond the range of a double.
   * At such points `a` and `b` are scaled down by one factor, to |a| = 1e150.
   */
  logA?: ComplexArray;
  logB?: ComplexArray;
}

/** A zero λ of a in the upper half plane: a soliton. */
export interface BoundState {
  lambda: Complex;
  multiplicity: number;
  /** b(λ). Null if it is undefined, or beyond the range of a double. */
  norming: Complex | null;
  /** b(λ)/a′(λ). Null if it is undefined, or beyond the range of a double. */
  residue: Complex | null;
  /** ln of the norming constant, present only if that is beyond the range of a double. */
  logNorming?: Complex;
  /** ln of the residue, present only if that is beyond the range of a double. */
  logResidue?: Complex;
  /** For a double eigenvalue, b′ in ∂φ/∂λ = b ∂ψ/∂λ + b′ψ. */
  normingDerivative?: Complex;
  /** ln b′, in place of `normingDerivative` if that is beyond the range of a double. */
  logNormingDerivative?: Complex;
  /** The worst of: the error of λ over max(1, |λ|), and the relative errors of norming and residue. */
  errorEstimate: number;
  /** The error of λ alone, over max(1, |λ|). Often far smaller than that of the norming constant. */
  lambdaErrorEstimate: number;
}

/**
 * The trace formula ∫|q|² dt = −(κ/π) ∫ ln|a|² dξ + 4 Σ Im λ. A part that was not computed is null.
 * KdV and the AKNS system have formulas of their own.
 */
export interface EnergyCheck {
  signal: number;
  continuous: number | null;
  discrete: number | null;
}

/** The count of the zeros of a by the argument principle. */
export interface CountCheck {
  /** The winding number of a. */
  expected: number;
  /** The sum of the multiplicities of the bound states. */
  found: number;
  /** The count covers Im λ above this. It is 0 unless a has a zero on or next to the real axis. */
  floor: number;
  /** Whether every step of the count succeeded and the trace formula agrees with it. */
  proved: boolean;
}

/** What is taken to lie between the samples. */
export type Interpolation = 'bandlimited' | 'polynomial' | 'step';

/**
 * The second half of the spectrum of the AKNS system, from the solution that is (0, e^{iξt}) before the
 * signal and (b̄ e^{−iξt}, ā e^{iξt}) after it. Here `a` and `b` stand for ā and b̄.
 */
export interface LowerSpectrum {
  continuous: ContinuousSpectrum;
  /** The zeros of ā, in the lower half plane, by rising Im λ. */
  boundStates: BoundState[];
  /** It covers −Im λ above its floor. */
  count: CountCheck | null;
}

export interface Spectrum {
  /** `forward` always gives it. If it is absent, nlse is meant. */
  equation?: Equation;
  kappa: Kappa;
  /** Present if only this part was asked for. The other part is then empty. */
  only?: 'continuous' | 'discrete';
  /** The time axis of the signal. */
  grid: { t0: number; dt: number; count: number };
  /** The name of the method that gave the continuous spectrum. */
  method: string;
  /** The name of the finder of the bound states, if that was not the default. */
  finder?: string;
  interpolation: Interpolation;
  continuous: ContinuousSpectrum;
  /** By falling Im λ. */
  boundStates: BoundState[];
  /** Present for the AKNS system alone. */
  lower?: LowerSpectrum;
  /** `count` is null if bound states were not asked for. */
  checks: { energy: EnergyCheck; count: CountCheck | null };
  warnings: Warning[];
}
