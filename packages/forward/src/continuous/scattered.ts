import type { ComplexArray, Pair } from '@nft/core';
import { complexArray } from '@nft/core/internal';

/** a and b at some real ξ, in cell units. They, `error` and `gain` are to be multiplied by e^{logScale}. */
export interface Scattered {
  a: ComplexArray;
  b: ComplexArray;
  /** In two polarisations, the unit vector that b is to be multiplied by. */
  direction?: Pair<ComplexArray>;
  /** The error of the computation. */
  error: Float64Array;
  /** The error that a change of the signal causes, per unit of ∫|δq|. */
  gain: Float64Array;
  /** The error of the phase of b, from rounding ξt. */
  turnError: Float64Array;
  logScale: Float64Array;
  /** The integrand of the trace formula, if that is not −(κ/π) ln|a|², and its error. */
  density?: Float64Array;
  densityError?: Float64Array;
}

export function emptyScattered(count: number): Scattered {
  return {
    a: complexArray(count),
    b: complexArray(count),
    error: new Float64Array(count),
    gain: new Float64Array(count),
    turnError: new Float64Array(count),
    logScale: new Float64Array(count),
  };
}
