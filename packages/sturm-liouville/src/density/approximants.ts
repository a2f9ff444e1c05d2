/**
 * Approximations to the solution of Appell's system, (1.6) of Fulton, Pearson and Pruess, "Estimating
 * spectral density functions for Sturm–Liouville problems with two singular endpoints":
 *
 *     P′ = (λ − q)Q,   Q′ = −2P + 2(λ − q)R,   R′ = −Q,   4PR − Q² = 4.
 */
import { NftError } from '@nft/core';
import { laurent, termOf, type Laurent } from '@nft/expression/internal';
import { place } from '../problem/refuse.js';
import type { AppellForm, DensityMethod, MatchingPoint } from './types.js';

const { built, constant, product, raised, scaled, sum } = laurent;

/** Each round of the iteration uses up two. */
const JET_TERMS = 18;

const MOST_ORDERS = 60;

/** g = (λ − q)^{−1/2}. */
function slowness(lambda: number, { terms }: MatchingPoint, count: number): Laurent {
  return raised(
    built(0, count, (k) => (k === 0 ? lambda : 0) - (terms[k] ?? 0)),
    -0.5,
  );
}

function derivative(u: Laurent, scale: number): Laurent {
  return built(0, u.end - 1, (k) => ((k + 1) * termOf(u, k + 1)) / scale);
}

/** Repeats R ← g √(1 − RR″/2 + R′²/4) while its changes fall. `error` is the last of them. */
export function iteratedForm(lambda: number, point: MatchingPoint): AppellForm & { error: number } {
  const g = slowness(lambda, point, JET_TERMS);
  let R = g;
  let error = Infinity;
  while (R.end >= 4 && error > Number.EPSILON / 4) {
    const slope = derivative(R, point.scale);
    const bend = product(R, derivative(slope, point.scale));
    const small = sum(scaled(bend, -0.5), scaled(product(slope, slope), 0.25));
    const next = product(g, raised(sum(constant(1), small), 0.5));
    const change =
      Math.abs(next.terms[0] / R.terms[0] - 1) +
      Math.abs(next.terms[1] - R.terms[1]) / (2 * point.scale);
    if (!(change < error)) break;
    [R, error] = [next, change];
  }
  const Q = -R.terms[1] / point.scale;
  return { P: (4 + Q * Q) / (4 * R.terms[0]), Q, R: R.terms[0], error };
}

/** g and its first three derivatives. */
function derivativesOf(lambda: number, point: MatchingPoint): number[] {
  const { terms } = slowness(lambda, point, 4);
  return [1, 1, 2, 6].map((factorial, k) => (factorial * terms[k]) / point.scale ** k);
}

/** A, B and the distance r in q = A/r + B/r², with r counted from 0 or from the left end. */
function coulombTail(lambda: number, { x, from, q }: MatchingPoint): [number, number, number] {
  for (const centre of [0, from]) {
    const r = x - centre;
    const [near, far] = [q(x), q(centre + 2 * r)];
    const [A, B] = [r * (4 * far - near), r * r * (2 * near - 4 * far)];
    const fits = [1.5 * r, 4 * r].every(
      (s) => Math.abs(q(centre + s) - (A + B / s) / s) <= 1e-9 * (Math.abs(near) + 1e-4 * lambda),
    );
    if (r > 0 && fits) return [A, B, r];
  }
  throw new NftError(
    'invalid-problem',
    `The method fn needs q = A/x + B/x² from the matching point x = ${place(x)} on. Use the method f3, or the default.`,
  );
}

/** (7.9) to (7.14), with a minus before the δ terms of (7.13). Without a size, up to the least term. */
function seriesForm(lambda: number, point: MatchingPoint, size: number | undefined): AppellForm {
  const [A, B, r] = coulombTail(lambda, point);
  const k = Math.sqrt(lambda);
  const form = { P: k, Q: 0, R: 1 / k };
  // cⱼ/rʲ of the last two orders. Taking c₀ = 1/√λ gives the δ terms, and bⱼ = j cⱼ.
  let [last, before] = [1 / k, 0];
  let least = Infinity;
  for (let j = 1; j <= (size ?? MOST_ORDERS); j++) {
    const [first, second] = [(A * last) / r, (B * before) / (r * r)];
    const t1 = ((j - 1) * first + (j - 2) * second) / j;
    const t2 = ((j - 1) * (j - 2) * before) / (2 * r * r) - first - second;
    const c = (t1 - t2) / (2 * lambda);
    const pair = Math.abs(c) + Math.abs(last);
    if (size === undefined && j > k * r && pair > least) break;
    least = Math.min(least, pair);
    form.P += (t1 + t2) / 2;
    form.Q += (j * c) / r;
    form.R += c;
    [last, before] = [c, last];
  }
  return form;
}

const PAPER = 'Fulton, Pearson and Pruess';

/** Every method that `spectralDensity` knows by name. The first is the default. */
export const densityMethods: readonly DensityMethod[] = [
  {
    name: 'appell',
    order: null,
    source: "Appell's system, iterated on Taylor series to any order",
    form: iteratedForm,
  },
  {
    name: 'f1',
    order: null,
    source: `${PAPER}, (7.5)`,
    form: (lambda) => ({ P: Math.sqrt(lambda), Q: 0, R: 1 / Math.sqrt(lambda) }),
  },
  {
    name: 'f2',
    order: null,
    source: `${PAPER}, (7.6)`,
    form(lambda, point) {
      const [g, g1] = derivativesOf(lambda, point);
      return { P: 1 / g, Q: -g1, R: g };
    },
  },
  {
    name: 'f3',
    order: null,
    source: `${PAPER}, (7.7), corrected`,
    form(lambda, point) {
      const [g, g1, g2, g3] = derivativesOf(lambda, point);
      return {
        P: 1 / g + g2 / 4 + (g1 * g1) / (8 * g),
        Q: -g1 + (g * g1 * g2) / 4 + (g * g * g3) / 4 - g1 ** 3 / 8,
        R: g - (g * g * g2) / 4 + (g * g1 * g1) / 8,
      };
    },
  },
  {
    name: 'fn',
    order: null,
    sized: true,
    source: `${PAPER}, (7.9) to (7.14), corrected`,
    form: seriesForm,
  },
];
