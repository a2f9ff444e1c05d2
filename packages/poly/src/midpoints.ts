/**
 * Polynomials at the midpoints of n equal arcs of the circle, wⱼ = e^{iπ(2j + 1)/n}. For even n these
 * miss w = ±1, where real polynomials tend to vanish.
 */
import type { ComplexArray } from '@nft/core';
import { complexArray } from '@nft/core/internal';
import { transform } from './fft.js';
import type { PolyKernels } from './kernels/kernels.js';

/** cₖ e^{ik·angle} · factor for the first `terms` coefficients, padded with zeros to `length`. */
function turned(
  { re, im }: ComplexArray,
  terms: number,
  length: number,
  angle: number,
  factor: number,
): ComplexArray {
  const result = complexArray(length);
  for (let k = 0; k < terms; k++) {
    const cos = factor * Math.cos(k * angle);
    const sin = factor * Math.sin(k * angle);
    result.re[k] = re[k] * cos - im[k] * sin;
    result.im[k] = re[k] * sin + im[k] * cos;
  }
  return result;
}

/** Needs at least as many points as coefficients. */
export function valuesAtMidpoints(
  coefficients: ComplexArray,
  points: number,
  kernels: PolyKernels,
): ComplexArray {
  const { re, im } = turned(coefficients, coefficients.re.length, points, Math.PI / points, 1);
  // Exchanging the two planes before and after reverses the sign of the exponent.
  const values = transform({ re: im, im: re }, kernels);
  return { re: values.im, im: values.re };
}

/** The first `terms` coefficients of the polynomial that interpolates the values. */
export function coefficientsFromMidpoints(
  values: ComplexArray,
  terms: number,
  kernels: PolyKernels,
): ComplexArray {
  const points = values.re.length;
  return turned(transform(values, kernels), terms, terms, -Math.PI / points, 1 / points);
}
