/**
 * Gaudreau's map (6.44), φ(t) = u₀ sinh t + u₁ + u₂t + … + uₙtⁿ⁻¹, which moves n poles z_k of a potential to
 * the edge of the strip in which v decays: φ(x_k + id) = z_k. These are 2n real equations in u and x,
 * so their solutions form curves. On these the largest u₀ is wanted, (6.48), since it gives the fastest decay.
 */
import type { Complex } from '@nft/core';
import { add, complex, mul, scale, sub } from '@nft/core/internal';
import { DOUBLE } from './arithmetic.js';
import { dot, factorise, solveLower, solveUpper } from './cholesky.js';
import { sinh } from './maps.js';

/** u₀ … uₙ, then x₁ … xₙ. */
type Point = number[];

const MOST_POLES = 4;
const NEWTON_STEPS = 40;
const CLIMB_STEPS = 300;

/**
 * u₀ … uₙ. The poles come lowest first, and the highest are given up until there is a map that rises
 * along the whole real line.
 */
export function adaptedCoefficients(poles: readonly Complex[], d: number): number[] {
  for (let n = Math.min(poles.length, MOST_POLES); n > 1; n--) {
    const found = forSeveral(poles.slice(0, n), d);
    if (found) return found;
  }
  return poles.length === 0 ? [1] : [poles[0].im / Math.sin(d), poles[0].re];
}

function forSeveral(poles: Complex[], d: number): number[] | undefined {
  const n = poles.length;
  const middle = poles.reduce((sum, z) => sum + z.re, 0) / n;
  const unit = poles[0].im;
  const targets = poles.map((z) => complex((z.re - middle) / unit, z.im / unit));
  const starts = [1, 0.3, 0.1, 0.01].flatMap((u0) =>
    [0, 0.7, -0.7].map((shift) => {
      const polynomial = targets.map((_, j) => (j === 1 ? (1 - u0) / d : 0));
      return [u0 / d, ...polynomial, ...targets.map((z) => Math.asinh(z.re * d) + shift)];
    }),
  );
  const [best] = starts
    .map((start) => project(start, targets, d))
    .filter((point) => point !== undefined)
    .map((point) => climb(point, targets, d).slice(0, n + 1))
    .filter(rises)
    .sort((a, b) => b[0] - a[0]);
  return best?.map((u, j) => unit * u + (j === 1 ? middle : 0));
}

function rises([width, ...polynomial]: number[]): boolean {
  const map = sinh(width, polynomial);
  const slopes = Array.from({ length: 801 }, (_, n) => map.at(DOUBLE, n / 20 - 20).slope);
  return width > 0 && slopes.every((slope) => slope > 0);
}

/** The misfits φ(x_k + id) − z_k, and their gradients, as real and imaginary parts. */
function linearise(
  point: Point,
  targets: Complex[],
  d: number,
): { misfits: number[]; rows: number[][] } {
  const n = targets.length;
  const parts = targets.flatMap((target, k) => {
    const t = complex(point[n + 1 + k], d);
    const basis = [
      complex(Math.sinh(t.re) * Math.cos(d), Math.cosh(t.re) * Math.sin(d)),
      complex(1),
    ];
    let slope = scale(
      complex(Math.cosh(t.re) * Math.cos(d), Math.sinh(t.re) * Math.sin(d)),
      point[0],
    );
    for (let j = 2; j <= n; j++) {
      slope = add(slope, scale(basis[j - 1], (j - 1) * point[j]));
      basis.push(mul(basis[j - 1], t));
    }
    const value = basis.reduce((sum, term, j) => add(sum, scale(term, point[j])), complex(0));
    const gradient = [...basis, ...targets.map((_, j) => (j === k ? slope : complex(0)))];
    return (['re', 'im'] as const).map((part) => ({
      misfit: sub(value, target)[part],
      row: gradient.map((entry) => entry[part]),
    }));
  });
  return { misfits: parts.map(({ misfit }) => misfit), rows: parts.map(({ row }) => row) };
}

/** The shortest s with J s = b. */
function shortest(rows: number[][], b: number[]): number[] | undefined {
  const gram = Float64Array.from(rows.flatMap((row) => rows.map((other) => dot(row, other))));
  if (!factorise(gram, rows.length)) return undefined;
  const y = solveUpper(gram, solveLower(gram, Float64Array.from(b)));
  return rows[0].map((_, j) => rows.reduce((sum, row, i) => sum + row[j] * y[i], 0));
}

/** A nearby point of a curve, by Newton's method with steps no longer than 1. */
function project(start: Point, targets: Complex[], d: number): Point | undefined {
  let point = start;
  for (let count = 0; count < NEWTON_STEPS; count++) {
    const { misfits, rows } = linearise(point, targets, d);
    const step = shortest(rows, misfits);
    if (!step) return undefined;
    const length = Math.hypot(...step);
    point = point.map((entry, j) => entry - step[j] / Math.max(1, length));
    if (length < 1e-9) return point;
  }
  return undefined;
}

/** Follows the curve for as long as u₀ grows. */
function climb(start: Point, targets: Complex[], d: number): Point {
  let point = start;
  for (let count = 0, stride = 0.25; count < CLIMB_STEPS && stride > 1e-7; count++) {
    const { rows } = linearise(point, targets, d);
    const across = shortest(
      rows,
      rows.map((row) => row[0]),
    );
    if (!across) break;
    const tangent = across.map((entry, j) => (j === 0 ? 1 : 0) - entry);
    const factor = stride / Math.hypot(...tangent);
    const next = project(
      point.map((entry, j) => entry + factor * tangent[j]),
      targets,
      d,
    );
    if (next && next[0] > point[0]) point = next;
    else stride /= 4;
  }
  return point;
}
