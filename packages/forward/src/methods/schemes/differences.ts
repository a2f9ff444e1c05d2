/** Finite differences for v′ = Pv, where P = [[x, Q], [−κQ*, −x]] and a step has length 1. */
import { NftError, type Complex, type Kappa } from '@nft/core';
import { abs, at, rounded, scale } from '@nft/core/internal';
import { borderValues, partner } from '../cells.js';
import type { Entry, Step } from '../step-table.js';
import { tabulatedScheme, type TabulatedScheme } from '../tabulated.js';
import { YOUSEFI } from './sources.js';

/** identity·I + weight·P. */
function linear(identity: number, weight: number, q: Complex, kappa: Kappa): Step {
  const [upper, lower] = [scale(q, weight), scale(partner(q, kappa), weight)];
  return [[identity, weight], [upper], [lower], [identity, -weight]];
}

export const euler: TabulatedScheme = tabulatedScheme({
  name: 'euler',
  order: 1,
  source: `${YOUSEFI}, (9)`,
  variable: 'rate',
  size: 2,
  terms: 2,
  moebius: 1,
  steps: (cells) => (n) => linear(1, 1, at(cells.q, n), cells.kappa),
});

/**
 * From sample to sample the step is (I − Pₙ₊₁/2)⁻¹(I + Pₙ/2). Taking the two factors of each sample
 * together gives the same product from border to border: (I + Pₙ/2)² over det(I − Pₙ/2).
 */
export const crankNicolson: TabulatedScheme = tabulatedScheme({
  name: 'crank-nicolson',
  order: 2,
  source: `${YOUSEFI}, Section III-D`,
  variable: 'rate',
  size: 2,
  terms: 3,
  moebius: 2,
  steps: (cells) => (n) => {
    const q = at(cells.q, n);
    const constant = 1 - (cells.kappa * abs(q) ** 2) / 4;
    return [[constant, 1, 0.25], [q], [partner(q, cells.kappa)], [constant, -1, 0.25]];
  },
  divisors: (cells) => (n) => {
    const size = abs(at(cells.q, n));
    if (cells.kappa === -1 && size >= 2) {
      throw new NftError(
        'breakdown',
        `The Crank–Nicolson scheme needs |q|·dt < 2 if kappa is -1, but one sample has ${rounded(size, 3)}. Use more samples, or the default method.`,
      );
    }
    return [[1 + (cells.kappa * size * size) / 4, 0, -0.25]];
  },
});

/** The 4 × 4 step [[A, B], [C, 0]]. */
function blocks(a: Step, b: Step, c: Step): Step {
  const row = (left: Step, right: Step, first: number): Entry[] =>
    [left, right].flatMap((block) => [block[first] ?? [], block[first + 1] ?? []]);
  return [...row(a, b, 0), ...row(a, b, 2), ...row(c, [], 0), ...row(c, [], 2)];
}

/**
 * vₙ₊₁ = vₙ₋₁ + 2Pₙvₙ at the samples, on the state (vₙ, vₙ₋₁). The Euler step that starts it lies
 * across the first border of the window; the mean of the last two values is v on the other border.
 */
export const centralDifferences: TabulatedScheme = tabulatedScheme({
  name: 'central-differences',
  order: 2,
  source: `${YOUSEFI}, Section III-A`,
  variable: 'rate',
  size: 4,
  terms: 2,
  extraSteps: 2,
  steps({ q, count, kappa }) {
    const identity: Step = [[1], [], [], [1]];
    const half: Step = [[0.5], [], [], [0.5]];
    return (n) => {
      if (n === 0)
        return blocks(linear(1, 0.5, at(q, 0), kappa), [], linear(1, -0.5, at(q, 0), kappa));
      if (n > count) return blocks(half, half, []);
      return blocks(linear(0, 2, at(q, n - 1), kappa), identity, identity);
    };
  },
});

/** Each slope's weight in the step, and how far along it the next stage lies. */
const STAGES = [
  [1 / 6, 1 / 2],
  [1 / 3, 1 / 2],
  [1 / 3, 1],
  [1 / 6, 0],
];

/** The doubles in an entry of degree 4. */
const ENTRY = 10;

/** The classical four stages, multiplied out into a matrix of degree 4 in x. */
export const rungeKutta: TabulatedScheme = tabulatedScheme({
  name: 'runge-kutta',
  order: 4,
  source: `${YOUSEFI}, Section III-B`,
  variable: 'rate',
  size: 2,
  terms: 5,
  steps(cells) {
    const borders = borderValues(cells);
    const identity = new Float64Array(4 * ENTRY);
    identity[0] = identity[3 * ENTRY] = 1;
    const [stage, slope, step] = [0, 1, 2].map(() => new Float64Array(4 * ENTRY));
    return (n) => {
      const middle = at(cells.q, n);
      stage.set(identity);
      step.set(identity);
      [at(borders, n), middle, middle, at(borders, n + 1)].forEach((q, j) => {
        timesSystem(q, cells.kappa, stage, slope);
        const [weight, reach] = STAGES[j];
        for (let k = 0; k < step.length; k++) {
          step[k] += weight * slope[k];
          stage[k] = identity[k] + reach * slope[k];
        }
      });
      return step;
    };
  },
});

/** P·A for a packed A whose highest coefficients are zero. */
function timesSystem(q: Complex, kappa: Kappa, a: Float64Array, result: Float64Array): void {
  for (let cell = 0; cell < 4; cell++) {
    const sign = cell < 2 ? 1 : -1;
    const { re, im } = cell < 2 ? q : partner(q, kappa);
    for (let k = 0; k < ENTRY; k += 2) {
      const own = ENTRY * cell + k;
      const other = ENTRY * (cell ^ 2) + k;
      result[own] = re * a[other] - im * a[other + 1] + (k > 0 ? sign * a[own - 2] : 0);
      result[own + 1] = re * a[other + 1] + im * a[other] + (k > 0 ? sign * a[own - 1] : 0);
    }
  }
}
