/** The shape that `periodic` of @nft/forward gives, stated here so that files need no solver. */
import type { Complex, ComplexArray, Kappa, Warning } from '@nft/core';

export interface StoredPeriodicSpectrum {
  equation: string;
  kappa?: Kappa;
  only?: string;
  grid: { t0: number; dt: number; count: number };
  phase: number;
  method: string;
  interpolation: string;
  box: { re: readonly [number, number]; im: readonly [number, number] };
  main: readonly {
    lambda: Complex;
    multiplicity: number;
    discriminant: number;
    errorEstimate: number;
    spread?: number;
  }[];
  auxiliary: readonly Complex[];
  secondAuxiliary?: readonly Complex[];
  maAblowitz?: { rho: readonly Complex[]; xi: readonly Complex[] };
  auxiliaryErrorEstimate: number;
  auxiliarySpread?: number;
  bands: readonly { from: number; to: number }[];
  spines: readonly ComplexArray[];
  monodromy?: Record<'lambda' | 'discriminant' | 'm11' | 'm12' | 'm21' | 'm22', ComplexArray> & {
    logScale?: Float64Array;
    errorEstimate: number;
  };
  checks: object;
  warnings: readonly Warning[];
  /** For the envelope of a sea record: its facts, and what `unstableModes` gives. */
  sea?: object;
  unstableModes?: readonly {
    lambda: Complex;
    amplitude: number;
    frequency: number;
    errorEstimate: number;
  }[];
}
