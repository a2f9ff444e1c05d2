/** What the WebAssembly kernels and their TypeScript twins both provide. */
import type { ComplexArray, Kappa } from '@nft/core';

/**
 * The scattering data of kicks Qₙ ≈ h q(tₙ), the last at t = T, as power series in w = e^{2iξh}:
 * A ≈ a and B ≈ b e^{2iξT}, of equal length. Only their ratio matters for peeling.
 */
export interface SeriesPair {
  a: ComplexArray;
  b: ComplexArray;
}

export interface PeelingKernels {
  /**
   * The ratio r = −κQ* of each kick, from the last backwards, in O(n²). There are fewer than n if the
   * peeling breaks down, as it does when |r| ≥ 1 for κ = −1.
   */
  peelLayers(pair: SeriesPair, kappa: Kappa): ComplexArray;

  /** The same in O(n log² n). */
  peelFast(pair: SeriesPair, kappa: Kappa): ComplexArray;
}

export type Precision = 'double' | 'double-double';

/**
 * Complex numbers in a kernel's memory, two at a time: two real parts, two imaginary parts and, in
 * double-double, the four low words. Both fields count doubles.
 */
export interface Row {
  start: number;
  /** From one pair to the next: 4, 8 in double-double, or 0 for a constant. */
  step: number;
}

/** Vectors of two components, or of three. Only `rescale` and `addProjection` look at the third. */
export type VectorRow = readonly [Row, Row, ...Row[]];

/** Operations on the first n entries of rows, and one more if n is odd. Outputs may be inputs too. */
export interface RowArithmetic {
  /** The start of `length` new zeros. */
  allocate: (length: number) => number;
  /** All rows, valid until the next allocation. */
  memory: () => Float64Array;
  /** out ← xy + z, where y and z may be constants. */
  multiplyAdd: (n: number, out: Row, x: Row, y: Row, z: Row) => void;
  /** out ← x*. */
  conjugate: (n: number, out: Row, x: Row) => void;
  /** v ← (u₁*v₁ + u₂*v₂, u₁v₂ − u₂v₁): the components of v along u, which may be constant, and across it. */
  rotate: (n: number, u: VectorRow, v: VectorRow) => void;
  /** Multiplies v by the power of two that brings its largest part into [1, 2), and stores that. */
  rescale: (n: number, v: VectorRow, factor: Row) => void;
  /** v ← (1, e^z), over the power of two nearest to |e^z| if that is above 1. In double only. */
  exponential: (n: number, z: Row, v: VectorRow) => void;
  /** out ← out + weight · (v₁v₂)* / |v|², in the high words alone. */
  addProjection: (n: number, out: Row, v: VectorRow, weight: number) => void;
}

export interface RowKernels {
  /** About how many times longer they take than the WebAssembly kernels. */
  slowness: number;
  /** The rows that `work` allocates last until it returns. */
  withRows<T>(precision: Precision, work: (arithmetic: RowArithmetic) => T): T;
}

export type InverseKernels = PeelingKernels & RowKernels;
