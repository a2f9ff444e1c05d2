import type { Complex, ComplexArray, DualSignal, Method, Pair } from '@nft/core';
import type { ScatterOptions } from '../../methods/method.js';

/** A way to the spectrum of two polarisations. `forward` measures its error against the default method. */
export interface ManakovMethod extends Method {
  scatter(
    signal: DualSignal,
    xi: Float64Array,
    options: ScatterOptions,
  ): { a: ComplexArray; b: Pair<ComplexArray> };
  /**
   * The method's own simple bound state next to `lambda`, an eigenvalue that the default method found.
   * Without this function the bound states are those of the default method.
   */
  boundState?(
    signal: DualSignal,
    lambda: Complex,
  ): { lambda: Complex; logNorming: Pair<Complex>; logResidue: Pair<Complex> };
}
