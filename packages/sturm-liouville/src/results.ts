/** The options and results of `eigenvalues` and `eigenfunctions`. */
import type { Backend, Progress, UniformGrid, Warning } from '@nft/core';
import type { EigenMethod } from './methods/method.js';
import type { Place } from './problem/problem.js';

/** A step function: its break points inside the domain, and one value more than those. */
export interface StepFunction {
  points: readonly Place[];
  values: readonly Place[];
}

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
  /** Adds the series of the functional-discrete method about this potential: `ranks`, `terms` and `ratio`. */
  base?: StepFunction;
  /** The last rank of that series. Default 6. */
  rank?: number;
  /** Adds an `enclosure`, from step functions below and above q with this many equal cells. */
  enclosure?: number;
  backend?: Backend;
  /** Called now and then. It may throw to end the call. */
  onProgress?: (progress: Progress) => void;
}

export interface EigenfunctionOptions extends EigenOptions {
  /** Points of the domain, in any order. By default, an even grid that shows all the eigenfunctions. */
  x?: UniformGrid | ArrayLike<number>;
}

export interface Eigenvalue<Value = number> {
  index: number;
  value: Value;
  /** The error over max(1, |value|), of `digits` if they are there. */
  errorEstimate: number;
  /** The value as a decimal, in extended precision. */
  digits?: string;
  /** y′ at the left end, for a nonlinear problem. */
  slope?: number;
  /** With a `base`: the partial sums, each with its a-priori bound where the theory gives one. */
  ranks?: { rank: number; value: Value; bound?: number }[];
  /** With a `base`: the single terms, each with the distance of its partial sum from `value`. */
  terms?: { order: number; value: Value; error: number }[];
  /** With a `base`, for a linear problem: 4 max |q − base|/w over the gap of the base eigenvalue. */
  ratio?: number;
  /** On request: the eigenvalues of step functions below and above q. */
  enclosure?: [number, number];
}

export interface Eigenvalues<Value = number> {
  method: string;
  /** By rising index. One that does not exist is left out, with a warning. */
  eigenvalues: Eigenvalue<Value>[];
  /** Present if there is one. `count` is the number of eigenvalues below it, or null if that is endless or was not needed. */
  continuousSpectrum?: { from: number; count: number | null };
  warnings: Warning[];
}

/** Normalised to ∫ w y² dx = 1, and positive just right of the left end. */
export interface Eigenfunction<Values = Float64Array> {
  index: number;
  y: Values;
  /** y′, from the right at a jump of p. */
  derivative: Values;
  /** The error of y over its peak. */
  errorEstimate: number;
}

export interface Eigenfunctions<Value = number, Values = Float64Array> extends Eigenvalues<Value> {
  x: Float64Array;
  /** One for each eigenvalue. */
  eigenfunctions: Eigenfunction<Values>[];
}
