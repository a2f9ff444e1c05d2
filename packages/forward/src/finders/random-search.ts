/**
 * Yousefi and Kschischang's Algorithm 1: iterate from given and then from random starts, until the trace
 * formulas leave nothing over. Zeros that are known are divided out, so that none is found twice.
 */
import type { Complex, ComplexArray } from '@nft/core';
import { complex } from '@nft/core/internal';
import { rungeKutta } from '../methods/schemes/differences.js';
import { YOUSEFI } from '../methods/schemes/sources.js';
import { searchBox } from './box.js';
import { deflated, muller, newton, type Iteration } from './iteration.js';
import type { Job, Recipe } from './recipe.js';
import { withMultiplicities, type Zero } from './refine.js';
import { schemeValues } from './scheme-values.js';
import { traceBalance, withoutEigenvalue } from './trace.js';

/**
 * Fruitless starts in a row after which the search ends: while the residuals show that something is
 * missing, and once they are within the scheme's own error, which may hide a low eigenvalue.
 */
const PATIENCE = { lacking: 300, doubtful: 30 };

/** Residuals below this over the duration leave room only for eigenvalues with T·Im λ < 0.01. */
const NEGLIGIBLE = 0.04;

/** Uniform numbers in (0, 1), by the generator of Park and Miller. */
function uniformSource(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1 + (((seed % (modulus - 1)) + modulus - 1) % (modulus - 1));
  const next = (): number => (state = (48271 * state) % modulus) / modulus;
  // The first values of a small seed are small too.
  for (let k = 0; k < 3; k++) next();
  return next;
}

function search(iteration: Iteration, job: Job): Zero[] {
  const { starts = [], seed = 1, scheme = rungeKutta } = job.settings;
  const { energy, count } = job.samples;
  const values = schemeValues(scheme, job);
  const balance = traceBalance(job, values);
  const { rate } = balance;
  let { residuals } = balance;
  const schemeError = energy * Math.min(1, rate) ** scheme.order;
  const imbalance = (): number => Math.hypot(...residuals.map((r, n) => r / rate ** n));

  const box = searchBox(job);
  const low = complex(starts.reduce((x, { re, im }) => Math.min(x, re - im), box.low.re));
  const high = complex(
    starts.reduce((x, { re, im }) => Math.max(x, re + im), box.high.re),
    starts.reduce((y, { im }) => Math.max(y, 1.5 * im), 1.5 * box.high.im),
  );
  const zeros: Complex[] = [];
  const a = deflated(values.at, zeros);
  const uniform = uniformSource(seed);
  for (let tried = 0, fruitless = 0; imbalance() > NEGLIGIBLE / count; tried++) {
    const patience = imbalance() > schemeError ? PATIENCE.lacking : PATIENCE.doubtful;
    if (tried >= starts.length && fruitless >= patience) break;
    // What is left of the energy bounds the height of what is left to find.
    const top = Math.min(box.high.im, (Math.abs(residuals[0]) + schemeError) / 4 + 1 / count);
    const start =
      starts[tried] ?? complex(low.re + uniform() * (high.re - low.re), uniform() * top);
    const zero = iteration(a, start, { low, high, reach: Math.max(top, start.im) / 2 });
    if (zero) {
      zeros.push(zero);
      residuals = withoutEigenvalue(residuals, zero);
    }
    fruitless = zero || tried < starts.length ? 0 : fruitless + 1;
    job.report(Math.max(0, Math.min(1, 1 - residuals[0] / energy)));
  }
  const evaluator = (q: ComplexArray): typeof a => schemeValues(scheme, job, q).at;
  return withMultiplicities(job, zeros, { order: scheme.order, evaluator });
}

export const newtonSearch: Recipe = {
  name: 'newton-search',
  order: rungeKutta.order,
  source: `${YOUSEFI}, Algorithm 1`,
  settings: ['starts', 'seed', 'scheme'],
  run: (job) => search(newton, job),
};

export const mullerSearch: Recipe = {
  name: 'muller-search',
  order: rungeKutta.order,
  source: `${YOUSEFI}, Algorithm 1, with Muller's iteration`,
  settings: ['starts', 'seed', 'scheme'],
  run: (job) => search(muller, job),
};
