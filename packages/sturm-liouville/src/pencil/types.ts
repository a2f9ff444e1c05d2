/** Polynomial pencils as a user states them, and their results. */
import type { Complex, ComplexArray, Progress, UniformGrid, Warning } from '@nft/core';
import type { CoefficientTable, Place } from '../problem/problem.js';

/** A constant, a formula in `x`, a function, or a table of real values. */
export type ComplexCoefficient =
  number | Complex | string | ((x: number) => number | Complex) | CoefficientTable;

/** A number, real or complex, or a constant formula such as `1/2 + i`. */
export type ComplexConstant = number | Complex | string;

/** A constant, or the list [c₀, c₁, …] for c₀ + c₁λ + …. A list is never a complex number. */
export type LambdaPolynomial = ComplexConstant | readonly ComplexConstant[];

/** `{ y: α, py: β }` is α y + β p y′ = 0, with the same signs at both ends. */
export type PencilEnd = 'dirichlet' | 'neumann' | { y?: LambdaPolynomial; py?: LambdaPolynomial };

/** −(p y′)′ + q y = (λ w[0] + λ² w[1] + …) y, on a finite domain. */
export interface PencilProblem {
  /** Not needed, since a list of weights shows it. */
  kind?: 'pencil';
  /** By default p = 1 and q = 0. */
  p?: ComplexCoefficient;
  q?: ComplexCoefficient;
  w: readonly ComplexCoefficient[];
  /**
   * A function g whose derivative is added to w[0]. It may jump: p y′ + λ g y is then what stays
   * continuous, and that sum is what `py` and `neumann` mean at the ends.
   */
  drift?: ComplexCoefficient;
  domain: readonly [Place, Place];
  /** Default `dirichlet`. */
  left?: PencilEnd;
  right?: PencilEnd;
  /** Places of jumps, kinks or narrow features. Most are found without. */
  breakpoints?: readonly Place[];
}

/** A rectangle of the complex plane, with its edge. */
export interface Region {
  re: readonly [number, number];
  im: readonly [number, number];
}

export interface PencilOptions {
  region: Region;
  /** Keeps only these of the eigenvalues in the region. Default: all. */
  index?: number | readonly number[] | { from: number; to: number };
  /** Bounds each error over max(1, |λ|). Default 1e-10. */
  tolerance?: number;
  method?: 'spps';
  /** Called now and then. It may throw to end the call. */
  onProgress?: (progress: Progress) => void;
}

export interface PencilEigenfunctionOptions extends PencilOptions {
  /** Points of the domain, in any order. By default, an even grid. */
  x?: UniformGrid | ArrayLike<number>;
}

export interface PencilEigenvalue {
  /** Its place among those in the region, from 0. */
  index: number;
  value: Complex;
  /** Above 1 also for eigenvalues that rounding cannot tell apart. `value` is then their mean. */
  multiplicity: number;
  /** The error over max(1, |value|). */
  errorEstimate: number;
}

export interface PencilEigenvalues {
  method: string;
  region: Region;
  /** By rising imaginary part, then real part. */
  eigenvalues: PencilEigenvalue[];
  warnings: Warning[];
}

/** Normalised to ∫ |y|² dx = 1. At the left end y is positive, or else y′ is. */
export interface PencilEigenfunction {
  index: number;
  y: ComplexArray;
  /** y′, from the right at a jump. */
  derivative: ComplexArray;
  /** The error of y over its peak. */
  errorEstimate: number;
}

export interface PencilEigenfunctions extends PencilEigenvalues {
  x: Float64Array;
  /** One for each eigenvalue. */
  eigenfunctions: PencilEigenfunction[];
}
