/** Solutions of a system at one λ, followed from border to border of its blocks in either direction. */
import type { Complex } from '@nft/core';
import { add, complex, div, mul, sub } from '@nft/core/internal';
import type { Expansion } from '../discrete/expansion.js';
import { incoming } from '../kernels/free.js';
import { turn } from '../kernels/js-column.js';
import { stepVector } from '../kernels/js-sweep.js';

export interface Path {
  /** Per border, the components and then their derivatives in λ as pairs, divided by e^{logScale}. */
  values: Float64Array;
  logScales: Float64Array;
  /** ln of the solution's length. */
  logSizes: Float64Array;
}

/**
 * Border j lies at the time t = start + j·length. Each solution is scaled to stay bounded for Im λ ≥ 0,
 * and is accurate only until it has begun to decay; so compare them where their product is largest.
 */
export interface JostSweeps {
  /** φ e^{iλt}, which starts as the first unit vector. */
  left: Path;
  /** The columns ψ_k e^{−iλt}, which end as the other unit vectors. At an eigenvalue φ = Σ b_k ψ_k. */
  right: Path[];
  /** The row that ends as (1, 0, …). Its product with `left` is a, at every border. */
  row: Path;
  /** The steps of those three kinds, with which `follow` takes other vectors along. */
  steps: { forwards: Float64Array; backwards: Float64Array; rows: Float64Array };
}

const BITS = 100;

export function unitVector(order: number, index: number): Float64Array {
  const vector = new Float64Array(4 * order);
  vector[2 * index] = 1;
  return vector;
}

/** Applies steps, laid out as in `Sweeper.matrices`, to a vector and its derivative between two borders. */
export function follow(
  m: Float64Array,
  order: number,
  from: number,
  to: number,
  start: Float64Array,
): Path {
  const stride = 4 * order;
  const borders = m.length / (stride * order) + 1;
  const values = new Float64Array(stride * borders);
  const logScales = new Float64Array(borders);
  const logSizes = new Float64Array(borders);
  const sign = to >= from ? 1 : -1;
  values.set(start, stride * from);
  logSizes[from] = Math.log(Math.hypot(...start.subarray(0, 2 * order)));
  for (let border = from; border !== to; border += sign) {
    const next = stride * (border + sign);
    const block = stride * order * (sign === 1 ? border : border - 1);
    stepVector(m, block, order, values, stride * border, values, next);
    let square = 1e-300;
    for (let i = next; i < next + 2 * order; i++) square += values[i] * values[i];
    logScales[border + sign] = logScales[border];
    logSizes[border + sign] = logScales[border] + Math.log(square) / 2;
    const bits = square < 4 ** -BITS ? -BITS : square > 4 ** BITS ? BITS : 0;
    if (bits === 0) continue;
    for (let i = next; i < next + stride; i++) values[i] *= 2 ** -bits;
    logScales[border + sign] += bits * Math.LN2;
  }
  return { values, logScales, logSizes };
}

/** The components at a border and their derivatives, divided by e^{logScales[border]}. */
export function vectorAt(
  { values, logScales }: Path,
  border: number,
): { value: Complex[]; slope: Complex[] } {
  const stride = values.length / logScales.length;
  const all = Array.from({ length: stride / 2 }, (_, i) =>
    complex(values[stride * border + 2 * i], values[stride * border + 2 * i + 1]),
  );
  return { value: all.slice(0, stride / 4), slope: all.slice(stride / 4) };
}

/** The steps that take a row backwards. */
export function transposed(m: Float64Array, order: number): Float64Array {
  const result = new Float64Array(m.length);
  for (let first = 0; first < m.length; first += 2 * order * order) {
    for (let e = 0; e < order * order; e++) {
      const to = first + 2 * ((e % order) * order + Math.floor(e / order));
      result[to] = m[first + 2 * e];
      result[to + 1] = m[first + 2 * e + 1];
    }
  }
  return result;
}

/** The steps that take a column backwards: wX⁻¹ for a step X, with w = e^{2iλL} and det X = w^{order−1}. */
function reversed(m: Float64Array, order: number, lambda: Complex, length: number): Float64Array {
  const result = new Float64Array(m.length);
  const half = 2 * order * order;
  const unit = div(complex(1), turn(lambda, 2 * length));
  for (let first = 0; first < m.length; first += 2 * half) {
    const entry = (row: number, column: number, part: number): Complex => {
      const index = part * half + 2 * ((row % order) * order + (column % order));
      return complex(m[first + index] + (index === 0 ? 1 : 0), m[first + index + 1]);
    };
    for (let e = 0; e < order * order; e++) {
      const [i, j] = [Math.floor(e / order), e % order];
      const minor = (left: number, right: number): Complex =>
        sub(
          mul(entry(j + 1, i + 1, left), entry(j + 2, i + 2, right)),
          mul(entry(j + 1, i + 2, left), entry(j + 2, i + 1, right)),
        );
      const cofactor = (part: number): Complex =>
        mul(entry(j + 1, i + 1, part), complex(i === j ? 1 : -1));
      const value = order === 2 ? cofactor(0) : mul(minor(0, 0), unit);
      const slope =
        order === 2
          ? cofactor(1)
          : sub(mul(add(minor(1, 0), minor(0, 1)), unit), mul(value, complex(0, 2 * length)));
      result[first + 2 * e] = value.re - (e === 0 ? 1 : 0);
      result[first + 2 * e + 1] = value.im;
      result[first + half + 2 * e] = slope.re;
      result[first + half + 2 * e + 1] = slope.im;
    }
  }
  return result;
}

/** `expansion` is `tiles.at(lambda)`, whose `errors` are those of the steps. */
export function jostSweeps(
  { sweeper, system, length, count }: Expansion,
  lambda: Complex,
): JostSweeps {
  const vacuum = system ?? { order: 2, background: 0 };
  const { order } = vacuum;
  const forwards = sweeper.matrices(lambda).slice();
  const backwards = reversed(forwards, order, lambda, length);
  const rows = transposed(forwards, order);
  return {
    left: follow(forwards, order, 0, count, incoming(lambda, vacuum)),
    right: Array.from({ length: order - 1 }, (_, k) =>
      follow(backwards, order, count, 0, unitVector(order, k + 1)),
    ),
    row: follow(rows, order, count, 0, unitVector(order, 0)),
    steps: { forwards, backwards, rows },
  };
}
