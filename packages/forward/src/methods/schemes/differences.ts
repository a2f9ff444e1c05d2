/** Finite differences for v′ = Pv, where P = [[x, Q], [−κQ*, −x]] and a step has length 1. */
import { NftError, type Complex, type Kappa } from '@nft/core';
import { abs, add, at, complex, mul, rounded, scale } from '@nft/core/internal';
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
    const none = Array.from({ length: 4 }, () => new Array<Complex>(5).fill(complex(0)));
    const identity = none.map((entry, cell) =>
      entry.map((_, k) => complex(k === 0 && cell % 3 === 0 ? 1 : 0)),
    );
    return (n) => {
      const middle = at(cells.q, n);
      const k1 = timesSystem(at(borders, n), cells.kappa, identity);
      const k2 = timesSystem(middle, cells.kappa, moved(identity, k1, 1 / 2));
      const k3 = timesSystem(middle, cells.kappa, moved(identity, k2, 1 / 2));
      const k4 = timesSystem(at(borders, n + 1), cells.kappa, moved(identity, k3, 1));
      return moved(identity, moved(moved(k1, k4, 1), moved(k2, k3, 1), 2), 1 / 6);
    };
  },
});

type Matrix = Complex[][];

/** A + weight·B. */
function moved(a: Matrix, b: Matrix, weight: number): Matrix {
  return a.map((entry, cell) => entry.map((c, k) => add(c, scale(b[cell][k], weight))));
}

/** P·A, for an A whose highest coefficients are zero. */
function timesSystem(q: Complex, kappa: Kappa, a: Matrix): Matrix {
  return a.map((entry, cell) => {
    const [sign, coupling] = cell < 2 ? [1, q] : [-1, partner(q, kappa)];
    return a[cell ^ 2].map((other, k) => {
      const coupled = mul(coupling, other);
      return k === 0 ? coupled : add(coupled, scale(entry[k - 1], sign));
    });
  });
}
