/** From rough zeros to those of the fourth-order scheme, with multiplicities. */
import type { Complex, ComplexArray } from '@nft/core';
import { abs, add, complex, distance, exp, scale, sub } from '@nft/core/internal';
import { searchBox } from './box.js';
import { deflated, newton } from './iteration.js';
import { magnusEvaluator, type Evaluator } from './magnus.js';
import type { Job } from './recipe.js';

export interface Zero {
  lambda: Complex;
  multiplicity: number;
}

export function totalOf(zeros: readonly Zero[]): number {
  return zeros.reduce((sum, { multiplicity }) => sum + multiplicity, 0);
}

/** A scheme's a for any samples, and its order. */
export interface Discretiser {
  order: number;
  evaluator: (q: ComplexArray) => Evaluator;
}

/** Newton's method from each start. No zero is found twice, and a start that leads to none is dropped. */
export function refined(job: Job, starts: readonly Complex[]): Zero[] {
  const scheme = { order: 4, evaluator: (q: ComplexArray) => magnusEvaluator(q, job.charge) };
  const zeros: Complex[] = [];
  const a = deflated(scheme.evaluator(job.samples.q), zeros);
  const { low, high } = searchBox(job);
  const margin = (high.re - low.re) / 4;
  const box = { low: complex(low.re - margin), high: complex(high.re + margin, 1.5 * high.im) };
  // A scheme errs least near the axis, so the best starts go first.
  for (const start of starts.toSorted((first, second) => first.im - second.im)) {
    const zero = newton(a, start, { ...box, reach: Math.max(start.im / 2, 1 / job.samples.count) });
    if (zero) zeros.push(zero);
  }
  return withMultiplicities(job, zeros, scheme);
}

/**
 * Keeps the candidates at which Newton's step is short beside their height. Spurious eigenvalues
 * hug the real axis, where a is far from 0. The factor is empirical.
 */
export function plausible(job: Job, candidates: readonly Complex[]): Complex[] {
  const a = magnusEvaluator(job.samples.q, job.charge);
  const { low, high } = searchBox(job);
  const lowest = 1e-6 / job.samples.count;
  return candidates
    .filter(({ re, im }) => re > low.re && re < high.re && im > lowest)
    .map(({ re, im }) => complex(re, Math.min(im, high.im)))
    .filter((z) => abs(a(z).slope) * z.im > 0.5);
}

/**
 * A scheme splits a double zero by the square root of its error. Two close zeros count as one, at their
 * mean, if a between them is within a few times its error, which every second sample shows.
 */
export function withMultiplicities(
  { samples }: Job,
  zeros: readonly Complex[],
  { order, evaluator }: Discretiser,
): Zero[] {
  const halved = (plane: Float64Array): Float64Array =>
    plane.filter((_, n) => n % 2 === 0).map((x) => 2 * x);
  const fine = evaluator(samples.q);
  const coarse = evaluator({ re: halved(samples.q.re), im: halved(samples.q.im) });
  const areOne = (first: Complex, second: Complex): boolean => {
    const gap = distance(first, second);
    if (gap > first.im / 10) return false;
    if (gap < 1e-6 * first.im) return true;
    const middle = scale(add(first, second), 0.5);
    const ratio = exp(sub(coarse(scale(middle, 2)).log, fine(middle).log));
    return distance(ratio, complex(1)) > (2 ** order - 1) / 2;
  };
  const groups: Zero[] = [];
  for (const zero of zeros) {
    const group = groups.find(({ lambda }) => areOne(lambda, zero));
    if (!group) groups.push({ lambda: zero, multiplicity: 1 });
    else group.lambda = add(group.lambda, scale(sub(zero, group.lambda), 1 / ++group.multiplicity));
  }
  return groups;
}
