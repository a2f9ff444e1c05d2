/** FNFT's inverse transform of radiation, in our types. */
import type { Complex, ComplexArray, Kappa, Sampling } from '@nft/core';
import { timeGrid } from '@nft/core/internal';
import { gridPoint } from '../accuracy.js';
import type { Trial } from '../search.js';
import type { Fnft } from './fnft-library.js';
import { separated } from './fnft.js';

/** The two values of `fnft_nse_discretization_t` that the inverse transform takes. */
const SCHEMES = { '2SPLIT2_MODAL': 0, '2SPLIT2A': 4 };

/** Values of `fnft_nsev_inverse_cstype_t` and of `fnft_nsev_inverse_csmethod_t`. */
const QUANTITIES = { reflection: 0, b: 1 };
const [DEFAULT_METHOD, ITERATIVE_METHOD] = [0, 2];

export type Quantity = keyof typeof QUANTITIES;

export interface InverseSettings {
  scheme: keyof typeof SCHEMES;
  quantity: Quantity;
  /** Values of ξ for each sample. */
  density: number;
  /** Whether a and b are found by iteration, which needs a density of 1. */
  iterative?: boolean;
  /** That of the spectral factorisation, which b and the iteration need. */
  oversampling?: number;
}

/** The likely winner comes first, so that the search can leave the others early. */
export const INVERSE_SETTINGS = (['2SPLIT2_MODAL', '2SPLIT2A'] as const).flatMap(
  (scheme): InverseSettings[] => [
    ...[1, 2].map((density) => ({ scheme, quantity: 'reflection' as const, density })),
    ...[1, 2, 8].map((oversampling) => ({
      scheme,
      quantity: 'b' as const,
      density: 1,
      oversampling,
    })),
    { scheme, quantity: 'reflection', density: 1, iterative: true, oversampling: 1 },
  ],
);

/** Samples the spectrum at once, so that the trial times only the transform. */
export function fnftInverse(
  fnft: Fnft,
  spectrum: Record<Quantity, (xi: number) => Complex> & { kappa: Kappa },
  sampling: Sampling,
  { scheme, quantity, density, iterative, oversampling }: InverseSettings,
): Trial<ComplexArray> {
  const { t0, dt, count: samples } = timeGrid(sampling);
  const times = Float64Array.of(t0, t0 + (samples - 1) * dt);
  const count = density * samples;
  const ends = new Float64Array(2);
  if (fnft.inverseXi(samples, times, count, ends, SCHEMES[scheme]) !== 0) {
    throw new Error(`FNFT has no grid of ${count} ξ for ${samples} samples.`);
  }
  const values = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    const { re, im } = spectrum[quantity](gridPoint({ from: ends[0], to: ends[1], count }, k));
    values.set([re, im], 2 * k);
  }
  const options = {
    ...fnft.inverseDefaults,
    scheme: SCHEMES[scheme],
    continuousType: QUANTITIES[quantity],
    method: iterative ? ITERATIVE_METHOD : DEFAULT_METHOD,
    ...(oversampling && { oversampling }),
  };
  const extras = `${iterative ? ', iterative' : ''}${oversampling ? `, oversampling ${oversampling}` : ''}`;
  return {
    settings: `${scheme}, ${quantity} at ${count} ξ${extras}, ${samples} samples`,
    run: () => {
      const q = new Float64Array(2 * samples);
      const given = [count, values.slice(), ends, 0, null, null] as const;
      const status = fnft.inverse(...given, samples, q, times, spectrum.kappa, options);
      return status === 0 ? separated(q) : null;
    },
  };
}
