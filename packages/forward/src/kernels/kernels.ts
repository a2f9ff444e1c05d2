/** What the WebAssembly kernels and their TypeScript twins both provide. */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import type { MatrixForm } from '@nft/poly/internal';
import type { Model } from '../model/model.js';

/** Equal stretches of time, end to end. */
export interface BlockGrid {
  start: number;
  length: number;
  count: number;
}

export type Panels = Pick<Model, 'panels' | 'coefficients'>;

/** r = −κq*, so that the first column of a transfer matrix gives the second. */
export interface SymmetricCoupling {
  model: Panels;
  kappa: Kappa;
}

/** The row q and the column r, of one or two signals each. A `background` is the constant value of a single r, whose model is zero. */
export interface FullCoupling {
  q: readonly Panels[];
  r: readonly Panels[];
  order: 2 | 3;
  background: number;
}

export type Coupling = SymmetricCoupling | FullCoupling;

export type BlockTask = BlockGrid &
  Coupling & {
    /** An even number of values of λ. */
    nodes: ComplexArray;
    /** The error allowed per unit of time. */
    tolerance: number;
  };

/** The blocks' transfer matrices, less that of a block without signal. */
export interface BlockColumns {
  /**
   * Per block, each entry at every node as pairs (re, im). The entries are A − e^{−iλL} and B of the
   * first column, or those of the full matrix by rows.
   */
  values: Float64Array;
  errors: Float64Array;
}

export function signalsOf(coupling: Coupling): readonly Panels[] {
  return 'model' in coupling ? [coupling.model] : [...coupling.q, ...coupling.r];
}

export function formOf(coupling: Coupling): MatrixForm {
  return 'model' in coupling ? coupling.kappa : { order: coupling.order };
}

/**
 * The same entries (first columns only for κ = 1) as series in the Faber polynomials of an ellipse: F₀ = 1,
 * F₁ = u = (λ − centre)/radius, F₂ = u² − 2μ, and then F_{k+1} = uF_k − μF_{k−1}.
 */
export interface BlockSeries extends BlockGrid {
  centre: number;
  radius: number;
  mu: number;
  /** At most 128. */
  terms: number;
  /** Present if the series are those of full matrices. */
  full?: Pick<FullCoupling, 'order' | 'background'>;
  /** Per block and term: the coefficient of each entry as a pair. */
  coefficients: Float64Array;
  /** Per block, how many of its terms matter. */
  kept: Float64Array;
}

/** The doubles per block in `Sweeper.matrices`, for order 2. In general there are 4·order². */
export const MATRIX_STRIDE = 16;

export interface Sweeper {
  /**
   * Per block, its transfer matrix times e^{iλL} as the pairs m₁₁ − 1, m₁₂, … by rows, and then their
   * derivatives. The array is valid until the next call of any kernel.
   */
  matrices(lambda: Complex): Float64Array;
  /**
   * Applies all those matrices to vectors, in place: each is its components as pairs, and then their
   * derivatives. They end up divided by 2^exponent, and the exponent is returned.
   */
  apply(lambda: Complex, vectors: Float64Array): number;
  /** a(λ) and a′(λ), both divided by 2^exponent. On a background, that is −2iλa/background. */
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
