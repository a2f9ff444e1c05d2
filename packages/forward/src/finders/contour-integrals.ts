/**
 * The method of Delves and Lyness, as Chekhovskoy et al. run it. Boxes are quartered until each holds at
 * most four zeros. Their power sums (1/2πi) ∮ uᵏ d ln a then give, by Newton's identities, the
 * polynomial that has these zeros.
 */
import type { Complex } from '@nft/core';
import {
  add,
  at,
  complex,
  complexArray,
  distance,
  mul,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';
import { polynomialRoots } from '@nft/poly';
import { countZeros, type AnalyticFunction, type Box, type Rectangle } from '@nft/poly/internal';
import { normalisedAblowitzLadik } from '../methods/schemes/impulses.js';
import { CHEKHOVSKOY, searchBox } from './box.js';
import { deflated, newton } from './iteration.js';
import type { Evaluator } from './magnus.js';
import type { Job, Recipe } from './recipe.js';
import { refined } from './refine.js';
import { schemeValues } from './scheme-values.js';

const MOST_ZEROS = 4;

/** The fewest steps of the trapezoid rule along the longer side of a box. */
const STEPS = 32;

const DEEPEST = 24;

/** Off centre, since symmetric pulses have their zeros on the middle line. */
const CUTS = [0.476, 0.561, 0.383];

/** Undefined if the border meets a zero. */
function counted(a: Evaluator, duration: number, { low, high }: Rectangle): Box | undefined {
  const longest = Math.max(high.re - low.re, high.im - low.im) / STEPS;
  const judgeStep: AnalyticFunction['judgeStep'] = ({ z: from }, { z: to }) =>
    distance(from, to) <= Math.min(longest, 3 * (Math.min(from.im, to.im) + 1 / duration))
      ? 'accept'
      : 'halve';
  const box = countZeros({ sample: a, judgeStep, mirrored: true }, { low, high });
  return 'obstacle' in box ? undefined : box;
}

/** Σ uᵏ over the zeros for k = 1…count, with u = (λ − centre)/radius. */
function powerSums(box: Box, centre: Complex, radius: number): Complex[] {
  const sums = Array.from({ length: box.count }, () => complex(0));
  [box.bottom, box.right, box.top, box.left].forEach((edge, side) => {
    const factor = complex(0, (side < 2 ? -1 : 1) / (4 * Math.PI));
    for (let j = 1; j < edge.length; j++) {
      for (const { z } of [edge[j - 1], edge[j]]) {
        const u = scale(sub(z, centre), 1 / radius);
        let term = mul(factor, sub(edge[j].log, edge[j - 1].log));
        sums.forEach((sum, k) => (sums[k] = add(sum, (term = mul(term, u)))));
      }
    }
  });
  return sums;
}

function zerosFromSums(box: Box, job: Job): Complex[] {
  const { count, low, high } = box;
  const [centre, radius] = [scale(add(low, high), 0.5), distance(low, high) / 2];
  const sums = powerSums(box, centre, radius);
  const coefficients = complexArray(count + 1);
  coefficients.re[count] = 1;
  for (let k = 1; k <= count; k++) {
    let total = complex(0);
    for (let j = 0; j < k; j++)
      total = add(total, mul(at(coefficients, count - j), sums[k - 1 - j]));
    setAt(coefficients, count - k, scale(total, -1 / k));
  }
  const roots = polynomialRoots(coefficients, { backend: job.backend });
  return Array.from(roots.re, (_, k) => add(centre, scale(at(roots, k), radius)));
}

/** Undefined unless Newton's method takes every guess to a zero of its own inside the box. */
function confirmed(a: Evaluator, box: Box, guesses: readonly Complex[]): Complex[] | undefined {
  const zeros: Complex[] = [];
  const bounds = { low: box.low, high: box.high, reach: distance(box.low, box.high) / 8 };
  for (const guess of guesses) {
    const zero = newton(deflated(a, zeros), guess, bounds);
    if (!zero) return undefined;
    zeros.push(zero);
  }
  return zeros;
}

function quarters({ low, high }: Rectangle, fraction: number): Rectangle[] {
  const cut = add(low, scale(sub(high, low), fraction));
  return [
    { low, high: cut },
    { low: complex(cut.re, low.im), high: complex(high.re, cut.im) },
    { low: complex(low.re, cut.im), high: complex(cut.re, high.im) },
    { low: cut, high },
  ];
}

function roughZeros(job: Job): Complex[] {
  const a = schemeValues(normalisedAblowitzLadik, job).at;
  const duration = job.samples.count;
  const zeros: Complex[] = [];
  const visit = (box: Box, depth: number, total: number): void => {
    if (box.count <= 0) return;
    job.report(Math.min(1, zeros.length / total));
    const guesses = box.count <= MOST_ZEROS ? zerosFromSums(box, job) : [];
    const found = guesses.length > 0 ? confirmed(a, box, guesses) : undefined;
    for (const fraction of found || depth === DEEPEST ? [] : CUTS) {
      const parts = quarters(box, fraction).flatMap((part) => counted(a, duration, part) ?? []);
      if (parts.length < 4) continue;
      for (const part of parts) visit(part, depth + 1, total);
      return;
    }
    zeros.push(...(found ?? guesses));
  };
  const { low, high } = searchBox(job);
  // A zero on the real axis is no bound state, so the box may be lifted over it.
  const whole =
    counted(a, duration, { low, high }) ??
    counted(a, duration, { low: complex(low.re, 1e-4 / duration), high });
  if (whole) visit(whole, 0, whole.count);
  return zeros;
}

export const contourIntegrals: Recipe = {
  name: 'contour-integrals',
  order: 4,
  source: `${CHEKHOVSKOY}, Sec. 4.5, after Delves and Lyness`,
  settings: [],
  run: (job) => refined(job, roughZeros(job)),
};
