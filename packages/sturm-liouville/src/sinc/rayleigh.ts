/**
 * The Rayleigh quotient of a sinc pencil. The infinite rows of its Toeplitz part sum to 0, so vᵀAv as it
 * stands loses a factor 1/h² to cancellation. With n nodes, and v = 0 beyond them, the same sum is
 *
 *     Σ_{0<m<n} (−c_m) Σ_j (v_{j+m} − v_j)²  +  4‖v‖² Σ_{m≥n} (−1)^(m+1)/m².
 */
import { dd, fromBinary, type DoubleDouble } from '@nft/core/internal';
import { long, LONG_PI } from '@nft/expression/internal';
import { dot } from './cholesky.js';
import { toeplitzEntry, type Pencil } from './pencil.js';

export interface Quotient {
  value: number;
  /** The sum of the moduli of its parts, which is the scale of its errors. */
  magnitude: number;
  /** What the errors of the pencil's entries can do to it. */
  noise: number;
  /** vᵀWv. */
  mass: number;
}

/** Σ_{m≥n} (−1)^(m+1)/m², by n. Each needs full relative accuracy, so they are found in 77 digits. */
const tails = [long.NAN, long.over(long.mul(LONG_PI, LONG_PI), 12)];

function tail(n: number): DoubleDouble {
  for (let m = tails.length - 1; m < n; m++) {
    tails.push((m % 2 === 0 ? long.add : long.sub)(tails[m], long.over(long.ONE, m * m)));
  }
  return fromBinary(tails[n]);
}

export function quotient({ h, nodes }: Pencil, v: Float64Array): Quotient {
  const n = v.length;
  let kinetic = dd.from(4 * tail(n).hi * dot(v, v));
  let edges = 0;
  for (let m = 1; m < n; m++) {
    edges += v[m - 1] ** 2 + v[n - m] ** 2;
    let sum = edges;
    for (let j = m; j < n; j++) sum += (v[j] - v[j - m]) * (v[j] - v[j - m]);
    kinetic = dd.sub(kinetic, dd.from(toeplitzEntry(m) * sum));
  }
  const weighted = (part: (node: Pencil['nodes'][number]) => number): number =>
    nodes.reduce((sum, node, k) => sum + part(node) * v[k] * v[k], 0);
  const mass = weighted((node) => node.weight.hi);
  const value = (kinetic.hi / (h * h) + weighted((node) => node.potential.hi)) / mass;
  return {
    value,
    magnitude: (kinetic.hi / (h * h) + weighted((node) => Math.abs(node.potential.hi))) / mass,
    noise: weighted((node) => node.potentialNoise + Math.abs(value) * node.weightNoise) / mass,
    mass,
  };
}

export function extendedQuotient({ h, nodes }: Pencil, v: readonly DoubleDouble[]): DoubleDouble {
  const n = v.length;
  const squares = v.map((entry) => dd.mul(entry, entry));
  let kinetic = dd.scale(dd.mul(tail(n), dd.dot(v, v)), 4);
  let edges = dd.ZERO;
  for (let m = 1; m < n; m++) {
    edges = dd.add(edges, dd.add(squares[m - 1], squares[n - m]));
    const steps = v.slice(m).map((entry, j) => dd.sub(entry, v[j]));
    kinetic = dd.sub(kinetic, dd.mul(extendedEntry(m), dd.add(edges, dd.dot(steps, steps))));
  }
  const weighted = (part: 'potential' | 'weight'): DoubleDouble =>
    dd.dot(
      squares,
      nodes.map((node) => node[part]),
    );
  const energy = dd.add(dd.div(kinetic, dd.scale(dd.from(h), h)), weighted('potential'));
  return dd.div(energy, weighted('weight'));
}

/** (A − μW)v, rounded to doubles at the end. */
export function extendedResidual(
  { h, nodes }: Pencil,
  v: readonly DoubleDouble[],
  mu: DoubleDouble,
): Float64Array {
  const n = v.length;
  const square = dd.scale(dd.from(h), h);
  const band = Array.from({ length: 2 * n - 1 }, (_, k) => extendedEntry(Math.abs(k - n + 1)));
  return Float64Array.from(nodes, ({ potential, weight }, j) => {
    const kinetic = dd.div(dd.dot(band.slice(n - 1 - j, 2 * n - 1 - j), v), square);
    return dd.add(kinetic, dd.mul(dd.sub(potential, dd.mul(mu, weight)), v[j])).hi;
  });
}

function extendedEntry(m: number): DoubleDouble {
  if (m === 0) return dd.div(dd.mul(dd.PI, dd.PI), dd.from(3));
  return dd.div(dd.from(m % 2 === 0 ? 2 : -2), dd.from(m * m));
}
