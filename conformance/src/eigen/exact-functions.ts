/** Eigenfunctions in closed form: normalised, and positive just right of the left end. */
import type { Eigenproblem } from '@nft/sturm-liouville';

export interface ExactFunctions {
  problem: Eigenproblem;
  index: number[];
  /** In no order, and with the ends where they are finite and regular. */
  x: number[];
  at: (n: number, x: number) => [y: number, derivative: number];
}

const { PI, sqrt, sin, cos, exp } = Math;
const IN_PI = [1, 0, 3, 0.013, PI / 2, 2.2, PI, 0.4, 2.7, 1.9];

function sine(n: number, x: number): [number, number] {
  return [sqrt(2 / PI) * sin((n + 1) * x), sqrt(2 / PI) * (n + 1) * cos((n + 1) * x)];
}

function hermite(n: number, x: number): [number, number] {
  let [previous, y] = [0, PI ** -0.25 * exp((-x * x) / 2)];
  for (let k = 0; k < n; k++) {
    [previous, y] = [y, sqrt(2 / (k + 1)) * x * y - sqrt(k / (k + 1)) * previous];
  }
  const sign = (-1) ** n;
  return [sign * y, sign * (sqrt(2 * n) * previous - x * y)];
}

function legendre(n: number, x: number): [number, number] {
  let [previous, y, slope] = [0, 1, 0];
  for (let k = 0; k < n; k++) {
    [previous, y, slope] = [
      y,
      ((2 * k + 1) * x * y - k * previous) / (k + 1),
      x * slope + (k + 1) * y,
    ];
  }
  const factor = (-1) ** n * sqrt(n + 0.5);
  return [factor * y, factor * slope];
}

export const EXACT_FUNCTIONS: Record<string, ExactFunctions> = {
  string: {
    problem: { domain: [0, PI], left: 'dirichlet', right: 'dirichlet' },
    index: [0, 1, 2, 25],
    x: IN_PI,
    at: sine,
  },
  // With p = w = e^(2x), y is e^(−x) times the string's.
  horn: {
    problem: { p: 'exp(2*x)', w: 'exp(2*x)', domain: [0, PI], left: 'dirichlet' },
    index: [0, 1, 6],
    x: IN_PI,
    at(n, x) {
      const [y, slope] = sine(n, x);
      return [exp(-x) * y, exp(-x) * (slope - y)];
    },
  },
  robin: {
    problem: { domain: [0, PI], left: { y: 2, py: 1 }, right: { y: 2, py: 1 } },
    index: [0, 1, 4],
    x: IN_PI,
    at(n, x) {
      const ground = sqrt(4 / (1 - exp(-4 * PI))) * exp(-2 * x);
      if (n === 0) return [ground, -2 * ground];
      const [c, s, norm] = [cos(n * x), sin(n * x), sqrt(2 / (PI * (n * n + 4)))];
      return [norm * (n * c - 2 * s), -norm * n * (n * s + 2 * c)];
    },
  },
  oscillator: {
    problem: { q: 'x^2', domain: [-Infinity, Infinity] },
    index: [0, 1, 2, 9],
    x: [0, -1, 3.7, 0.6, -3.7, 1.6, -6, 9, -40],
    at: hermite,
  },
  legendre: {
    problem: { p: '1-x^2', domain: [-1, 1] },
    index: [0, 1, 2, 7],
    x: [0, 0.999, -0.999, 0.3, -0.75],
    at: legendre,
  },
  hydrogen: {
    problem: { q: '-2/x', domain: [0, Infinity] },
    index: [0, 1],
    x: [1, 0.001, 5.2, 2, 0.3, 30],
    at: (n, x) =>
      n === 0
        ? [2 * x * exp(-x), 2 * (1 - x) * exp(-x)]
        : [
            (x * (2 - x) * exp(-x / 2)) / sqrt(8),
            ((2 - 3 * x + (x * x) / 2) * exp(-x / 2)) / sqrt(8),
          ],
  },
  'hinged-beam': {
    problem: { kind: 'fourth-order', domain: [0, PI], left: 'hinged', right: 'hinged' },
    index: [0, 1, 6],
    x: IN_PI,
    at: sine,
  },
};
