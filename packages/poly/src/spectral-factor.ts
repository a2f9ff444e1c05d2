/**
 * Spectral factorisation by Kolmogorov's method. If A has no zeros in |w| < 1, then ln A is a power
 * series there, and its real part on the circle fixes it: the positive powers of ln|A|, doubled.
 */
import { NftError, type ComplexArray, type Warning } from '@nft/core';
import {
  checkOptionNames,
  checkTolerance,
  complexArray,
  EPSILON,
  LIMITS,
  modulus,
  rounded,
} from '@nft/core/internal';
import { checkValues } from './checks.js';
import { inverseTransform, transform } from './fft.js';
import type { PolyKernels } from './kernels/kernels.js';
import { polyKernels, type BackendOption } from './kernels/select.js';
import { coefficientsFromMidpoints, valuesAtMidpoints } from './midpoints.js';
import { nextPowerOfTwo } from './roots-of-unity.js';

export interface SpectralFactorOptions extends BackendOption {
  /** Bounds the error of a coefficient over the root mean square of |A|. Default 1e-10. */
  tolerance?: number;
}

export interface SpectralFactor {
  factor: ComplexArray;
  errorEstimate: number;
  warnings: Warning[];
}

/** A short polynomial may be oversampled to this many points, and a long one 16 times. */
const MOST_POINTS = 2 ** 20;

/**
 * arg A from ln|A|, for the A that has no zeros in |w| < 1 and is positive at 0. The values stand at
 * any number of evenly spaced points of the circle, anticlockwise from any start. The phase is
 * continuous, not reduced modulo 2π.
 */
export function minimumPhase(logModulus: Float64Array, kernels: PolyKernels): Float64Array {
  const size = logModulus.length;
  const { re, im } = transform({ re: logModulus, im: new Float64Array(size) }, kernels);
  // The constant and the power size/2 are real on the grid, so they add nothing to the phase.
  for (let k = 0; k < size; k++) {
    const weight = k > 0 && 2 * k < size ? 2 : 0;
    re[k] *= weight;
    im[k] *= weight;
  }
  return inverseTransform({ re, im }, kernels).im;
}

/** The values of that A itself, at the same points. */
export function minimumPhaseFactor(logModulus: Float64Array, kernels: PolyKernels): ComplexArray {
  const phase = minimumPhase(logModulus, kernels);
  const values = complexArray(phase.length);
  for (let j = 0; j < phase.length; j++) {
    const size = Math.exp(logModulus[j]);
    values.re[j] = size * Math.cos(phase[j]);
    values.im[j] = size * Math.sin(phase[j]);
  }
  return values;
}

/**
 * The `terms` coefficients of that A, given ln|A| at the midpoints of any number of equal arcs. The
 * number doubles until the coefficients settle, or would pass `mostPoints`. A zero at a distance δ
 * from the circle leaves an error of about e^{−δ·points/2}/points.
 */
export function factorOfModulus(
  logModulusAt: (points: number) => Float64Array,
  terms: number,
  { tolerance, mostPoints }: { tolerance: number; mostPoints: number },
  kernels: PolyKernels,
): { factor: ComplexArray; errorEstimate: number } {
  const factorAt = (points: number): ComplexArray => {
    const values = minimumPhaseFactor(logModulusAt(points), kernels);
    const factor = coefficientsFromMidpoints(values, terms, kernels);
    factor.im[0] = 0;
    return factor;
  };
  let points = Math.max(32, 2 * nextPowerOfTwo(terms));
  for (let coarse = factorAt(points); ;) {
    points *= 2;
    const factor = factorAt(points);
    let [change, energy] = [0, 0];
    for (let k = 0; k < terms; k++) {
      change += (factor.re[k] - coarse.re[k]) ** 2 + (factor.im[k] - coarse.im[k]) ** 2;
      energy += factor.re[k] ** 2 + factor.im[k] ** 2;
    }
    // With zeros on the circle a doubling only halves the error, which then equals the change.
    const errorEstimate = 2 * Math.sqrt(change / energy) + 8 * EPSILON;
    if (errorEstimate <= tolerance || 2 * points > mostPoints) return { factor, errorEstimate };
    coarse = factor;
  }
}

/**
 * The polynomial A without zeros in |w| < 1, and with A₀ > 0, whose squared modulus on the circle is
 *
 *     |A|² = Φ₀ + 2 Re Σ Φₖwᵏ,    that is    Φₖ = Σⱼ Aⱼ₊ₖAⱼ*.
 *
 * Costs O(m log m) for m points of the circle: four times as many as coefficients, or more where a
 * zero lies near the circle.
 */
export function spectralFactor(
  autocorrelation: ComplexArray,
  options: SpectralFactorOptions = {},
): SpectralFactor {
  checkValues('autocorrelation', autocorrelation);
  checkOptionNames(options, ['tolerance', 'backend']);
  const tolerance = checkTolerance(options.tolerance ?? 1e-10);
  const kernels = polyKernels(options.backend);
  const terms = autocorrelation.re.length;
  if (terms > LIMITS.samples / 4) {
    throw new NftError(
      'limit-exceeded',
      `The autocorrelation has ${terms} terms, above the limit of ${LIMITS.samples / 4} (2^22). Use fewer.`,
    );
  }
  const mean = autocorrelation.re[0];
  if (!(mean > 0 && Math.abs(autocorrelation.im[0]) <= 1e-12 * mean)) {
    throw new NftError(
      'invalid-option',
      `The autocorrelation starts with ${mean} + ${autocorrelation.im[0]}i. Give it from lag 0, where it is real and above 0.`,
    );
  }
  const series = {
    re: autocorrelation.re.map((x, k) => (k === 0 ? 1 : 2 * (x / mean))),
    im: autocorrelation.im.map((x, k) => (k === 0 ? 0 : 2 * (x / mean))),
  };
  const mostPoints = Math.min(LIMITS.samples, Math.max(MOST_POINTS, 16 * nextPowerOfTwo(terms)));
  const { factor, errorEstimate } = factorOfModulus(
    (points) => halfLogarithm(series, mean, points, kernels),
    terms,
    { tolerance, mostPoints },
    kernels,
  );
  const unit = Math.sqrt(mean);
  const message = `The factor is good to ${rounded(errorEstimate)}, not ${tolerance}: the squared modulus vanishes on or near the unit circle. Raise the autocorrelation at lag 0 a little, or the tolerance.`;
  return {
    factor: { re: factor.re.map((x) => x * unit), im: factor.im.map((x) => x * unit) },
    errorEstimate,
    warnings: errorEstimate <= tolerance ? [] : [{ code: 'tolerance-not-reached', message }],
  };
}

/** ½ ln Re(series) at the midpoints. Values that rounding cannot tell from 0 are raised to its level. */
function halfLogarithm(
  series: ComplexArray,
  unit: number,
  points: number,
  kernels: PolyKernels,
): Float64Array {
  const bound = series.re.reduce((sum, re, k) => sum + modulus(re, series.im[k]), 0);
  return valuesAtMidpoints(series, points, kernels).re.map((value, j) => {
    if (value > -1e-13 * bound) return Math.log(Math.max(value, EPSILON * bound)) / 2;
    throw new NftError(
      'invalid-option',
      `No polynomial has this autocorrelation: the squared modulus would be ${rounded(value * unit)} at the angle ${rounded((Math.PI * (2 * j + 1)) / points, 4)}. Raise the autocorrelation at lag 0.`,
    );
  });
}
