/**
 * The Jost solutions of two polarisations at one λ. At an eigenvalue φ = b₁ψ₁ + b₂ψ₂, which is solved
 * by least squares at the border where that is best conditioned. The rows of the pseudo-inverse,
 * followed to the other borders, show how errors of the blocks reach b.
 */
import type { Complex, Pair } from '@nft/core';
import { abs, add, complex, conj, div, log, scale, sub } from '@nft/core/internal';
import type { Expansion } from '../discrete/expansion.js';
import { sensitivity, weightsFrom, type Match } from '../discrete/jost.js';
import {
  follow,
  jostSweeps,
  transposed,
  vectorAt,
  type JostSweeps,
  type Path,
} from '../general/paths.js';
import {
  across,
  combination,
  dot,
  lengthOf,
  packed,
  scaled,
  unit,
  type Vector,
} from './vectors.js';

/** Keeps the ratio of two scales within the range of a double. */
const LARGEST_LOG = 300;

/** The fit of φ by two columns. Its coefficients are in units of the first column's scale. */
interface Fit {
  /** The rows of the pseudo-inverse. */
  rows: Pair<Vector>;
  values: Pair<Complex>;
  slopes: Pair<Complex>;
}

export function matchPairs(expansion: Expansion, lambda: Complex): Required<Match> {
  const { start, length, count, errors } = expansion;
  const sweeps = jostSweeps(expansion, lambda);
  const { left, row, steps } = sweeps;
  const best = bestBorder(sweeps, count);

  // Both columns may be far larger than the sum that φ is. So they are swept again, along b and across it.
  const along = unit(fitAt(left, [sweeps.right[0], sweeps.right[1]], best).values);
  const basis = [along, across(along)] as const;
  const sweep = ([x, y]: Pair<Complex>): Path =>
    follow(steps.backwards, 3, count, best, packed([complex(0), x, y]));
  const columns = [sweep(basis[0]), sweep(basis[1])] as const;
  const fit = fitAt(left, columns, best);
  const size = Math.max(lengthOf(fit.values), 1e-300);
  const inBasis = ([x, y]: Pair<Complex>): Pair<Complex> => {
    const [first, second] = combination(x, basis[0], y, basis[1]);
    return [first, second];
  };
  const direction = inBasis(unit(fit.values));
  const slopes = scaled(inBasis(fit.slopes), 1 / size);

  const time = start + best * length;
  const logSize = Math.log(size) + left.logScales[best] - columns[0].logScales[best];
  const [phi, chi] = [vectorAt(left, best), vectorAt(row, best)];
  const slope = add(dot(chi.slope, phi.value), dot(chi.value, phi.slope));
  if (abs(slope) === 0) slope.re = 1e-200;
  const logSlope = add(log(slope), complex(left.logScales[best] + row.logScales[best]));

  const logRows = pseudoInverseSizes(fit, sweeps, best, count);
  const [parallel, crossed] = unit(fit.values).map((part) => Math.log(abs(part)));
  const onNorming = weightsFrom(count, (border) =>
    border < best
      ? logRows[border] + left.logSizes[border] - left.logScales[best] - Math.log(size)
      : logRows[border] -
        columns[0].logScales[best] +
        Math.max(columns[0].logSizes[border] + parallel, columns[1].logSizes[border] + crossed),
  );
  const onLambda = weightsFrom(
    count,
    (border) => left.logSizes[border] + row.logSizes[border] - logSlope.re,
  );
  // What an error adds to a turns with λ as fast as twice its distance from the soliton.
  const onSlope = onLambda.map(
    (weight, border) => 2 * weight * length * (Math.abs(border - best) + 1),
  );
  return {
    logNorming: complex(logSize + 2 * lambda.im * time, -2 * lambda.re * time),
    normingSlope: sub(dot(direction.map(conj), slopes), complex(0, 2 * time)),
    polarisation: { direction, tilt: dot(across(direction).map(conj), slopes) },
    logSlope,
    step: div(dot(chi.value, phi.value), slope),
    lambdaError: sensitivity(errors, onLambda),
    normingError: sensitivity(errors, onNorming),
    slopeError: sensitivity(errors, onSlope),
  };
}

/** Where |φ| times the lesser singular value of (ψ₁, ψ₂) is largest. The row's length is the product of both. */
function bestBorder({ left, right, row }: JostSweeps, count: number): number {
  const overlap = (border: number): number =>
    left.logSizes[border] +
    row.logSizes[border] -
    Math.max(right[0].logSizes[border], right[1].logSizes[border]);
  let best = 0;
  for (let border = 1; border <= count; border++) {
    if (overlap(border) > overlap(best)) best = border;
  }
  return best;
}

/** Least squares by Gram and Schmidt, for φ and then for φ′ − ψ′b. */
function fitAt(left: Path, columns: Pair<Path>, border: number): Fit {
  const shift = columns[1].logScales[border] - columns[0].logScales[border];
  const ratio = Math.exp(Math.max(-LARGEST_LOG, Math.min(LARGEST_LOG, shift)));
  const [phi, first, other] = [left, ...columns].map((path) => vectorAt(path, border));
  const second = { value: scaled(other.value, ratio), slope: scaled(other.slope, ratio) };
  const one = complex(1);

  const onSecond = dual(second.value);
  const overlap = scale(dot(onSecond, first.value), -1);
  const rest = combination(one, first.value, overlap, second.value);
  // A second pass removes what rounding left of the second column.
  const onFirst = dual(combination(one, rest, scale(dot(onSecond, rest), -1), second.value));
  const rows = [onFirst, combination(one, onSecond, overlap, onFirst)] as const;
  const solve = (vector: Vector): Pair<Complex> => [dot(rows[0], vector), dot(rows[1], vector)];

  const values = solve(phi.value);
  const moved = combination(values[0], first.slope, values[1], second.slope);
  return { rows, values, slopes: solve(combination(one, phi.slope, complex(-1), moved)) };
}

/** v†/|v|². */
function dual(vector: Vector): Vector {
  const size = Math.max(lengthOf(vector), 1e-100);
  return vector.map((part) => scale(conj(part), 1 / size / size));
}

/** ln of the size of the pseudo-inverse times the transfer matrix from each border to the best one. */
function pseudoInverseSizes(
  { rows }: Fit,
  { steps }: JostSweeps,
  best: number,
  count: number,
): Float64Array {
  const onwards = transposed(steps.backwards, 3);
  const sizes = new Float64Array(count + 1).fill(-Infinity);
  for (const own of rows) {
    const before = follow(steps.rows, 3, best, 0, packed(own)).logSizes;
    const after = follow(onwards, 3, best, count, packed(own)).logSizes;
    for (let border = 0; border <= count; border++) {
      sizes[border] = Math.max(sizes[border], border < best ? before[border] : after[border]);
    }
  }
  return sizes.map((size) => size + Math.LN2 / 2);
}
