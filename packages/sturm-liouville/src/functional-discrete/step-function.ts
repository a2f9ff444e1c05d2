/** Step functions beside the potential: one that is given, and those that enclose it. */
import { symmetricEigen } from '@nft/core/dense';
import { goldenSection } from '@nft/core/internal';
import type { CheckedCoefficient } from '../problem/problem.js';
import type { CheckedSystem } from '../problem/systems.js';
import { LinearSolver } from './linear.js';
import { outOfReach, type Piece } from './partition.js';

const SAMPLES = 16;

/** Value k holds from point k − 1 to before point k. */
export function stepCoefficient(
  points: readonly number[],
  values: readonly number[],
): CheckedCoefficient {
  return { at: (x) => values[cellOf(points, x)] };
}

function cellOf(points: readonly number[], x: number): number {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** With more break points. One that is there already, to rounding, is not doubled. */
export function withPoints(problem: CheckedSystem, points: readonly number[]): CheckedSystem {
  const known = problem.breakpoints;
  const isNew = (x: number): boolean => {
    const k = cellOf(known, x);
    return ![known[k - 1], known[k]].some((own) => Math.abs(own - x) <= 1e-14 * Math.abs(x));
  };
  return { ...problem, breakpoints: [...known, ...points.filter(isNew)].sort((x, y) => x - y) };
}

/** The largest eigenvalue of sign · (Q(x) − matrix). */
export function excess(
  { q }: CheckedSystem,
  matrix: (i: number, j: number) => number,
  sign: number,
  x: number,
): number {
  const rows = q.map((row, i) => row.map((own, j) => sign * (own.at(x) - matrix(i, j))));
  if (q.length === 1 || !rows.flat().every(Number.isFinite)) return Math.max(...rows.flat());
  return symmetricEigen(rows).values[q.length - 1];
}

/** The largest value on a piece where f is resolved: each peak of the samples is climbed. */
export function supremum(f: (x: number) => number, { from, to }: Piece): number {
  const inset = 2 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  const width = to - from - 2 * inset;
  const x = Array.from({ length: SAMPLES + 1 }, (_, k) => from + inset + (width * k) / SAMPLES);
  const values = x.map(f);
  const peaks = values.map((value, k) => {
    const [before, after] = [Math.max(0, k - 1), Math.min(SAMPLES, k + 1)];
    const isPeak = (k === 0 || value > values[before]) && value >= values[after];
    return isPeak ? goldenSection(f, [x[before], x[after]], 1e-8 * width).value : value;
  });
  return Math.max(...values, ...peaks);
}

/** A piece so narrow comes from halving towards a singularity, or a jump. */
function isUnbounded(problem: CheckedSystem, pieces: readonly Piece[]): boolean {
  const size = (x: number): number =>
    Math.max(...problem.q.flat().map(({ at }) => Math.abs(at(x))));
  const length = problem.domain[1] - problem.domain[0];
  return pieces.some(({ from, to }) => {
    const width = to - from;
    if (width > 1e-10 * length) return false;
    const [middle, ...edges] = [0.5, 0.01, 0.99].map((share) => size(from + share * width));
    const isSteep = (edge: number, k: number): boolean =>
      edge > 1.01 * size(from + [0.1, 0.9][k] * width) &&
      size(from + [0.1, 0.9][k] * width) > 1.01 * middle;
    return edges.some(isSteep);
  });
}

/** max |Q − base|/w, or Infinity. */
export function distanceFrom(
  base: CheckedCoefficient,
  problem: CheckedSystem,
  pieces: readonly Piece[],
): number {
  if (isUnbounded(problem, pieces)) return Infinity;
  return pieces.reduce((largest, piece) => {
    const step = base.at((piece.from + piece.to) / 2);
    const matrix = (i: number, j: number): number => (i === j ? step : 0);
    const sides = [1, -1].map((sign) =>
      supremum((x) => excess(problem, matrix, sign, x) / problem.w.at(x), piece),
    );
    return Math.max(largest, ...sides);
  }, 0);
}

/** By the min–max principle, the eigenvalues of potentials below and above Q enclose its own. */
export function enclosures(
  given: CheckedSystem,
  count: number,
): (index: number) => [number, number] {
  const [start, end] = given.domain;
  const even = Array.from(
    { length: count - 1 },
    (_, k) => start + ((end - start) * (k + 1)) / count,
  );
  const problem = withPoints(given, even);
  const points = problem.breakpoints;
  const { pieces } = new LinearSolver(problem, 1);
  if (isUnbounded(problem, pieces)) {
    outOfReach(
      { kind: 'sturm-liouville-general' },
      'q is unbounded, so no step functions enclose it.',
    );
  }
  const middles = [start, ...points].map((from, k) => {
    const x = (from + (points[k] ?? end)) / 2;
    return problem.q.map((row) => row.map(({ at }) => at(x)));
  });
  const [lower, upper] = [-1, 1].map((sign) => {
    const margins = middles.map(() => 0);
    for (const piece of pieces) {
      const k = cellOf(points, piece.from);
      const own = supremum((x) => excess(problem, (i, j) => middles[k][i][j], sign, x), piece);
      margins[k] = Math.max(margins[k], own);
    }
    const entry = (i: number, j: number): number[] =>
      middles.map((middle, k) => middle[i][j] + (i === j ? sign * margins[k] : 0));
    const q = problem.q.map((row, i) => row.map((_, j) => stepCoefficient(points, entry(i, j))));
    const solver = new LinearSolver({ ...problem, q }, 1e-13);
    return (index: number): number => {
      const { value, error } = solver.mode(index);
      return value.re + sign * error;
    };
  });
  return (index) => [lower(index), upper(index)];
}
