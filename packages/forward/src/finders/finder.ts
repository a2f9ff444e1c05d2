import type { Backend, Complex, Method, Progress, Signal } from '@nft/core';

export interface FinderOptions {
  /** A finder of fixed order has no use for it. */
  tolerance: number;
  backend?: Backend;
  onProgress?: (progress: Progress) => void;
}

export interface FoundEigenvalue {
  /** In the upper half plane. */
  lambda: Complex;
  /** Default 1. */
  multiplicity?: number;
  /** ln b(λ), if the finder has a way of its own to it. Else two-sided sweeps at its λ give b. */
  logNorming?: Complex;
}

/**
 * A way to find the zeros of a for a focusing signal. `forward` measures its errors against the
 * default search, and warns if it disagrees with the count.
 */
export interface BoundStateFinder extends Method {
  find(signal: Signal, options: FinderOptions): FoundEigenvalue[];
}
