/** A discretisation of v′ = [[−iλ, q], [−κq*, iλ]] v that takes one step for each sample's cell. */
import type { Backend, Complex, ComplexArray, Kappa, Method, Signal } from '@nft/core';

/** The scheme's own a, da/dλ and b. A value beyond the range of a double is not finite. */
export interface SchemeValue {
  a: Complex;
  aDerivative: Complex;
  /** From a one-way sweep: off the real axis it is no norming constant. */
  b: Complex;
}

/** The scheme's a as a polynomial in w, times a factor without zeros. */
export interface PolynomialForm {
  /** By rising power of w, on an arbitrary scale. */
  coefficients: ComplexArray;
  /** The upper half plane of λ lies inside the unit circle of w. */
  lambdaOf(w: Complex): Complex;
}

/** A scheme, prepared for one signal. */
export interface Discretisation {
  /** O(D) for each λ. Many at once cost less than each alone. */
  at(lambdas: readonly Complex[]): SchemeValue[];
  /** O(D log² D). Only schemes with a fast form have it. */
  polynomial?(): PolynomialForm;
}

export interface Scheme extends Method {
  order: number;
  /** Nanoseconds for one step at one λ, roughly: what the limit on work goes by. */
  cost: number;
  discretise(signal: Signal, kappa: Kappa, backend?: Backend): Discretisation;
}
