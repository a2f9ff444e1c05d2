/** The product of a signal's factors at given points, rescaled so that it cannot overflow. */
import { NftError, type ComplexArray, type Kappa } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { chebyshevEvaluator, type PolyKernels } from '@nft/poly/internal';
import type { Factor } from './factors.js';
import { emptyScattered, type Scattered } from './scattered.js';

const HUGE = 2 ** 100;

/** Factors times points: a minute or two of work. */
const MOST_PRODUCTS = 1e9;

/** Doubles of series above which their FFT grids are made anew for each use, and not kept. */
const MOST_KEPT = 2 ** 24;

/** Factors that are evaluated together share their interpolation weights, at a cost in memory. */
const GROUP = 8;
const MOST_GROUPED_POINTS = 2 ** 18;

export function checkProductWork(factors: number, points: number): void {
  if (factors * points <= MOST_PRODUCTS) return;
  throw new NftError(
    'limit-exceeded',
    `This signal is so strong that it needs a running product of about ${rounded(factors)} factors, which is too much work at ${points} values of ξ. Ask for fewer values.`,
  );
}

/** The result gives the product at the points cos θ of the factors' interval, for angles θ. */
export function prepareProduct(
  factors: readonly Factor[],
  kappa: Kappa,
  poly: PolyKernels,
): (angles: Float64Array) => Scattered {
  const valuesAt = factorValues(factors, 2, poly);
  const errors = factors.map(({ error }) => error);
  return (angles) => runningProduct(valuesAt(angles), errors, angles.length, kappa);
}

/** For a list of angles, the values of each factor's entries. Factors must be asked for in order. */
export function factorValues(
  factors: readonly Factor[],
  entries: number,
  poly: PolyKernels,
): (angles: Float64Array) => (factor: number) => ComplexArray[] {
  const keep = factors.reduce((sum, { series }) => sum + series.length, 0) <= MOST_KEPT;
  const evaluators = new Map<string, ReturnType<typeof chebyshevEvaluator>>();
  return (angles) => {
    const group = keep && angles.length * entries <= 2 * MOST_GROUPED_POINTS ? GROUP : 1;
    let values: ComplexArray[] = [];
    return (i) => {
      if (i % group === 0) {
        const members = factors.slice(i, i + group);
        const key = `${i} ${members.length}`;
        const evaluate =
          evaluators.get(key) ?? chebyshevEvaluator(equalSeries(members, entries), poly);
        if (keep) evaluators.set(key, evaluate);
        values = evaluate(angles);
      }
      return values.slice(entries * (i % group), entries * ((i % group) + 1));
    };
  };
}

/** The entries of each factor, padded to one length. */
function equalSeries(factors: readonly Factor[], entries: number): Float64Array[] {
  const longest = Math.max(...factors.map(({ series }) => series.length / entries));
  return factors
    .flatMap(({ series }) => {
      const length = series.length / entries;
      return Array.from({ length: entries }, (_, e) =>
        series.subarray(e * length, (e + 1) * length),
      );
    })
    .map((series) => {
      if (series.length === longest) return series;
      const padded = new Float64Array(longest);
      padded.set(series);
      return padded;
    });
}

/** `valuesOf` gives A and B of one factor at all the points, and `errors` holds each factor's error. */
function runningProduct(
  valuesOf: (factor: number) => ComplexArray[],
  errors: readonly number[],
  points: number,
  kappa: Kappa,
): Scattered {
  const total = errors.reduce((sum, error) => sum + error);
  const result = emptyScattered(points);
  const covariance = new Float64Array(errors.length > 1 ? 4 * points : 0);
  result.a.re.fill(1);
  errors.forEach((error, factor) => {
    const [a, b] = valuesOf(factor);
    if (errors.length === 1) Object.assign(result, { a, b });
    else join(result, covariance, a, b, error / total, kappa);
  });
  const { a, error, gain } = result;
  if (kappa === 1) return { ...result, error: error.fill(total), gain: gain.fill(1) };
  for (let k = 0; k < points; k++) {
    const spread =
      errors.length > 1
        ? Math.max(Math.abs(covariance[4 * k]), Math.abs(covariance[4 * k + 1]))
        : 1;
    const size = a.re[k] ** 2 + a.im[k] ** 2;
    gain[k] = Math.sqrt(Math.max(spread, 2 * size - 1, size));
    error[k] = total * Math.sqrt(spread);
  }
  return result;
}

/**
 * Applies one more factor M = [[A, −κB*], [B, A*]] to v = (a, b). Beside it goes the Hermitian matrix
 * P ← MPM† + share·|v|², as p₁₁, p₂₂ and the pair p₂₁. By the Cauchy–Schwarz inequality, the roots of
 * its diagonal bound what becomes of the factors' errors, per unit of their sum.
 */
function join(
  { a, b, logScale }: Scattered,
  p: Float64Array,
  laterA: ComplexArray,
  laterB: ComplexArray,
  share: number,
  kappa: Kappa,
): void {
  for (let k = 0; k < logScale.length; k++) {
    const size = a.re[k] ** 2 + a.im[k] ** 2 + b.re[k] ** 2 + b.im[k] ** 2;
    const shrink = size > HUGE * HUGE ? 1 / HUGE : 1;
    if (shrink < 1) logScale[k] += Math.log(HUGE);
    const ar = shrink * laterA.re[k];
    const ai = shrink * laterA.im[k];
    const br = shrink * laterB.re[k];
    const bi = shrink * laterB.im[k];
    const xr = a.re[k];
    const xi = a.im[k];
    const yr = b.re[k];
    const yi = b.im[k];
    a.re[k] = ar * xr - ai * xi - kappa * (br * yr + bi * yi);
    a.im[k] = ar * xi + ai * xr - kappa * (br * yi - bi * yr);
    b.re[k] = br * xr - bi * xi + ar * yr + ai * yi;
    b.im[k] = br * xi + bi * xr + ar * yi - ai * yr;

    const p11 = p[4 * k];
    const p22 = p[4 * k + 1];
    const pr = p[4 * k + 2];
    const pi = p[4 * k + 3];
    const powerA = ar * ar + ai * ai;
    const powerB = br * br + bi * bi;
    // With C = A*B*, the cross terms of the diagonal are ∓2 Re(C p₂₁).
    const cross = 2 * ((ar * br - ai * bi) * pr + (ar * bi + ai * br) * pi);
    const fresh = share * size * shrink * shrink;
    p[4 * k] = powerA * p11 + powerB * p22 - kappa * cross + fresh;
    p[4 * k + 1] = powerB * p11 + powerA * p22 + cross + fresh;
    // p₂₁ ← A*B (p₁₁ − κp₂₂) + A*² p₂₁ − κB² p₂₁*.
    const balance = p11 - kappa * p22;
    const aa = ar * ar - ai * ai;
    const bb = br * br - bi * bi;
    p[4 * k + 2] =
      (ar * br + ai * bi) * balance +
      (aa * pr + 2 * ar * ai * pi) -
      kappa * (bb * pr + 2 * br * bi * pi);
    p[4 * k + 3] =
      (ar * bi - ai * br) * balance +
      (aa * pi - 2 * ar * ai * pr) -
      kappa * (2 * br * bi * pr - bb * pi);
  }
}
