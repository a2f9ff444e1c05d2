/** What the WebAssembly kernels and their TypeScript twins both provide. */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import type { Model } from '../model/model.js';

/** Equal stretches of time, end to end. */
export interface BlockGrid {
  start: number;
  length: number;
  count: number;
}

export interface BlockTask extends BlockGrid {
  model: Pick<Model, 'panels' | 'coefficients'>;
  /** An even number of values of λ. */
  nodes: ComplexArray;
  kappa: Kappa;
  /** The error allowed per unit of time. */
  tolerance: number;
}

/** First columns (A, B) of the blocks' transfer matrices. */
export interface BlockColumns {
  /** Per block, A − e^{−iλL} at every node as pairs (re, im), and then B. */
  values: Float64Array;
  errors: Float64Array;
}

/**
 * The same columns, for κ = 1, as series in the Faber polynomials of an ellipse: F₀ = 1,
 * F₁ = u = (λ − centre)/radius, F₂ = u² − 2μ, and then F_{k+1} = uF_k − μF_{k−1}.
 */
export interface BlockSeries extends BlockGrid {
  centre: number;
  radius: number;
  mu: number;
  /** At most 128. */
  terms: number;
  /** Per block and term: the coefficient of A − e^{−iλL} as a pair, then that of B. */
  coefficients: Float64Array;
  /** Per block, how many of its terms matter. */
  kept: Float64Array;
}

/** The doubles per block in `Sweeper.matrices`. */
export const MATRIX_STRIDE = 16;

export interface Sweeper {
  /**
   * Per block, its transfer matrix times e^{iλL} as the pairs m₁₁ − 1, m₁₂, m₂₁, m₂₂, and then their
   * derivatives. The array is valid until the next call of any kernel.
   */
  matrices(lambda: Complex): Float64Array;
  /** a(λ) and a′(λ), both divided by 2^exponent. */
  product(lambda: Complex): { value: Complex; slope: Complex; exponent: number };
}

export interface ForwardKernels {
  scatterBlocks(task: BlockTask): BlockColumns;
  /** Sweepers live until `work` returns. */
  withSweepers<T>(work: (load: (series: BlockSeries) => Sweeper) => T): T;
}

/** The largest |Re λ| + |Im λ|, which bounds how fast the free solution changes. */
export function reachOf({ re, im }: ComplexArray): number {
  return re.reduce((most, x, j) => Math.max(most, Math.abs(x) + Math.abs(im[j])), 0);
}
