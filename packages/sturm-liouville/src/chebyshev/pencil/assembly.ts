/**
 * The pencil of Sri Harikrishna and Sudheer, "A High-Precision Chebyshev Collocation Framework for
 * Sturm–Liouville Eigenproblems". With y = Σ βⱼ Tⱼ (7), the equation is collocated at the inner nodes
 * cos(iπ/N) (18), (19), and the boundary conditions take the rows of the outer ones (Construction 2.1).
 */
import { dd, type DoubleDouble } from '@nft/core/internal';
import type { CheckedProblem } from '../../problem/problem.js';
import { times } from '../arithmetic.js';
import { asTyped, type Equation, type Source, type Term } from '../equation.js';
import { cosines, interpolation } from '../rule.js';

type Row = DoubleDouble[];

/** A β = λ B β, where column j is scaled: its unknown is βⱼ/scales[j]. */
export interface Pencil {
  a: Row[];
  b: Row[];
  scales: number[];
}

/** The rows, at one node, of the operator, of w y, and of the quantities that ends are stated in. */
interface Rows {
  operator: Row;
  mass: Row;
  quantities: Row[];
}

const LONGEST_FIT = 512;

export function assemble(equation: Equation, source: Source, size: number): Pencil {
  const { order, problem } = equation;
  const rowsAt = collocator(equation, source, size);
  const cos = cosines(size);
  const inner = times(size + 1 - order, (i) => rowsAt(cos(i + order / 2)));
  const [left, right] = [-1, 1].map((r) => rowsAt(dd.from(r)).quantities);
  const ends = endRows(problem, left, right);
  const a = [...ends, ...inner.map((rows) => rows.operator)];
  const b = [...ends.map((row) => row.map(() => dd.ZERO)), ...inner.map((rows) => rows.mass)];

  // Unscaled, the pencil loses digits like N⁸.
  const scales = times(size + 1, (j) => powerOfTwoNear(Math.max(1, j) ** -order));
  const factors = a.map((row) =>
    powerOfTwoNear(1 / Math.max(...row.map(({ hi }, j) => Math.abs(hi) * scales[j]))),
  );
  const scaled = (rows: Row[]): Row[] =>
    rows.map((row, i) => row.map((entry, j) => dd.scale(entry, factors[i] * scales[j])));
  return { a: scaled(a), b: scaled(b), scales };
}

function powerOfTwoNear(x: number): number {
  return 2 ** Math.round(Math.log2(x));
}

function combination(factors: readonly DoubleDouble[], rows: readonly Row[]): Row {
  return rows[0].map((_, j) =>
    dd.dot(
      factors,
      rows.map((row) => row[j]),
    ),
  );
}

function endRows(problem: CheckedProblem, left: Row[], right: Row[]): Row[] {
  const row = (factors: number[], rows: Row[]): Row => combination(factors.map(asTyped), rows);
  const sides = [left, right];
  if (problem.kind === 'fourth-order') {
    return [problem.left, problem.right].flatMap((conditions, side) =>
      conditions.map(({ y, dy, moment, shear }) => row([y, dy, moment, shear], sides[side])),
    );
  }
  return [problem.left, problem.right].map((end, n) => {
    if (end === 'natural') return sides[n][0];
    if (typeof end !== 'string') return row([end.y, end.py], sides[n]);
    return row([1, end === 'periodic' ? -1 : 1], [left[n], right[n]]);
  });
}

function collocator(equation: Equation, source: Source, size: number): (r: DoubleDouble) => Rows {
  const [from, to] = equation.problem.domain.map(source.place);
  const half = dd.scale(dd.sub(to, from), 0.5);
  const valueOf = (term: Term, r: DoubleDouble): DoubleDouble =>
    source.coefficients[term](r.hi === 1 ? to : dd.add(from, dd.mul(half, dd.add(r, dd.ONE))));
  const [pSeries, p1Series] = (['p', 'p1'] as const).map((term) =>
    equation.coefficients[term].constant === undefined
      ? seriesOf((r) => valueOf(term, r), source.isExact ? 1e-31 : 4e-16)
      : [],
  );
  const count = Math.max(size + 1, pSeries.length, p1Series.length);

  return (r) => {
    const all = derivatives(r, dd.div(dd.ONE, half), count, equation.order);
    const y = all.map((row) => row.slice(0, size + 1));
    const [p, p1, q, w] = (['p', 'p1', 'q', 'w'] as const).map((term) => valueOf(term, r));
    const [dp, ddp, dp1] = [
      dd.dot(pSeries, all[1]),
      dd.dot(pSeries, all[2]),
      dd.dot(p1Series, all[1]),
    ];
    const mass = combination([w], y);
    if (equation.order === 2) {
      const operator = combination([q, dd.negate(dp), dd.negate(p)], y);
      return { operator, mass, quantities: [y[0], combination([p], [y[1]])] };
    }
    const operator = combination([q, dd.negate(dp1), dd.sub(ddp, p1), dd.scale(dp, 2), p], y);
    const shear = combination([dd.negate(p1), dp, p], y.slice(1));
    return { operator, mass, quantities: [y[0], y[1], combination([p], [y[2]]), shear] };
  };
}

/**
 * Row k holds the k-th derivatives in x of T₀, T₁, … at r, where dr/dx = `rate`. They are the values of
 * (8) to (17), but from the differentiated recurrence: (11) divides by sin⁷θ and loses digits near the ends.
 */
export function derivatives(
  r: DoubleDouble,
  rate: DoubleDouble,
  count: number,
  order: number,
): Row[] {
  const rows: Row[] = [];
  for (let k = 0; k <= order; k++) {
    const row = [k === 0 ? dd.ONE : dd.ZERO, [r, rate][k] ?? dd.ZERO];
    const factor = dd.scale(rate, k);
    for (let j = 1; j + 1 < count; j++) {
      const sum = dd.add(dd.mul(r, row[j]), k === 0 ? dd.ZERO : dd.mul(factor, rows[k - 1][j]));
      row.push(dd.sub(dd.scale(sum, 2), row[j - 1]));
    }
    rows.push(row);
  }
  return rows;
}

/** A Chebyshev series, cut where it has fallen to `noise`, so that it can be differentiated. */
function seriesOf(f: (r: DoubleDouble) => DoubleDouble, noise: number): Row {
  for (let count = 32; ; count *= 2) {
    const { nodes, fit } = interpolation(count);
    const values = nodes.map(f);
    const floor = noise * Math.max(...values.map(({ hi }) => Math.abs(hi)));
    const series = fit.map((row) => dd.dot(row, values));
    const length = series.findLastIndex(({ hi }) => Math.abs(hi) > floor) + 1;
    if (length <= 0.75 * count || count === LONGEST_FIT) return series.slice(0, length);
  }
}
