/** What the WebAssembly kernels and their TypeScript twins both provide. */
import type { ComplexArray, Kappa } from '@nft/core';

/** A real matrix, by rows, to apply to windows of `taps` complex numbers, each `hop` after the last. */
export interface FilterBank {
  matrix: Float64Array;
  rows: number;
  taps: number;
  hop: number;
}

/** Square matrices of polynomials. Each factor holds its entries by rows: real parts, then imaginary. */
export interface PackedFactors {
  order: 1 | 2;
  data: Float64Array;
  /** The running total of the factors' numbers of coefficients, from 0. */
  starts: Float64Array;
}

/** Square matrices of polynomials of one length. Each holds its entries by rows, as pairs (re, im) by rising power. */
export interface StepTable {
  order: number;
  terms: number;
  data: Float64Array;
}

/** How the leaves under one node of the scattering tree are multiplied. */
export interface NodePlan {
  /** Chebyshev coefficients that are kept. */
  terms: number;
  /** The length of the FFT. */
  size: number;
  /** The leaves are shared evenly among this many children, the larger ones first. */
  children: number;
}

/** First columns (A, B) of matrices with the symmetry of κ, or full matrices of an order, by rows. */
export type MatrixForm = Kappa | { order: 2 | 3 };

/** How many series stand for one matrix. */
export function entriesOf(form: MatrixForm): number {
  return typeof form === 'number' ? 2 : form.order ** 2;
}

/** The number of grid values that `gather` sums for each position. */
export const GATHER_WIDTH = 16;

export interface PolyKernels {
  /** X_k = Σ x_j e^{−2πijk/n}, for a length that is a power of two. */
  fft(values: ComplexArray): ComplexArray;

  /** Complex pairs in and out: `rows` results for each of `count` windows. */
  filterBank(bank: FilterBank, pairs: Float64Array, count: number): Float64Array;

  /**
   * For each grid and position x, the weighted sum of entries ⌊x⌋ … ⌊x⌋ + 15. Row k of `window` holds
   * the weights' Chebyshev coefficients of degree k, in the fraction of x mapped to [−1, 1].
   */
  gather(window: Float64Array, grids: Float64Array[], positions: Float64Array): Float64Array[];

  /** The product, packed like one factor and divided by 2^exponent. */
  multiplyMatrices(factors: PackedFactors): { data: Float64Array; exponent: number };

  /** The product of two or more leaves, and the largest |A| or entry of any partial product. Plans go by leaf count. */
  multiplyScattering(
    leaves: Float64Array,
    count: number,
    plans: ReadonlyMap<number, NodePlan>,
    form: MatrixForm,
  ): { series: Float64Array; peak: number };

  /** At most `passes` of Aberth's iteration from one start for each root. `open` roots have not converged. */
  refineRoots(
    coefficients: ComplexArray,
    starts: ComplexArray,
    passes: number,
  ): { roots: ComplexArray; open: number };

  /**
   * One column of the product, in which the first step stands rightmost, without forming its
   * coefficients. For each point: value and derivative of each row, as (re, im), then the binary exponent.
   */
  sweepSteps(table: StepTable, column: number, points: ComplexArray): Float64Array;
}
