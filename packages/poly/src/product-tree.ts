/**
 * Products of many polynomials, or of many 2 × 2 matrices of polynomials, in O(n log² n): Wahls and
 * Poor, "Fast Numerical Nonlinear Fourier Transforms", Algorithm 1. Every partial product is divided
 * by a power of two, so nothing overflows. The error is about 1e-16 of the largest coefficient.
 */
import { NftError, type ComplexArray } from '@nft/core';
import { checkValues } from './checks.js';
import { polyKernels, type BackendOption } from './kernels/select.js';

/** The entries m₁₁, m₁₂, m₂₁, m₂₂, each as coefficients by rising power. */
export type PolynomialMatrix = readonly [ComplexArray, ComplexArray, ComplexArray, ComplexArray];

/** The true product is `product` times 2^`exponent`. */
export interface ScaledProduct<T> {
  product: T;
  exponent: number;
}

/** Coefficients go by rising power. */
export function multiplyPolynomials(
  factors: readonly ComplexArray[],
  options: BackendOption = {},
): ScaledProduct<ComplexArray> {
  checkFactors(factors);
  const matrices = factors.map((factor) => [factor]);
  const { product, exponent } = multiply(matrices, 1, options);
  return { product: product[0], exponent };
}

/** The first factor stands leftmost. */
export function multiplyPolynomialMatrices(
  factors: readonly PolynomialMatrix[],
  options: BackendOption = {},
): ScaledProduct<PolynomialMatrix> {
  checkFactors(factors);
  const { product, exponent } = multiply(factors, 2, options);
  return { product: [product[0], product[1], product[2], product[3]], exponent };
}

function checkFactors(factors: unknown): void {
  if (Array.isArray(factors) && factors.length > 0) return;
  throw new NftError('invalid-option', 'factors must be an array of at least one factor.');
}

function multiply(
  factors: readonly (readonly ComplexArray[])[],
  order: 1 | 2,
  options: BackendOption,
): ScaledProduct<ComplexArray[]> {
  const cells = order * order;
  const starts = new Float64Array(factors.length + 1);
  factors.forEach((entries, i) => {
    for (let cell = 0; cell < cells; cell++) checkValues(`factor ${i}`, entries?.[cell]);
    starts[i + 1] = starts[i] + Math.max(...entries.map((entry) => entry.re.length));
  });
  const packed = new Float64Array(2 * cells * starts[factors.length]);
  factors.forEach((entries, i) => {
    const n = starts[i + 1] - starts[i];
    for (let cell = 0; cell < cells; cell++) {
      packed.set(entries[cell].re, 2 * (cells * starts[i] + n * cell));
      packed.set(entries[cell].im, 2 * (cells * starts[i] + n * cell) + n);
    }
  });
  const kernels = polyKernels(options.backend);
  const { data, exponent } = kernels.multiplyMatrices({ order, data: packed, starts });
  return { product: unpackEntries(data, cells), exponent };
}

/** The entries of a packed matrix. */
export function unpackEntries(data: Float64Array, cells: number): ComplexArray[] {
  const n = data.length / (2 * cells);
  return Array.from({ length: cells }, (_, cell) => ({
    re: data.slice(2 * n * cell, 2 * n * cell + n),
    im: data.slice(2 * n * cell + n, 2 * n * (cell + 1)),
  }));
}
