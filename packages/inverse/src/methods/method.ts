import type { Backend, Complex, ComplexArray, Kappa, Method } from '@nft/core';

/** The times t0 + n·dt, for n = 0 … count − 1. */
export interface TimeGrid {
  t0: number;
  dt: number;
  count: number;
}

/** A zero of a. The logarithms stay in range however far off its soliton is. */
export interface Pole {
  lambda: Complex;
  logNorming: Complex;
  /** For a double zero, ln of b over the leading coefficient a″/2. */
  logResidue: Complex;
  /** b′/b. Only a double zero has it, and only a method that `takesDouble` is given one. */
  normingSlope?: Complex;
}

/** A checked spectrum, in the forms that the methods start from. */
export interface InverseProblem {
  kappa: Kappa;
  backend?: Backend;
  /** By falling Im λ. */
  poles: readonly Pole[];
  /** The times outside which the signal is negligible. */
  extent: readonly [number, number];
  /** b/a at any real ξ. */
  reflection(xi: Float64Array): ComplexArray;
  /** (1/2π) ∫ (b/a) e^{2iξt} dξ at the times of a grid: the kernel F(2t) without its poles' terms. */
  kernel(times: TimeGrid): ComplexArray;
  /** The problem of the signal q*(−t). */
  mirror(): InverseProblem;
}

/** A way from a spectrum to samples. `inverse` measures its error against the default method. */
export interface InverseMethod extends Method {
  /**
   * A method that takes only radiation is given the problem of the seed, which has the same b and no
   * bound states. The classical Darboux transformation then adds them.
   */
  takes: 'radiation' | 'solitons' | 'both';
  /** Whether it can build double eigenvalues. */
  takesDouble?: boolean;
  synthesise(problem: InverseProblem, grid: TimeGrid): ComplexArray;
}
