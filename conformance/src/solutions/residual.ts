/** How well a field obeys the extended equation, by central differences. It shares no code with the solutions. */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import { abs, add, at, complex, conj, mul, scale } from '@nft/core/internal';

export interface Equation {
  kappa: Kappa;
  alpha: number;
  gamma: number;
  delta: number;
}

/** The field at each distance, at the midpoints of `samples` cells of `window`. */
export type Sampler = (
  distances: number[],
  window: [number, number],
  samples: number,
) => ComplexArray[];

/** Stencils of orders 18 to 22 in t and 8 in z. The steps suit peaks up to about 5. */
const REACH_IN_T = 11;
const REACH_IN_Z = 4;
const STEP_IN_T = 2 ** -5;
const STEP_IN_Z = 2 ** -12;

/**
 * |i q_z + 2(S − iαH + γP − iδQ)| at one point, over the sum of the sizes of its terms. S, H, P and Q
 * are those of Ashour's equation (30), with κ in S.
 */
export function residual(field: Sampler, equation: Equation, z: number, t: number): number {
  const { kappa, alpha, gamma, delta } = equation;
  const half = (REACH_IN_T + 0.5) * STEP_IN_T;
  const [row] = field([z], [t - half, t + half], 2 * REACH_IN_T + 1);
  const [q, q1, q2, q3, q4, q5] = [0, 1, 2, 3, 4, 5].map((order) =>
    derivative((j) => at(row, j + REACH_IN_T), REACH_IN_T, STEP_IN_T, order),
  );
  const distances = Array.from(
    { length: 2 * REACH_IN_Z + 1 },
    (_, n) => z + (n - REACH_IN_Z) * STEP_IN_Z,
  );
  const column = field(distances, [t - 0.5, t + 0.5], 1);
  const along = (j: number): Complex => at(column[j + REACH_IN_Z], 0);
  const [c, c1, c2] = [q, q1, q2].map(conj);
  const term = (weight: number, ...factors: Complex[]): Complex =>
    factors.reduce(mul, complex(weight));
  const weighted = (weight: Complex, terms: Complex[]): Complex[] =>
    terms.map((one) => mul(weight, one));
  const terms = [
    mul(complex(0, 1), derivative(along, REACH_IN_Z, STEP_IN_Z, 1)),
    q2,
    term(2 * kappa, q, c, q),
    ...weighted(complex(0, -2 * alpha), [q3, term(6, q, c, q1)]),
    ...weighted(complex(2 * gamma), [
      q4,
      term(8, q, c, q2),
      term(6, q, c, q, c, q),
      term(4, q1, c1, q),
      term(6, q1, q1, c),
      term(2, q, q, c2),
    ]),
    ...weighted(complex(0, -2 * delta), [
      q5,
      term(10, q, c, q3),
      term(30, q, c, q, c, q1),
      term(10, q, q1, c2),
      term(10, q, c1, q2),
      term(20, c, q1, q2),
      term(10, q1, q1, c1),
    ]),
  ];
  return abs(terms.reduce(add)) / terms.reduce((sum, one) => sum + abs(one), 0);
}

const STENCILS = new Map<number, number[][]>();

/** Differentiates the polynomial through the values at j = −reach … reach. */
function derivative(
  value: (j: number) => Complex,
  reach: number,
  step: number,
  order: number,
): Complex {
  const stencil = STENCILS.get(reach) ?? stencilOf(reach);
  STENCILS.set(reach, stencil);
  const sum = stencil.map((jet, n) => scale(value(n - reach), jet[order])).reduce(add);
  return scale(sum, step ** -order);
}

/** Derivatives 0 to 5, at 0, of each of Lagrange's basis polynomials, a factor (x − k)/(j − k) at a time. */
function stencilOf(reach: number): number[][] {
  const nodes = Array.from({ length: 2 * reach + 1 }, (_, n) => n - reach);
  return nodes.map((j) => {
    let jet = [1, 0, 0, 0, 0, 0];
    for (const k of nodes) {
      if (k !== j) jet = jet.map((x, n, last) => (n * (last[n - 1] ?? 0) - k * x) / (j - k));
    }
    return jet;
  });
}
