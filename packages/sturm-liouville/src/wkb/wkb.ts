/** Levels of an anharmonic oscillator from its WKB series, which diverges and is cut near its smallest term. */
import { NftError } from '@nft/core';
import type { EigenMethod } from '../methods/method.js';
import type { CheckedSturmLiouville } from '../problem/problem.js';
import { recogniseOscillator } from './oscillator.js';
import { reflection } from './reflection.js';
import { energySeries, quantisationSeries } from './series.js';

/** Orders in ħ² that are summed by default, and at most. Each brings q + 1 terms. */
const USUAL_ORDERS = 11;
const MOST_ORDERS = 20;

/** How far the error may exceed the terms around the cut, or the reflection. Empirical. */
const SAFETY = 8;

export const wkb: EigenMethod = {
  name: 'wkb',
  order: null,
  source: 'Gaudreau, "Sinc Collocation Methods for Solving Quantum Mechanical Problems", (2.69)',
  kinds: ['sturm-liouville'],
  sized: true,
  solve(problem, { indices, size }) {
    const { q, omega, unit, offset } = recogniseOscillator(problem as CheckedSturmLiouville);
    const most = MOST_ORDERS * (q + 1);
    if (size !== undefined && size > most) {
      throw new NftError(
        'limit-exceeded',
        `The method wkb sums at most ${most} terms for this potential, not ${size}. Lower the size, or leave it out to stop at the smallest term.`,
      );
    }
    const count = Math.max(USUAL_ORDERS * (q + 1), size ?? 0) + 2 * (q + 1);
    const beta = quantisationSeries(q, omega, count + 1);
    const series = energySeries(q, beta);

    const depth = omega < 0 ? (q - 1) * (-omega / q) ** (q / (q - 1)) : 0;
    let missed = 1;
    const pairs = indices.flatMap((index) => {
      const { energy, best, error } = sumSeries(q, beta[0], series, index, size);
      if (!Number.isFinite(energy + error)) return [];
      // It falls as the index rises, so it need not be followed below rounding.
      if (missed > 1e-18 || error > 1e-9 * best) missed = reflection(q, omega, best);
      const unseen = (SAFETY * missed * (Math.abs(best) + depth)) / ((index + 0.5) * Math.PI);
      const value = offset + unit * energy;
      const absolute = unit * (error + unseen) + Number.EPSILON * Math.abs(offset);
      const errorEstimate = absolute / Math.max(1, Math.abs(value));
      return Number.isFinite(value + errorEstimate) ? [{ index, value, errorEstimate }] : [];
    });
    return { pairs, warnings: [] };
  },
};

/**
 * (2.69), with `size` terms or with the best number. The estimate (2.70), a single term, can vanish by
 * accident or by symmetry. So the terms are weighed two orders at a time, which is 2(q + 1) of them.
 */
function sumSeries(
  q: number,
  beta0: number,
  series: Float64Array,
  index: number,
  size: number | undefined,
): { energy: number; best: number; error: number } {
  const r = 2 / (q + 1);
  const s = (index + 0.5) * Math.PI;
  const terms = series.map((f, j) => f * s ** (-r * j));
  const span = 2 * (q + 1);
  const weights = terms.subarray(0, terms.length - span + 1).map((_, from) => {
    return terms.subarray(from, from + span).reduce((sum, term) => sum + Math.abs(term), 0);
  });
  const start = weights.reduce((best, weight, j) => (weight < weights[best] ? j : best), 0);
  const root = (count: number): number =>
    (s / beta0) ** r - terms.subarray(0, count).reduceRight((sum, term) => sum + term, 0);

  const best = root(start + q + 1);
  const doubt = SAFETY * weights[start] + 16 * Number.EPSILON * Math.abs(best);
  const error = (Math.abs(best) + doubt) ** q - Math.abs(best) ** q;
  const energy = size === undefined ? best ** q : root(size) ** q;
  return { energy, best: best ** q, error: error + Math.abs(energy - best ** q) };
}
