/** Two finders on one matrix of Fourier coefficients. They differ in how they come by b. */
import type { Complex } from '@nft/core';
import { abs, add, log, matrixSpectrum, scale, type MatrixSpectrum } from '@nft/core/internal';
import { YOUSEFI } from '../methods/schemes/sources.js';
import { collocationMatrix, collocationNorming, fourierCoefficients } from './collocation.js';
import { MOST_SAMPLES, USUAL_SAMPLES } from './difference-matrices.js';
import { partners } from './pairing.js';
import { delayed, type Job, type Recipe } from './recipe.js';
import { plausible, refined, type Zero } from './refine.js';
import { denseSize } from './subsample.js';

/** The eigenvalues that a confirms. Those that a multiple zero has split into are averaged. */
function solve(job: Job): { zeros: Zero[]; spectrum: MatrixSpectrum } {
  const { q, count } = job.samples;
  const harmonics = Math.floor((denseSize(job, USUAL_SAMPLES, MOST_SAMPLES) - 1) / 2);
  job.report(0);
  const matrix = collocationMatrix(fourierCoefficients(q, harmonics, job.poly), count);
  const spectrum = matrixSpectrum(matrix, 4 * harmonics + 2);
  const confirmed = refined(job, plausible(job, spectrum.values));
  const slots = confirmed.flatMap((zero) => new Array<Zero>(zero.multiplicity).fill(zero));
  const pairing = partners(
    spectrum.values,
    slots.map(({ lambda }) => lambda),
  );
  const zeros = confirmed.flatMap((zero) => {
    const isPart = (_: Complex, k: number): boolean => slots[pairing[k] ?? -1] === zero;
    const parts = spectrum.values.filter(isPart);
    if (parts.length === 0) return [];
    return { lambda: scale(parts.reduce(add), 1 / parts.length), multiplicity: parts.length };
  });
  return { zeros, spectrum };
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
    const { zeros, spectrum } = solve(job);
    const period = job.samples.count;
    return zeros.map((zero) => {
      const { lambda, multiplicity } = zero;
      if (multiplicity > 1) return zero;
      const norming = collocationNorming(spectrum.vectorOf(lambda), lambda, period);
      if (!Number.isFinite(Math.log(abs(norming)))) return zero;
      return { ...zero, logNorming: delayed(log(norming), lambda, period / 2) };
    });
  },
};
