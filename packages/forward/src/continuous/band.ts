/** a and b anywhere in an interval of real ξ. */
import { NftError } from '@nft/core';
import { at as entry, distance, EPSILON, rotateAt, rounded } from '@nft/core/internal';
import { chebyshevEvaluator } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import { stretched, type Interval } from '../model/linear-spectrum.js';
import { scaledModel, type Model } from '../model/model.js';
import type { Reading } from '../model/reading.js';
import { factorise, type Accuracy, type Factorisation } from './factors.js';
import { checkProductWork, prepareProduct } from './running-product.js';
import type { Scattered } from './scattered.js';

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

/** |a| below which its error is estimated more closely. */
const DIP = 0.02;

/** The band of `factor` times the signal, by whichever system it scatters. */
export function bandOf(
  { model, coupled }: Pick<Reading, 'model' | 'coupled'>,
  asked: Interval,
  accuracy: Accuracy,
  engine: Engine,
  factor: number = 1,
): Band {
  if (coupled) return coupled.band(asked, accuracy, engine, factor);
  return prepareBand(factor === 1 ? model : scaledModel(model, factor), asked, accuracy, engine);
}

export function prepareBand(
  model: Model,
  asked: Interval,
  accuracy: Accuracy,
  engine: Engine,
): Band {
  const interval = bandOver(asked, model.end - model.start);
  const factorisation = factorise(model, interval, accuracy, engine);
  const { factors, start, end, free, finest } = factorisation;
  const productAt = prepareProduct(factors, accuracy.kappa, engine.poly);
  const evaluateFree = free && chebyshevEvaluator([free], engine.poly);

  const at = (xi: Float64Array, origin: number): Scattered => {
    checkProductWork(factors.length, xi.length);
    const angles = anglesOf(xi, interval);
    const result = productAt(angles);
    if (accuracy.kappa === 1 && !free) {
      const beside = (points: Float64Array): Scattered => productAt(anglesOf(points, interval));
      sharpenDips(result, xi, (interval.from + interval.to) / 2, factorisation, beside);
    }
    const unit = evaluateFree?.(angles)[0];
    const delay = start + end + 2 * origin;
    const turnRounding = 2 * EPSILON * (Math.abs(delay) + Math.abs(origin));
    for (let k = 0; k < xi.length; k++) {
      rotateAt(result.b, k, -xi[k] * delay);
      result.turnError[k] += Math.min(2, turnRounding * Math.abs(xi[k]));
      if (unit) divide(result, k, unit.re[k], unit.im[k]);
      else rotateAt(result.a, k, xi[k] * (end - start));
    }
    return result;
  };
  return { at, cost: factors.length, finest };
}

/** An interval that holds `asked` and has some width, if that can be afforded. */
export function bandOver(asked: Interval, duration: number): Interval {
  const interval = stretched(asked, 1, 0.1 / duration);
  const phase = Math.max(-interval.from, interval.to) * duration;
  if (phase > MOST_PHASE) {
    throw new NftError(
      'limit-exceeded',
      `The largest |ξ| needed, times the signal's duration, is ${rounded(phase)}, above the limit of ${rounded(MOST_PHASE)}. Ask for the continuous spectrum alone, on a narrower range of ξ.`,
    );
  }
  return interval;
}

export function anglesOf(xi: Float64Array, { from, to }: Interval): Float64Array {
  const [centre, half] = [(from + to) / 2, (to - from) / 2];
  const angles = new Float64Array(xi.length);
  for (let k = 0; k < xi.length; k++) {
    angles[k] = Math.acos(Math.max(-1, Math.min(1, (xi[k] - centre) / half)));
  }
  return angles;
}

/**
 * Rounded phases act as a shift of ξ, which does harm only as far as A and B change with ξ. In a long
 * random signal they change far more slowly than its duration allows. The reflection magnifies errors
 * where |a| is small, so there the change is measured.
 */
function sharpenDips(
  { a, b, error, turnError }: Scattered,
  xi: Float64Array,
  centre: number,
  { start, end, phaseError }: Factorisation,
  productAt: (xi: Float64Array) => Scattered,
): void {
  const dips: number[] = [];
  for (let k = 0; k < xi.length; k++) if (a.re[k] ** 2 + a.im[k] ** 2 < DIP * DIP) dips.push(k);
  if (dips.length === 0) return;
  const turn = 0.01;
  const step = turn / (end - start);
  const beside = productAt(Float64Array.from(dips, (k) => xi[k] + (xi[k] < centre ? step : -step)));
  dips.forEach((k, j) => {
    const change =
      distance(entry(a, k), entry(beside.a, j)) + distance(entry(b, k), entry(beside.b, j));
    error[k] -= phaseError * Math.max(0, 1 - (2 * change) / turn - DIP);
    turnError[k] += phaseError;
  });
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
