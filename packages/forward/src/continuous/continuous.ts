/** The continuous spectrum in the caller's units, with its error estimates. */
import type { ContinuousSpectrum, Kappa } from '@nft/core';
import { at, complex, complexArray, EPSILON, log, modulus, setAt } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import type { Reading } from '../model/reading.js';
import type { Samples } from '../model/samples.js';
import { scatter } from './scatter.js';
import { emptyScattered, type Scattered } from './scattered.js';

/** ln |a| from which on a and b are given as logarithms, and the size that they are scaled to. */
const LARGEST_LOG = 700;
const CAPPED_SIZE = 1e150;

/** Stands in for a magnitude of exactly 0, which has no logarithm and no reciprocal. */
const SMALLEST = 1e-150;

export interface ContinuousTask extends Pick<Reading, 'samples' | 'model' | 'coupled'> {
  xi: Float64Array;
  kappa: Kappa;
  tolerance: number;
  /** ∫|δq| between the model and the signal that is meant. */
  doubt: number;
  /** The same at one ξ in cell units, if that is to be used instead. */
  doubtAt?: (xi: number) => number;
  /** ∫|q| of tails that were continued. The estimate of a and b holds with and without them. */
  added: number;
}

/**
 * The error to aim at in a and b. The reflection needs more than they do where |a| is small, and the
 * smallest of M values of |a| is commonly near 1/√M. A weak signal gets relative accuracy.
 */
export function targetFor(tolerance: number, { area }: Samples, points: number): number {
  const share = area > 1 ? Math.min(0.1, 0.2 / Math.sqrt(points)) : 0.1 * area;
  return Math.max(Math.min(tolerance, 1e-3) * share, 1e-280);
}

export interface Assembled extends Pick<Scattered, 'direction'> {
  spectrum: ContinuousSpectrum;
  /** The worst error that is due to the computation alone. */
  ownError: number;
}

export function continuousSpectrum(task: ContinuousTask, engine: Engine): Assembled {
  const { samples, xi, kappa, tolerance } = task;
  if (xi.length === 0) return assemble(emptyScattered(0), task);
  const inCells = xi.map((x) => x * samples.dt);
  const attempt = (cut: number): ReturnType<typeof scatter> => {
    const target = cut * targetFor(tolerance, samples, xi.length);
    return scatter(
      task,
      inCells,
      samples.origin,
      { kappa, target, tolerance: cut * tolerance },
      engine,
    );
  };
  const { values, finest } = attempt(1);
  const first = assemble(values, task);
  const { spectrum, ownError } = first;
  const worst = Math.max(spectrum.errorEstimate, spectrum.reflectionErrorEstimate);
  if (finest || worst <= tolerance || ownError <= worst / 10) return first;
  return assemble(attempt(Math.max(1e-20, (0.03 * tolerance) / ownError)).values, task);
}

function assemble(
  values: Scattered,
  { samples, model, xi, kappa, doubt, doubtAt, added }: ContinuousTask,
): Assembled {
  const { a, b, error, gain, logScale } = values;
  const count = xi.length;
  const reflection = complexArray(count);
  let [errorEstimate, reflectionErrorEstimate, ownError] = [0, 0, 0];
  let overflows = false;
  for (let k = 0; k < count; k++) {
    const sizeA = Math.max(modulus(a.re[k], a.im[k]), SMALLEST);
    const sizeB = modulus(b.re[k], b.im[k]);
    const re = sizeA > SMALLEST ? a.re[k] / sizeA : 1;
    const im = a.im[k] / sizeA;
    reflection.re[k] = (b.re[k] * re + b.im[k] * im) / sizeA;
    reflection.im[k] = (b.im[k] * re - b.re[k] * im) / sizeA;

    const one = logScale[k] === 0 ? 1 : 0;
    const turnError = values.turnError[k] * sizeB;
    const logError = 2 * EPSILON * logScale[k] * sizeA;
    const total = error[k] + gain[k] * ((doubtAt?.(xi[k] * samples.dt) ?? doubt) + model.dropped);
    const toValues = 1 / Math.max(one, Math.min(sizeA, sizeB));
    const toReflection =
      Math.max(modulus(sizeA, sizeB), kappa === 1 ? 0 : sizeA + sizeB) /
      sizeA /
      Math.max(sizeA, sizeB);
    errorEstimate = Math.max(
      errorEstimate,
      (total + gain[k] * added + turnError + logError) * toValues,
    );
    reflectionErrorEstimate = Math.max(
      reflectionErrorEstimate,
      total * toReflection + turnError / Math.max(sizeA, sizeB),
    );
    ownError = Math.max(ownError, error[k] * Math.max(toValues, toReflection));
    overflows ||= logScale[k] > 0 && logScale[k] + Math.log(sizeA) > LARGEST_LOG;
  }
  const spectrum: ContinuousSpectrum = {
    xi,
    a,
    b,
    reflection,
    errorEstimate,
    reflectionErrorEstimate,
  };
  if (overflows) Object.assign(spectrum, logarithms(values));
  for (let k = 0; k < count; k++) {
    if (logScale[k] === 0) continue;
    const size = modulus(a.re[k], a.im[k]);
    const logSize = logScale[k] + Math.log(size);
    const wanted = logSize > LARGEST_LOG ? CAPPED_SIZE : Math.exp(logSize);
    for (const plane of [a.re, a.im, b.re, b.im]) plane[k] = (plane[k] / size) * wanted;
  }
  return { spectrum, ownError, direction: values.direction };
}

function logarithms({ a, b, logScale }: Scattered): Pick<ContinuousSpectrum, 'logA' | 'logB'> {
  const [logA, logB] = [a, b].map((values) => {
    const logs = complexArray(logScale.length);
    logScale.forEach((shift, k) => {
      const { re, im } = log(at(values, k));
      setAt(logs, k, complex(Math.max(re, Math.log(SMALLEST)) + shift, im));
    });
    return logs;
  });
  return { logA, logB };
}
