/**
 * Sinc collocation at t = kh gives the symmetric pencil A v = μ W v (Eggert, (2.21); Gaudreau, (3.20)):
 *
 *     A_jk = c_|j−k|/h² + δ_jk·potential_k,    c₀ = π²/3,  c_m = 2(−1)^m/m²,    W = diag(weight_k).
 */
import { dd, type DoubleDouble } from '@nft/core/internal';
import type { Equation, Precision, Sample } from './equation.js';
import type { ConformalMap } from './maps.js';

/** The nodes kh, for k = first … last. In the papers first = −M and last = N. */
export interface Grid {
  h: number;
  first: number;
  last: number;
}

export interface Pencil extends Grid {
  map: ConformalMap;
  nodes: Sample<DoubleDouble>[];
}

/** The pencil restricted to vectors of one parity, ±1, or to all of them, 0. */
export interface Block {
  size: number;
  /** By rows. */
  matrix: Float64Array;
  weights: Float64Array;
  /** From the block's coordinates to values at all nodes, and back. Both keep lengths. */
  unfold: (z: Float64Array) => Float64Array;
  fold: (v: Float64Array) => Float64Array;
}

/** Outer nodes whose numbers are out of range are left out: v is 0 there, to any precision. */
export function assemble(
  equation: Equation,
  map: ConformalMap,
  { h, first, last }: Grid,
  precision: Precision,
): Pencil {
  const all = Array.from({ length: last - first + 1 }, (_, n) =>
    equation.node(map, first + n, h, precision),
  );
  const [from, to] = [all.findIndex(Boolean), all.findLastIndex(Boolean)];
  if (from < 0) throw equation.breakdown(map, first * h);
  const nodes = all.slice(from, to + 1).map((node, n) => {
    if (!node) throw equation.breakdown(map, (first + from + n) * h);
    return node;
  });
  return { map, h, first: first + from, last: first + to, nodes };
}

export function toeplitzEntry(m: number): number {
  return m === 0 ? Math.PI ** 2 / 3 : (m % 2 === 0 ? 2 : -2) / (m * m);
}

/**
 * The even and the odd block of a centrosymmetric pencil (Gaudreau, (5.26) and (5.29)), or else the whole.
 * Halves take a quarter of the work, and keep apart the nearly equal levels of a double well.
 */
export function split(pencil: Pencil): Block[] {
  return (isCentrosymmetric(pencil) ? [1, -1] : [0]).map((parity) => block(pencil, parity));
}

function isCentrosymmetric({ first, last, nodes }: Pencil): boolean {
  const isSame = (x: DoubleDouble, y: DoubleDouble, noise: number): boolean =>
    Math.abs(dd.sub(x, y).hi) <= 4 * noise;
  return (
    last > 0 &&
    first === -last &&
    nodes.every((a, n) => {
      const b = nodes[nodes.length - 1 - n];
      return (
        isSame(a.potential, b.potential, a.potentialNoise + b.potentialNoise) &&
        isSame(a.weight, b.weight, a.weightNoise + b.weightNoise)
      );
    })
  );
}

function block({ h, first, last, nodes }: Pencil, parity: number): Block {
  const start = parity === 0 ? first : parity > 0 ? 0 : 1;
  const size = last - start + 1;
  const factor = (k: number): number => (parity !== 0 && k === 0 ? Math.SQRT1_2 : 1);
  const matrix = new Float64Array(size * size);
  for (let j = start; j <= last; j++) {
    for (let k = start; k <= last; k++) {
      const mirrored = parity === 0 ? 0 : parity * toeplitzEntry(j + k);
      const entry = (factor(j) * factor(k) * (toeplitzEntry(Math.abs(j - k)) + mirrored)) / (h * h);
      matrix[(j - start) * size + k - start] =
        entry + (j === k ? nodes[k - first].potential.hi : 0);
    }
  }
  const weights = Float64Array.from(nodes.slice(start - first), ({ weight }) => weight.hi);
  if (parity === 0) return { size, matrix, weights, unfold: (z) => z, fold: (v) => v };
  return {
    size,
    matrix,
    weights,
    unfold(z) {
      const v = new Float64Array(nodes.length);
      z.forEach((entry, n) => {
        const k = start + n;
        v[last + k] = k === 0 ? entry : Math.SQRT1_2 * entry;
        v[last - k] = parity * v[last + k];
      });
      return v;
    },
    fold: (v) =>
      weights.map((_, n) => {
        const k = start + n;
        return k === 0 ? v[last] : Math.SQRT1_2 * (v[last + k] + parity * v[last - k]);
      }),
  };
}
