/** Two finders on one matrix of Fourier coefficients. They differ in how they come by b. */
import type { Complex, ComplexArray } from '@nft/core';
import {
  abs,
  add,
  at,
  cis,
  complex,
  complexArray,
  log,
  matrixSpectrum,
  mul,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';
import { YOUSEFI } from '../methods/schemes/sources.js';
import { searchBox } from './box.js';
import { collocationMatrix, collocationNorming, fourierCoefficients } from './collocation.js';
import { MOST_SAMPLES } from './difference-matrices.js';
import { partners } from './pairing.js';
import { delayed, type Job, type Recipe } from './recipe.js';
import { plausible, refined, type Zero } from './refine.js';
import { denseSize } from './subsample.js';

/** The largest size in the experiments of García-Gómez and Aref. It takes some seconds. */
const USUAL_SAMPLES = 365;

interface Solution {
  zeros: Zero[];
  /** The eigenvector of a simple zero. */
  vectorOf: (lambda: Complex) => ComplexArray;
}

/** Where harmonics are dropped, those that are kept lie round the signal's carrier. This is its ξ. */
function carrierOf(job: Job, size: number): number {
  const { count } = job.samples;
  if (size === count) return 0;
  const { low, high } = searchBox(job);
  const spacing = (2 * Math.PI) / count;
  return spacing * Math.round((low.re + high.re) / 2 / spacing);
}

/** The eigenvalues that a confirms. Those that a multiple zero has split into are averaged. */
function solve(job: Job): Solution {
  const { count } = job.samples;
  const size = denseSize(job, USUAL_SAMPLES, MOST_SAMPLES);
  const harmonics = Math.floor((size - 1) / 2);
  const carrier = complex(carrierOf(job, size));
  const q = complexArray(count);
  for (let n = 0; n < count; n++) {
    setAt(q, n, mul(at(job.samples.q, n), cis(carrier.re * (2 * n + 1 - count))));
  }
  job.report(0);
  const matrix = collocationMatrix(fourierCoefficients(q, harmonics, job.poly), count);
  const spectrum = matrixSpectrum(matrix, 4 * harmonics + 2);
  const values = spectrum.values.map((value) => add(value, carrier));
  const confirmed = refined(job, plausible(job, values));
  const slots = confirmed.flatMap((zero) => new Array<Zero>(zero.multiplicity).fill(zero));
  const pairing = partners(
    values,
    slots.map(({ lambda }) => lambda),
  );
  const zeros = confirmed.flatMap((zero) => {
    const isPart = (_: Complex, k: number): boolean => slots[pairing[k] ?? -1] === zero;
    const parts = values.filter(isPart);
    if (parts.length === 0) return [];
    return { lambda: scale(parts.reduce(add), 1 / parts.length), multiplicity: parts.length };
  });
  return { zeros, vectorOf: (lambda) => spectrum.vectorOf(sub(lambda, carrier)) };
}

export const fourierMatrix: Recipe = {
  name: 'fourier-matrix',
  order: null,
  source: `${YOUSEFI}, Sec. IV-B3`,
  settings: ['samples'],
  run: (job) => solve(job).zeros,
};

export const fourierCollocation: Recipe = {
  name: 'fourier-collocation',
  order: null,
  source:
    'García-Gómez and Aref, "Statistics of the Nonlinear Discrete Spectrum of a Noisy Pulse", (8)–(17)',
  settings: ['samples'],
  run(job) {
    const { zeros, vectorOf } = solve(job);
    const period = job.samples.count;
    return zeros.map((zero) => {
      const { lambda, multiplicity } = zero;
      if (multiplicity > 1) return zero;
      const norming = collocationNorming(vectorOf(lambda), lambda, period);
      if (!Number.isFinite(Math.log(abs(norming)))) return zero;
      return { ...zero, logNorming: delayed(log(norming), lambda, period / 2) };
    });
  },
};
