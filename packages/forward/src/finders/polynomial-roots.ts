/**
 * The Ablowitz–Ladik scheme makes a a polynomial in w = e^{2iλ·dt}. All its roots cost O(D²), so they
 * are taken for about √D log₂D samples and then refined on the whole signal, in O(D log² D) in all.
 */
import { at } from '@nft/core/internal';
import { polynomialRoots as rootsOf } from '@nft/poly';
import { normalisedAblowitzLadik } from '../methods/schemes/impulses.js';
import { WAHLS } from '../methods/schemes/sources.js';
import { CHEKHOVSKOY } from './box.js';
import type { Recipe } from './recipe.js';
import { plausible, refined } from './refine.js';
import { denseSize, subsampled } from './subsample.js';

/** The roots take a few seconds for this many samples. */
const MOST_SAMPLES = 16384;

export const polynomialRoots: Recipe = {
  name: 'polynomial-roots',
  order: 4,
  source: `${WAHLS}; subsampled and refined as in ${CHEKHOVSKOY}, Sec. 4.5`,
  settings: ['samples'],
  run(job) {
    const { backend, samples } = job;
    const usual = Math.ceil(Math.sqrt(samples.count) * Math.log2(2 * samples.count));
    const { q, lambdaOf } = subsampled(job, denseSize(job, usual, MOST_SAMPLES));
    job.report(0);
    const form = normalisedAblowitzLadik.discretise({ q, t0: 0.5, dt: 1 }, 1, backend)
      .polynomial!();
    const roots = rootsOf(form.coefficients, { backend });
    const candidates = Array.from(roots.re, (_, k) => lambdaOf(form.lambdaOf(at(roots, k))));
    return refined(job, plausible(job, candidates));
  },
};
