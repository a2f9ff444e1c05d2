/** The options and results of `eigenvalues` and `eigenfunctions`. */
import type { Backend, Progress, UniformGrid, Warning } from '@nft/core';
import type { EigenMethod } from './methods/method.js';

export interface EigenOptions {
  /** Counts from 0, and a range includes both ends. Default: the first ten. */
  index?: number | readonly number[] | { from: number; to: number };
  /** Instead, all eigenvalues between two numbers, both included. The first may be −Infinity. */
  range?: readonly [number, number];
  /** Bounds each error over max(1, |λ|). Default 1e-10, or 1e-28 in extended precision. */
  tolerance?: number;
  /** A name in `eigenMethods`, or a method of your own. */
  method?: string | EigenMethod;
  /** `extended` adds `digits`, about 30 of them. It needs formulas, and takes a collocation method. */
  precision?: 'double' | 'extended';
  /** Runs a named method once at this size, the N of its paper, whatever the tolerance. */
  size?: number;
  backend?: Backend;
  /** Called now and then. It may throw to end the call. */
  onProgress?: (progress: Progress) => void;
}

export interface EigenfunctionOptions extends EigenOptions {
  /** Points of the domain, in any order. By default, an even grid that shows all the eigenfunctions. */
  x?: UniformGrid | ArrayLike<number>;
}

export interface Eigenvalue {
  index: number;
  value: number;
  /** The error over max(1, |value|), of `digits` if they are there. */
  errorEstimate: number;
  /** The value as a decimal, in extended precision. */
  digits?: string;
}

export interface Eigenvalues {
  method: string;
  /** By rising index. One that does not exist is left out, with a warning. */
  eigenvalues: Eigenvalue[];
  /** Present if there is one. `count` is the number of eigenvalues below it, or null if that is endless or was not needed. */
  continuousSpectrum?: { from: number; count: number | null };
  warnings: Warning[];
}

/** Normalised to ∫ w y² dx = 1, and positive just right of the left end. */
export interface Eigenfunction {
  index: number;
  y: Float64Array;
  /** y′, from the right at a jump of p. */
  derivative: Float64Array;
  /** The error of y over its peak. */
  errorEstimate: number;
}

export interface Eigenfunctions extends Eigenvalues {
  x: Float64Array;
  /** One for each eigenvalue. */
  eigenfunctions: Eigenfunction[];
}
