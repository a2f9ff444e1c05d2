import type { Backend, Complex, Kappa, Method, Signal } from '@nft/core';

/** A closed rectangle of the λ-plane. */
export interface SpectralBox {
  re: readonly [number, number];
  im: readonly [number, number];
}

export interface LocateOptions {
  kappa: Kappa;
  box: SpectralBox;
  /** A method of fixed order has no use for it. */
  tolerance: number;
  backend?: Backend;
}

/**
 * Roots in any order, each repeated by its multiplicity. A multiple root may come as several close
 * ones, and roots outside the box may be left in. A list that the method does not compute is absent.
 */
export interface PeriodicRoots {
  /** The roots of Δ² − 1. */
  main: Complex[];
  /** The roots of M₁₂, with M taken from the start of the window, half a step before the first sample. */
  auxiliary?: Complex[];
  /** For κ = −1, the real roots of Im M₁₁ − Im M₂₁ and of Im M₁₁ − Re M₂₁. */
  maAblowitz?: { rho: number[]; xi: number[] };
}

/**
 * A way to find the spectra of the nonlinear Schrödinger equation for a signal whose window is one
 * period. `periodic` measures its errors against the default method, and checks it against the count.
 * A method that cannot serve a problem, such as one κ or so many samples, throws an `NftError`.
 */
export interface PeriodicMethod extends Method {
  locate(signal: Signal, options: LocateOptions): PeriodicRoots;
}
