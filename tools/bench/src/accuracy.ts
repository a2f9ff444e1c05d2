/** Errors, in the measure that `tolerance` bounds. A NaN stays a NaN, and so meets no accuracy. */
import type { Complex, ComplexArray, UniformGrid } from '@nft/core';
import { abs, at, distance } from '@nft/core/internal';

export interface Coefficients {
  a: ComplexArray;
  b: ComplexArray;
}

/** The true a and b at one point of the grid of ξ. */
export interface ExactPoint {
  index: number;
  a: Complex;
  b: Complex;
}

export interface Soliton {
  lambda: Complex;
  norming: Complex | null;
}

export function gridPoint({ from, to, count }: UniformGrid, index: number): number {
  return from + ((to - from) * index) / (count - 1);
}

export function continuousError(found: Coefficients, exact: ExactPoint[]): number {
  const errors = exact.flatMap(({ index, a, b }) => [
    mixedError(at(found.a, index), a),
    mixedError(at(found.b, index), b),
  ]);
  return Math.max(...errors);
}

/** Infinite if a soliton is missing or spurious. `exact` is sorted by falling Im λ. */
export function discreteError(found: Soliton[], exact: Soliton[]): number {
  if (found.length !== exact.length) return Infinity;
  const sorted = found.toSorted((x, y) => y.lambda.im - x.lambda.im);
  const errors = sorted.flatMap(({ lambda, norming }, k) => [
    mixedError(lambda, exact[k].lambda),
    relativeError(norming, exact[k].norming),
  ]);
  return Math.max(0, ...errors);
}

/** The worst error of a sample, over the peak of the true samples. */
export function signalError(found: ComplexArray, exact: ComplexArray): number {
  let [worst, peak] = [0, 0];
  for (let n = 0; n < exact.re.length; n++) {
    worst = Math.max(worst, distance(at(found, n), at(exact, n)));
    peak = Math.max(peak, abs(at(exact, n)));
  }
  return worst / peak;
}

function mixedError(found: Complex, exact: Complex): number {
  return distance(found, exact) / Math.max(1, abs(exact));
}

function relativeError(found: Complex | null, exact: Complex | null): number {
  return found && exact ? distance(found, exact) / abs(exact) : Infinity;
}
