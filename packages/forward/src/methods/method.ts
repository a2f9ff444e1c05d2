import type { Backend, ComplexArray, Kappa, Method, Signal } from '@nft/core';

export interface ScatterOptions {
  kappa: Kappa;
  /** A method of fixed order has no use for it. */
  tolerance: number;
  backend?: Backend;
}

/**
 * A way to compute a and b on the real axis. `forward` measures its error against the default
 * method, and finds the bound states in the same way whichever is chosen.
 */
export interface ForwardMethod extends Method {
  scatter(
    signal: Signal,
    xi: Float64Array,
    options: ScatterOptions,
  ): { a: ComplexArray; b: ComplexArray };
}
