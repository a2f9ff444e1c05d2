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

export type InverseKernels = PeelingKernels;
