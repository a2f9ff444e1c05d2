/** The problem, options and results of `spectralDensity`. */
import type { Backend, Method, Progress, UniformGrid, Warning } from '@nft/core';
import type { End, Place } from '../problem/problem.js';

/** −y″ + q y = λ y on [a, ∞), where q tends to 0. */
export interface DensityProblem {
  kind?: 'spectral-density';
  /** A formula in `x`, or a function. Default 0. */
  q?: number | string | ((x: number) => number);
  /** Default [0, ∞). */
  domain?: readonly [Place, Place];
  /**
   * Fixes the solution φ, and so the scale of the density. With `natural`, the default,
   * φ ~ (x − a)^{1/2+ν}. At a regular end, (φ, φ′) is the unit vector that meets the condition.
   */
  left?: Exclude<End, 'periodic' | 'antiperiodic'>;
  breakpoints?: readonly Place[];
}

/** The factors of P φ² + Q φφ′ + R φ′² = 1/(π f). */
export interface AppellForm {
  P: number;
  Q: number;
  R: number;
}

/** What an approximant may know at the matching point. */
export interface MatchingPoint {
  x: number;
  /** The left end. */
  from: number;
  q: (x: number) => number;
  /** The Taylor coefficients of q there, in (x′ − x)/scale. */
  terms: readonly number[];
  scale: number;
}

/** An approximation to the solution of Appell's system that tends to (√λ, 0, 1/√λ). */
export interface DensityMethod extends Method {
  /** Whether it has a size, the N of its paper. */
  sized?: boolean;
  form(lambda: number, point: MatchingPoint, size: number | undefined): AppellForm;
}

export interface DensityOptions {
  /** Numbers above 0, in any order. By default four to a decade from 0.1 to 10⁴. */
  lambda?: number | UniformGrid | ArrayLike<number>;
  /** Bounds each relative error. Default 1e-10. */
  tolerance?: number;
  /** A name in `densityMethods`, or a method of your own. It serves the density alone. */
  method?: string | DensityMethod;
  /** Applies the method at this x, whatever the tolerance. By default x is chosen for each λ. */
  matchingPoint?: number;
  /** The N of the method fn. */
  size?: number;
  /** Leaves out the spectral function and the point masses, which cost far more. */
  only?: 'density';
  backend?: Backend;
  /** Called now and then. It may throw to end the call. */
  onProgress?: (progress: Progress) => void;
}

export interface DensityValue {
  lambda: number;
  value: number;
  /** ln of the value, present only if that is too small for a double. */
  logValue?: number;
  /** Relative. */
  errorEstimate: number;
}

export interface SpectralDensity {
  method: string;
  density: DensityValue[];
  /** The integral of the density from 0, without the point masses. */
  spectralFunction: DensityValue[];
  /** The sum of 1/‖φ‖² over the negative eigenvalues, and their number: null if they are endless. Its error is over max(1, value). */
  pointMass: { value: number; errorEstimate: number; count: number | null } | null;
  warnings: Warning[];
}

/** A positive number by its logarithm, with its relative error. */
export interface Logarithm {
  log: number;
  error: number;
}
