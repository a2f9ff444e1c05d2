/**
 * The power sums of the zeros in a box, ∮ u^k d ln f / 2πi, after Delves and Lyness, "A numerical
 * method for locating the zeros of an analytic function". They need no new values of f: between two
 * samples ln f is taken as their Hermite cubic. That is good to about 1%, enough for a first guess.
 */
import type { Complex } from '@nft/core';
import { add, complex, distance, div, mul, scale, sub } from '@nft/core/internal';
import type { Box } from './box.js';
import type { Edge } from './edge.js';

/** Sums of u, u² and u³ over the zeros still to be found, with u = (z − centre)/radius. */
export interface Moments {
  centre: Complex;
  radius: number;
  count: number;
  sums: Complex[];
}

/** The most zeros that three power sums locate. */
export const MOST_GUESSES = 3;

/** Three-point Gauss rule on [0, 1], exact for a cubic times the derivative of a cubic. */
const GAUSS = [
  { s: 0.5 - 0.3872983346207417, weight: 5 / 18 },
  { s: 0.5, weight: 8 / 18 },
  { s: 0.5 + 0.3872983346207417, weight: 5 / 18 },
];

export function momentsOf(box: Box, known: readonly Complex[]): Moments {
  const centre = scale(add(box.low, box.high), 0.5);
  const radius = distance(box.low, box.high) / 2;
  const sums = [complex(0), complex(0), complex(0)];
  const addPowers = (z: Complex, weight: Complex): void => {
    const u = scale(sub(z, centre), 1 / radius);
    let term = weight;
    for (const sum of sums) {
      term = mul(term, u);
      sum.re += term.re;
      sum.im += term.im;
    }
  };
  const addEdge = (edge: Edge, sign: number): void => {
    for (let j = 1; j < edge.length; j++) {
      const step = sub(edge[j].z, edge[j - 1].z);
      const rise = sub(edge[j].log, edge[j - 1].log);
      const start = mul(edge[j - 1].slope, step);
      const end = mul(edge[j].slope, step);
      for (const { s, weight } of GAUSS) {
        const ends = add(scale(start, (1 - s) * (1 - 3 * s)), scale(end, s * (3 * s - 2)));
        const change = scale(
          add(scale(rise, 6 * s * (1 - s)), ends),
          (sign * weight) / (2 * Math.PI),
        );
        addPowers(add(edge[j - 1].z, scale(step, s)), complex(change.im, -change.re));
      }
    }
  };
  addEdge(box.bottom, 1);
  addEdge(box.right, 1);
  addEdge(box.top, -1);
  addEdge(box.left, -1);
  for (const z of known) addPowers(z, complex(-1));
  return { centre, radius, count: box.count - known.length, sums };
}

export function centroid({ centre, radius, count, sums }: Moments): Complex {
  return add(centre, scale(sums[0], radius / count));
}

/** The mean of (u − mean)². Its real part is positive if the zeros spread sideways rather than up. */
export function spread({ count, sums }: Moments): Complex {
  const mean = scale(sums[0], 1 / count);
  return sub(scale(sums[1], 1 / count), mul(mean, mean));
}

/** The zeros that have these power sums: Newton's identities, then the Weierstrass iteration. */
export function guesses({ centre, radius, count, sums }: Moments): Complex[] {
  const coefficients = [complex(1)];
  for (let k = 1; k <= count; k++) {
    const total = coefficients.reduce((sum, c, j) => add(sum, mul(c, sums[k - 1 - j])), complex(0));
    coefficients.push(scale(total, -1 / k));
  }
  const roots = [complex(0.4, 0.9), complex(-0.65, 0.72), complex(-0.9, -0.3)].slice(0, count);
  for (let sweep = 0, moved = 1; sweep < 30 && moved > 1e-4; sweep++) {
    moved = 0;
    roots.forEach((u, i) => {
      const value = coefficients.reduce((sum, c) => add(mul(sum, u), c));
      const others = roots.reduce((all, v, j) => (j === i ? all : mul(all, sub(u, v))), complex(1));
      roots[i] = sub(u, div(value, others));
      moved = Math.max(moved, distance(u, roots[i]));
    });
  }
  return roots.map((u) => add(centre, scale(u, radius)));
}
