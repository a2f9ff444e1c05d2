/** Whether two polynomials are the scattering data of finitely many layers. */
import { NftError, type Backend, type ComplexArray, type Kappa } from '@nft/core';
import { checkKappa, checkOptionNames, checkTolerance, LIMITS, modulus } from '@nft/core/internal';
import {
  checkValues,
  nextPowerOfTwo,
  polyKernels,
  valuesAtMidpoints,
  type PolyKernels,
} from '@nft/poly/internal';

export interface RealisabilityOptions {
  /** 1 (focusing, the default) or −1 (defocusing). */
  kappa?: Kappa;
  /** Bounds `modulusError` and `phaseError`. Default 1e-8. */
  tolerance?: number;
  backend?: Backend;
}

export interface Realisability {
  /** Whether all three conditions hold. */
  realisable: boolean;
  /** The largest | |A|² + κ|B|² − 1 | over max(1, |A|²), among at least four points of the circle for each coefficient. */
  modulusError: number;
  /** The number of zeros of A in |w| < 1. For κ = +1 they are bound states. */
  zerosInDisc: number;
  /** |arg A₀|. */
  phaseError: number;
}

/**
 * Tests A(w) and B(w), given by rising powers of w = e^{2iξh}, against conditions (7) to (9) of Wahls
 * and Vaibhav, "Fast Inverse Nonlinear Fourier Transforms for Fiber Bragg Grating Design and Related
 * Problems". They hold just if some layers without bound states have these data. Costs O(n log n).
 */
export function realisability(
  pair: { a: ComplexArray; b: ComplexArray },
  options: RealisabilityOptions = {},
): Realisability {
  checkValues('a', pair?.a);
  checkValues('b', pair.b);
  checkOptionNames(options, ['kappa', 'tolerance', 'backend']);
  const kappa = checkKappa(options.kappa ?? 1);
  const tolerance = checkTolerance(options.tolerance ?? 1e-8);
  const poly = polyKernels(options.backend);
  const terms = Math.max(pair.a.re.length, pair.b.re.length);
  if (terms > LIMITS.samples / 4) {
    throw new NftError(
      'limit-exceeded',
      `The pair has ${terms} terms, above the limit of ${LIMITS.samples / 4} (2^22). Use fewer.`,
    );
  }
  const points = Math.max(64, 4 * nextPowerOfTwo(terms));
  const [a, b] = [pair.a, pair.b].map((series) => valuesAtMidpoints(series, points, poly));
  let modulusError = 0;
  for (let j = 0; j < points; j++) {
    const sizeOfA = modulus(a.re[j], a.im[j]);
    const unit = Math.max(1, sizeOfA);
    const sum = (sizeOfA / unit) ** 2 + kappa * (modulus(b.re[j], b.im[j]) / unit) ** 2;
    const error = Math.abs(sum - 1 / unit / unit);
    modulusError = Math.max(modulusError, Number.isNaN(error) ? Infinity : error);
  }
  const zerosInDisc = windingNumber(pair.a, points, poly);
  const phaseError = Math.abs(Math.atan2(pair.a.im[0], pair.a.re[0]));
  const realisable =
    modulusError <= tolerance && zerosInDisc === 0 && phaseError <= tolerance && pair.a.re[0] > 0;
  return { realisable, modulusError, zerosInDisc, phaseError };
}

/**
 * How often A goes round 0, on a circle just small enough to leave out zeros with |w| = 1. The points
 * double until no step is longer than half its distance from 0, or there are 2²⁰ of them.
 */
function windingNumber(series: ComplexArray, least: number, poly: PolyKernels): number {
  const largest = series.re.reduce((most, re, k) => Math.max(most, modulus(re, series.im[k])), 0);
  if (largest === 0) return 0;
  const shrink = (x: number, k: number): number => (x / largest) * Math.exp(-1e-9 * k);
  const shrunk = { re: series.re.map(shrink), im: series.im.map(shrink) };
  for (let points = least; ; points *= 2) {
    const { re, im } = valuesAtMidpoints(shrunk, points, poly);
    let [angle, isResolved] = [0, true];
    for (let j = 0, i = points - 1; j < points; i = j++) {
      angle += Math.atan2(re[i] * im[j] - im[i] * re[j], re[i] * re[j] + im[i] * im[j]);
      isResolved &&= 2 * modulus(re[j] - re[i], im[j] - im[i]) <= modulus(re[i], im[i]);
    }
    if (isResolved || points >= 2 ** 20) return Math.abs(Math.round(angle / (2 * Math.PI)));
  }
}
