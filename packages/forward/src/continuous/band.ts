/** a and b anywhere in an interval of real ξ: a rescaled running product of the signal's factors. */
import { NftError, type ComplexArray, type Kappa } from '@nft/core';
import { EPSILON, rounded } from '@nft/core/internal';
import { chebyshevEvaluator } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import { stretched, type Interval } from '../model/linear-spectrum.js';
import type { Model } from '../model/model.js';
import { factorise, type Accuracy } from './factors.js';
import { emptyScattered, rotate, type Scattered } from './scattered.js';

export interface Band {
  /** b is for a window that starts at the time `origin`. */
  at(xi: Float64Array, origin: number): Scattered;
  /** What one value costs, as a number of factors. */
  cost: number;
  /** Whether a lower target would gain nothing. */
  finest: boolean;
}

/** The largest |ξ| times the duration. The longest signal over its whole band stays just below. */
const MOST_PHASE = 6e7;

/** Factors times points: about a minute's work. */
const MOST_PRODUCTS = 5e8;

/** Doubles of series above which their FFT grids are made anew for each use, and not kept. */
const MOST_KEPT = 2 ** 24;

const HUGE = 2 ** 100;

export function prepareBand(
  model: Model,
  asked: Interval,
  accuracy: Accuracy,
  engine: Engine,
): Band {
  const duration = model.end - model.start;
  const interval = stretched(asked, 1, 0.1 / duration);
  const phase = Math.max(-interval.from, interval.to) * duration;
  if (phase > MOST_PHASE) {
    throw new NftError(
      'limit-exceeded',
      `The largest |ξ| needed, times the signal's duration, is ${rounded(phase)}, above the limit of ${rounded(MOST_PHASE)}. Ask for the continuous spectrum alone, on a narrower range of ξ.`,
    );
  }
  const { factors, start, end, free, finest } = factorise(model, interval, accuracy, engine);
  const keep = factors.reduce((sum, { series }) => sum + series.length, 0) <= MOST_KEPT;
  const evaluators: ReturnType<typeof chebyshevEvaluator>[] = [];
  const totalError = factors.reduce((sum, { error }) => sum + error, 0);
  const centre = (interval.from + interval.to) / 2;
  const half = (interval.to - interval.from) / 2;

  const evaluateFree = free && chebyshevEvaluator([free], engine.poly);

  const at = (xi: Float64Array, origin: number): Scattered => {
    if (factors.length * xi.length > MOST_PRODUCTS) {
      throw new NftError(
        'limit-exceeded',
        `This signal needs a running product of ${factors.length} factors at each of ${xi.length} values of ξ, which is too much work. Ask for the continuous spectrum alone, at fewer values.`,
      );
    }
    const angles = xi.map((x) => Math.acos(Math.max(-1, Math.min(1, (x - centre) / half))));
    const result = emptyScattered(xi.length);
    const covariance = new Float64Array(factors.length > 1 ? 4 * xi.length : 0);
    result.a.re.fill(1);
    factors.forEach(({ series, error }, i) => {
      const halves = [series.subarray(0, series.length / 2), series.subarray(series.length / 2)];
      const evaluate = evaluators[i] ?? chebyshevEvaluator(halves, engine.poly);
      if (keep) evaluators[i] = evaluate;
      const [a, b] = evaluate(angles);
      if (factors.length === 1) Object.assign(result, { a, b });
      else join(result, covariance, a, b, error / totalError, accuracy.kappa);
    });
    const { a, b, error, gain, turnError } = result;
    const unit = evaluateFree?.(angles)[0];
    for (let k = 0; k < xi.length; k++) {
      const spread =
        covariance.length > 0
          ? Math.max(Math.abs(covariance[4 * k]), Math.abs(covariance[4 * k + 1]))
          : 1;
      const size = accuracy.kappa === 1 ? 1 : a.re[k] ** 2 + a.im[k] ** 2;
      gain[k] = accuracy.kappa === 1 ? 1 : Math.sqrt(Math.max(spread, 2 * size - 1, size));
      error[k] = totalError * (accuracy.kappa === 1 ? 1 : Math.sqrt(spread));
      const angle = -xi[k] * (start + end + 2 * origin);
      turnError[k] = Math.min(
        2,
        EPSILON * Math.abs(xi[k]) * (2 * Math.abs(start + end + 2 * origin) + 2 * Math.abs(origin)),
      );
      rotate(b, k, angle);
      if (unit) divide(result, k, unit.re[k], unit.im[k]);
      else rotate(a, k, xi[k] * (end - start));
    }
    return result;
  };
  return { at, cost: factors.length, finest };
}

/** Divides a by a number of size near 1, and b by that size. */
function divide({ a, b }: Scattered, k: number, re: number, im: number): void {
  const square = re * re + im * im;
  const x = a.re[k];
  a.re[k] = (x * re + a.im[k] * im) / square;
  a.im[k] = (a.im[k] * re - x * im) / square;
  b.re[k] /= Math.sqrt(square);
  b.im[k] /= Math.sqrt(square);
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
