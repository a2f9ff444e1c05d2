/**
 * The transfer matrix M(λ) of a system from its start to its end, to a tolerance: v(end) = M v(start).
 * For one period of a periodic signal it is the monodromy matrix. Everything is in cell units, so λ
 * stands for λ·dt.
 *
 * 1. Read each signal with `readSamples(inCellUnits(signal), …)`, which gives its model and its doubt.
 *    A band-limited model has the window as its period.
 * 2. Join the models with `symmetricSystem`, `freeSystem` or `schrodingerSystem`.
 * 3. On the real axis, `transferOnAxis` costs O(D log² D) once and then little for each ξ.
 * 4. In the plane, `withTiles` prepares a region, in which `transferAt` gives M and M′, `errorsAt`
 *    their errors, and `jostSweeps` the solutions from both ends. `tiles.at(λ).sweeper.product(λ)`
 *    gives a and a′ alone, which is what `sampleOf` and `countBoundStates` use.
 *
 * For a signal that vanishes, with T = end − start and times counted from the window's start,
 * a = M₁₁ e^{iλT} and b_k = M_{k+1,1} e^{−iλ(start + end)}.
 */
import type { Complex, ComplexArray } from '@nft/core';
import { add, complex, EPSILON, mul } from '@nft/core/internal';
import { anglesOf, bandOver } from '../continuous/band.js';
import { factorise, type Accuracy, type Factor } from '../continuous/factors.js';
import { checkProductWork, factorValues } from '../continuous/running-product.js';
import type { Precision, Region } from '../discrete/expansion.js';
import { Tiles } from '../discrete/tiles.js';
import type { Engine } from '../engine.js';
import { turn } from '../kernels/js-column.js';
import type { Interval } from '../model/linear-spectrum.js';
import { matrixProduct, type AxisValues } from './matrix-product.js';
import { follow, transposed, unitVector } from './paths.js';
import type { System } from './system.js';

export type { AxisValues } from './matrix-product.js';
export { jostSweeps, vectorAt, type JostSweeps, type Path } from './paths.js';
export { freeSystem, schrodingerSystem, symmetricSystem, type System } from './system.js';

export interface AxisTransfer {
  /** With `slopes`, M′ too. With `start`, one vector per ξ by components, gives M·start in place of M. */
  at(xi: Float64Array, options?: { slopes?: boolean; start?: ComplexArray[] }): AxisValues;
  /** What one value costs, as a number of factors. */
  cost: number;
  /** Whether a lower target would gain nothing. */
  finest: boolean;
}

/** M anywhere in an interval of real ξ. `target` is the error to aim at, and `tolerance` the most allowed. */
export function transferOnAxis(
  system: System,
  asked: Interval,
  accuracy: Omit<Accuracy, 'kappa'>,
  engine: Engine,
): AxisTransfer {
  const { order, strength } = system;
  const interval = bandOver(asked, system.end - system.start);
  const kappa = strength === 0 ? 1 : -1;
  const { factors, finest } = factorise(system, interval, { ...accuracy, kappa }, engine);
  const valuesAt = factorValues(factors, order * order, engine.poly);
  const errors = factors.map(({ error }) => error);
  let slopesAt: typeof valuesAt | undefined;
  const at: AxisTransfer['at'] = (xi, { slopes, start } = {}) => {
    checkProductWork(factors.length * order, xi.length);
    const angles = anglesOf(xi, interval);
    if (slopes) {
      const derivatives = factors.map((factor) => differentiated(factor, order * order, interval));
      slopesAt ??= factorValues(derivatives, order * order, engine.poly);
    }
    const source = {
      valuesOf: valuesAt(angles),
      slopesOf: slopes ? slopesAt?.(angles) : undefined,
    };
    return matrixProduct({ ...source, errors, start, order, unitary: strength === 0 }, xi.length);
  };
  return { at, cost: factors.length, finest };
}

/** The series of the derivatives, by c′_{k−1} = c′_{k+1} + 2k c_k. */
function differentiated(
  { series, error }: Factor,
  entries: number,
  { from, to }: Interval,
): Factor {
  const length = series.length / entries;
  const slopes = new Float64Array(series.length);
  for (let first = 0; first < series.length; first += length) {
    for (let i = length - 1; i >= 2; i--) {
      const above = i + 2 < length ? slopes[first + i + 2] : 0;
      slopes[first + i - 2] = above + (4 * (i >> 1) * series[first + i]) / (to - from);
    }
    slopes[first] /= 2;
    slopes[first + 1] /= 2;
  }
  return { series: slopes, error };
}

/**
 * Prepares |Re λ − centre| ≤ half, |Im λ| ≤ height. The tiles live until `work` returns. A precision of
 * { target: 1e-15, growth: 2 } is as fine as doubles allow, and { target: 1e-11, growth: 5 } is quick.
 */
export function withTiles<T>(
  system: System,
  region: Region,
  precision: Precision,
  engine: Engine,
  work: (tiles: Tiles) => T,
): T {
  return engine.kernels.withSweepers((load) =>
    work(new Tiles(system, region, { ...precision, engine, load })),
  );
}

/** M and dM/dλ by rows, both to be multiplied by e^{logScale}. */
export interface Transfer {
  matrix: Complex[];
  slope: Complex[];
  logScale: number;
}

export function transferAt(tiles: Tiles, lambda: Complex): Transfer {
  const { sweeper, system, length, count } = tiles.at(lambda);
  const order = system?.order ?? 2;
  const duration = length * count;
  const columns = new Float64Array(4 * order * order);
  for (let j = 0; j < order; j++) columns.set(unitVector(order, j), 4 * order * j);
  const exponent = sweeper.apply(lambda, columns);
  // The blocks are scaled by e^{iλL}.
  const phase = turn(complex(lambda.re), -duration);
  const [matrix, slope]: Complex[][] = [[], []];
  for (let e = 0; e < order * order; e++) {
    const i = 4 * order * (e % order) + 2 * Math.floor(e / order);
    const own = complex(columns[i + 2 * order], columns[i + 2 * order + 1]);
    matrix.push(mul(complex(columns[i], columns[i + 1]), phase));
    slope.push(add(mul(own, phase), mul(matrix[e], complex(0, -duration))));
  }
  return { matrix, slope, logScale: exponent * Math.LN2 + lambda.im * duration };
}

/**
 * Bounds on each entry of M, by rows and in the unit e^{logScale}: `error` on what the computation adds,
 * and `gain` on what a change of q and r by ∫|δq| = 1 does. Those of M′ are the duration times as large.
 * Costs as much as some ten values.
 *
 * A change in one block reaches Mᵢⱼ through column j of the product before it and row i of the product
 * after it. Beside a barrier either may be far shorter than the others, and Mᵢⱼ is then that much surer.
 */
export function errorsAt(
  tiles: Tiles,
  lambda: Complex,
  logScale: number,
): { error: number[]; gain: number[] } {
  const { sweeper, system, length, count, errors } = tiles.at(lambda);
  const order = system?.order ?? 2;
  const forwards = sweeper.matrices(lambda);
  const columns = lengthsAlong(forwards, order, 0, count);
  const rows = lengthsAlong(transposed(forwards, order), order, count, 0);
  const shift = lambda.im * length * count - logScale;
  const weight = (border: number): number =>
    Math.exp(Math.min(300, columns.logLongest[border] + rows.logLongest[border] + shift));
  // The phase e^{−iλT} is rounded.
  const phaseError = 2 * EPSILON * Math.hypot(lambda.re, lambda.im) * length * count;
  const [error, gain] = [0, 1].map(() => new Array<number>(order * order).fill(0));
  for (let block = 0; block < count; block++) {
    const largest = Math.max(weight(block), weight(block + 1));
    for (let e = 0; e < order * order; e++) {
      const own =
        largest * rows.shares[Math.floor(e / order)][block + 1] * columns.shares[e % order][block];
      error[e] += (errors[block] + (block === 0 ? phaseError : 0)) * own;
      gain[e] = Math.max(gain[e], own);
    }
  }
  return { error, gain };
}

/** Follows each unit vector. Gives per border ln of the greatest length, and each length over that. */
function lengthsAlong(
  steps: Float64Array,
  order: number,
  from: number,
  to: number,
): { logLongest: Float64Array; shares: Float64Array[] } {
  const logs = Array.from(
    { length: order },
    (_, j) => follow(steps, order, from, to, unitVector(order, j)).logSizes,
  );
  const logLongest = logs.reduce((a, b) => a.map((size, border) => Math.max(size, b[border])));
  const shares = logs.map((sizes) =>
    sizes.map((size, border) => Math.exp(size - logLongest[border])),
  );
  return { logLongest, shares };
}
