/** What the WebAssembly kernels and their TypeScript twins both provide. */
import type { Kappa } from '@nft/core';

/**
 * From the last layer to the first, a solution x drifts by diag(d*, d) and is then mixed by
 * c [[1, −κρ*], [ρ, 1]]. A solution is four planes, Re x₁, Im x₁, Re x₂ and Im x₂, each with an entry
 * for every d. Their number is even.
 */
export interface Row {
  /** c, Re cρ and Im cρ of each layer. */
  layers: Float64Array;
  /** The planes Re d and Im d. */
  drifts: Float64Array;
  kappa: Kappa;
}

export interface GratingKernels {
  /** What becomes of x. */
  sweep(row: Row, x: Float64Array): Float64Array;
  /** For each layer a pair: Σ (y₁x₁)* + κy₂x₂ over all d, with x just before its mixing and y just after. */
  overlaps(row: Row, x: Float64Array, y: Float64Array): Float64Array;
}
