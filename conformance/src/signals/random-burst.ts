import { complexArray, NftError, type Signal } from '@nft/core';
import { checkCount, checkFinite } from '@nft/core/internal';
import { fourierTransform, powerOfTwoFrom } from '../oracle/fourier.js';
import { gaussianSource } from './random.js';

export interface BurstOptions {
  samples: number;
  seed: number;
  /** The root mean square of |q|·dt, before the taper. */
  rms: number;
  /** The sampling rate over the width of the noise's band. Default 4. */
  oversampling?: number;
  /** Default 0.1. */
  dt?: number;
}

export interface Burst extends Signal {
  /** The noise fills |ξ| ≤ band = π/(2 · oversampling · dt). */
  band: number;
}

/** erfc(6) is below rounding, so a ramp is 12 of its widths long. */
const RAMP_REACH = 6;

/**
 * Band-limited Gaussian noise, centred on t = 0 and tapered to zero at both ends.
 *
 * Given 128 · oversampling samples or more, the taper at most doubles the band, to rounding.
 * Shorter bursts get steeper ramps.
 */
export function randomBurst(options: BurstOptions): Burst {
  const { rms, oversampling = 4, dt = 0.1 } = options;
  const samples = checkCount('samples', options.samples);
  const gaussian = gaussianSource(checkFinite('seed', options.seed));
  if (!(rms >= 0 && oversampling > 1 && dt > 0 && Number.isFinite(rms + oversampling + dt))) {
    throw new NftError(
      'invalid-option',
      `A burst needs finite rms ≥ 0, oversampling > 1 and dt > 0, not ${rms}, ${oversampling} and ${dt}.`,
    );
  }
  const size = powerOfTwoFrom(samples);
  const highest = Math.floor(size / (2 * oversampling));
  const spectrum = new Float64Array(2 * size);
  for (let k = -highest; k <= highest; k++) {
    const { re, im } = gaussian();
    spectrum.set([re, im], 2 * ((k + size) % size));
  }
  const noise = fourierTransform(size)(spectrum);

  let power = 0;
  for (let n = 0; n < 2 * samples; n++) power += noise[n] ** 2;
  const gain = rms / (dt * Math.sqrt(power / samples));
  const ramp = errorFunctionRamp(Math.min(4 * oversampling, samples / 32));
  const q = complexArray(samples);
  for (let n = 0; n < samples; n++) {
    const fromEnd = Math.min(n, samples - 1 - n);
    const taper = fromEnd < ramp.length ? ramp[fromEnd] : 1;
    q.re[n] = gain * taper * noise[2 * n];
    q.im[n] = gain * taper * noise[2 * n + 1];
  }
  return { q, t0: (-(samples - 1) / 2) * dt, dt, band: Math.PI / (2 * oversampling * dt) };
}

/** The running sum of a Gaussian e^{−(n/width)²}, from 0 to 1. Its spectrum falls like e^{−(ω·width/2)²}. */
function errorFunctionRamp(width: number): Float64Array {
  const reach = Math.ceil(RAMP_REACH * width);
  const ramp = new Float64Array(2 * reach + 1);
  let sum = 0;
  for (let n = 0; n < ramp.length; n++) {
    ramp[n] = sum;
    sum += Math.exp(-(((n - reach) / width) ** 2));
  }
  return ramp.map((value) => value / sum);
}
