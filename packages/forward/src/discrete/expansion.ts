/**
 * The transfer matrices of a signal's blocks as polynomials in λ, good on an ellipse round a box and
 * its mirror image. A running product of them gives a(λ) with relative accuracy, which FFT products
 * cannot: between the eigenvalues of 20 sech t, |a| is already near 1e-10.
 */
import type { ComplexArray } from '@nft/core';
import { at, complex, complexArray, cosPi, EPSILON, mul, setAt } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import { blocksOf, type System } from '../general/system.js';
import { freeBlock } from '../kernels/free.js';
import { turn } from '../kernels/js-column.js';
import { stepVector } from '../kernels/js-sweep.js';
import {
  MATRIX_STRIDE,
  type BlockColumns,
  type BlockGrid,
  type BlockSeries,
  type Sweeper,
} from '../kernels/kernels.js';
import type { Model } from '../model/model.js';
import type { Matcher } from './jost.js';

/** |Re λ − centre| ≤ half and 0 ≤ Im λ ≤ height. */
export interface Region {
  centre: number;
  half: number;
  height: number;
}

export interface Precision {
  /** The error to aim at in a on the real axis. */
  target: number;
  /** ln of how far a block's entries may grow on the ellipse. Their rounding errors grow as much. */
  growth: number;
}

export interface Expansion extends BlockGrid {
  sweeper: Sweeper;
  /** Absent for a focusing signal, whose matrices follow from their first columns. */
  system?: System;
  /** The error of each block's matrix, and their sum. */
  errors: Float64Array;
  error: number;
}

export interface Workshop extends Precision {
  engine: Engine;
  /** Compares the solutions from both ends, if `matchSolutions` does not serve. */
  match?: Matcher;
  load: (series: BlockSeries) => Sweeper;
}

interface Ellipse {
  centre: number;
  /** The half-axis along Im λ. */
  height: number;
  /** The mean of the half-axes, and their difference over their sum. */
  radius: number;
  mu: number;
}

/** The radius times the length of a block, which keeps a series below 60 terms. */
const MOST_TYPE = 12;

/** ln of how far a system may make a block grow on the real axis. */
const MOST_AREA = 1.5;

/** Of all ellipses through the box's corners, the one with the least sum of half-axes. */
function ellipseRound({ centre, half, height }: Region): Ellipse {
  const [across, up] = [Math.cbrt(half) ** 2, Math.cbrt(height) ** 2];
  const size = Math.sqrt(across + up);
  const radius = (size * (across + up)) / 2;
  return { centre, height: size * up, radius, mu: (across - up) / (across + up) };
}

function longestBlock({ height, radius }: Ellipse, growth: number, system?: System): number {
  return Math.min(growth / height, MOST_TYPE / radius, MOST_AREA / (system?.strength ?? 0));
}

/** Enough nodes for blocks of this length, at the angles 2π(j + ¼)/N. */
function nodesOn({ centre, radius, mu }: Ellipse, length: number, error: number): ComplexArray {
  let count = 0;
  for (let term = 4; term > Math.max(error, EPSILON) || count % 2 === 1 || count < 4;) {
    term *= (radius * length) / ++count;
  }
  const nodes = complexArray(count);
  for (let j = 0; j < count; j++) {
    nodes.re[j] = centre + radius * (1 + mu) * cosPi(4 * j + 1, 2 * count);
    nodes.im[j] = radius * (1 - mu) * cosPi(4 * j + 1 - count, 2 * count);
  }
  return nodes;
}

export function expandSignal(model: Model | System, region: Region, workshop: Workshop): Expansion {
  const system = 'q' in model ? model : undefined;
  const ellipse = ellipseRound(region);
  const grid = blocksOf(model, longestBlock(ellipse, workshop.growth, system));
  const growth = Math.exp((system?.strength ?? 0) * grid.length);
  const allowed = workshop.target / grid.count / growth;
  const nodes = nodesOn(ellipse, grid.length, allowed / 100);
  const tolerance = Math.max(allowed / grid.length, model.grain);
  const coupling = 'q' in model ? model : { model, kappa: 1 as const };
  const columns = workshop.engine.kernels.scatterBlocks({ ...coupling, ...grid, nodes, tolerance });
  const errors = columns.errors.map((error) => error * growth);
  return fit({ ...columns, errors }, grid, ellipse, workshop, system);
}

/** The same signal in longer blocks, on a part of the parent's region; or the parent, if none are. */
export function expandAgain(parent: Expansion, region: Region, workshop: Workshop): Expansion {
  const ellipse = ellipseRound(region);
  const { system } = parent;
  const fitting = Math.floor(longestBlock(ellipse, workshop.growth, system) / parent.length);
  // The blocks of a system must end where it does, and their number is a power of two.
  const group = Math.min(parent.count, system ? 2 ** Math.floor(Math.log2(fitting)) : fitting);
  if (group < 2) return parent;
  const count = Math.ceil(parent.count / group);
  const grid = { start: parent.start, length: group * parent.length, count };
  const nodes = nodesOn(ellipse, grid.length, workshop.target / count / 100);
  const values = system
    ? groupedMatrices(parent, system, grid, nodes)
    : groupedColumns(parent, grid, nodes);
  const growth = Math.exp((system?.strength ?? 0) * (grid.length - parent.length));
  const errors = new Float64Array(count);
  parent.errors.forEach((error, block) => (errors[Math.floor(block / group)] += error * growth));
  return fit({ values, errors }, grid, ellipse, workshop, system);
}

/** The values of `BlockColumns` for longer blocks, each a product of the parent's full matrices. */
function groupedMatrices(
  parent: Expansion,
  system: System,
  { count, length }: BlockGrid,
  nodes: ComplexArray,
): Float64Array {
  const { order } = system;
  const [n, entries, group] = [nodes.re.length, order * order, parent.count / count];
  const values = new Float64Array(2 * entries * n * count);
  let [now, next] = [new Float64Array(4 * order), new Float64Array(4 * order)];
  for (let j = 0; j < n; j++) {
    const lambda = at(nodes, j);
    const matrices = parent.sweeper.matrices(lambda);
    const [free, back] = [freeBlock(lambda, length, system), turn(lambda, -length)];
    free[0] = 1;
    for (let block = 0; block < count; block++) {
      for (let column = 0; column < order; column++) {
        now.fill(0)[2 * column] = 1;
        for (let i = block * group; i < (block + 1) * group; i++) {
          stepVector(matrices, 4 * entries * i, order, now, 0, next, 0);
          [now, next] = [next, now];
        }
        for (let row = 0, e = column; row < order; row++, e += order) {
          const [re, im] = [now[2 * row] - free[2 * e], now[2 * row + 1] - free[2 * e + 1]];
          values[2 * (n * (entries * block + e) + j)] = re * back.re - im * back.im;
          values[2 * (n * (entries * block + e) + j) + 1] = re * back.im + im * back.re;
        }
      }
    }
  }
  return values;
}

/** The same for first columns. The last block may reach beyond the parent's. */
function groupedColumns(parent: Expansion, grid: BlockGrid, nodes: ComplexArray): Float64Array {
  const { count } = grid;
  const [n, group] = [nodes.re.length, Math.round(grid.length / parent.length)];
  const values = new Float64Array(4 * n * count);
  for (let j = 0; j < n; j++) {
    const lambda = at(nodes, j);
    const matrices = parent.sweeper.matrices(lambda);
    const free = turn(lambda, -grid.length);
    for (let block = 0; block < count; block++) {
      const end = Math.min(parent.count, (block + 1) * group);
      const [ar, ai, br, bi] = multiplyGroup(matrices, block * group, end);
      const rest = turn(lambda, 2 * ((block + 1) * group - end) * parent.length);
      const a = mul(complex(ar, ai), free);
      const b = mul(mul(complex(br, bi), rest), free);
      values[4 * n * block + 2 * j] = a.re;
      values[4 * n * block + 2 * j + 1] = a.im;
      values[4 * n * block + 2 * (n + j)] = b.re;
      values[4 * n * block + 2 * (n + j) + 1] = b.im;
    }
  }
  return values;
}

/** The first column (1 + α, β) of a product of blocks, as the pairs α and β. */
function multiplyGroup(m: Float64Array, first: number, end: number): number[] {
  let [ar, ai, br, bi] = [0, 0, 0, 0];
  for (let i = MATRIX_STRIDE * first; i < MATRIX_STRIDE * end; i += MATRIX_STRIDE) {
    const whole = 1 + ar;
    const re = m[i + 4] * whole - m[i + 5] * ai + m[i + 6] * br - m[i + 7] * bi;
    const im = m[i + 4] * ai + m[i + 5] * whole + m[i + 6] * bi + m[i + 7] * br;
    ar += m[i] * whole - m[i + 1] * ai + m[i + 2] * br - m[i + 3] * bi;
    ai += m[i] * ai + m[i + 1] * whole + m[i + 2] * bi + m[i + 3] * br;
    br = re;
    bi = im;
  }
  return [ar, ai, br, bi];
}

/**
 * The real and the imaginary part of the matrix from values to coefficients, as alternate rows.
 * At these nodes the DFT is D_k = c_k − iμ^{N−k}c_{N−k}, which can be solved even for a flat ellipse.
 */
function faberFit(n: number, mu: number): Float64Array {
  const roots = complexArray(4 * n);
  for (let m = 0; m < 4 * n; m++) setAt(roots, m, complex(cosPi(m, 2 * n), cosPi(m + n, 2 * n)));
  const matrix = new Float64Array(2 * n * n);
  for (let k = 0; k < n; k++) {
    const mirror = k === 0 ? 0 : mu ** (n - k);
    const norm = n * (k === 0 ? 1 : 1 + mu ** n);
    for (let j = 0; j < n; j++) {
      const m = (k * (4 * j + 1)) % (4 * n);
      matrix[2 * k * n + j] = (roots.re[m] * (1 + mirror)) / norm;
      matrix[(2 * k + 1) * n + j] = (roots.im[m] * (1 - mirror)) / norm;
    }
  }
  return matrix;
}

function fit(
  { values, errors }: BlockColumns,
  grid: BlockGrid,
  { centre, radius, mu }: Ellipse,
  { engine, load, target }: Workshop,
  system: System | undefined,
): Expansion {
  const { count, length } = grid;
  const entries = system ? system.order ** 2 : 2;
  const stride = 2 * entries;
  const terms = values.length / (stride * count);
  const bank = { matrix: faberFit(terms, mu), rows: 2 * terms, taps: terms, hop: terms };
  const parts = engine.poly.filterBank(bank, values, entries * count);
  const coefficients = new Float64Array(stride * terms * count);
  const kept = new Float64Array(count);
  // The nodes themselves are rounded.
  const relativeError = EPSILON * (3 + length * (Math.abs(centre) + radius));
  let error = 0;
  for (let block = 0; block < count; block++) {
    const first = stride * terms * block;
    let size = 0;
    for (let k = 0; k < terms; k++) {
      for (let entry = 0; entry < entries; entry++) {
        const from = 2 * first + 4 * (terms * entry + k);
        const re = (coefficients[first + stride * k + 2 * entry] = parts[from] - parts[from + 3]);
        const im = (coefficients[first + stride * k + 2 * entry + 1] =
          parts[from + 1] + parts[from + 2]);
        size += re * re + im * im;
      }
    }
    const rounding = (relativeError + Math.min(errors[block], 40 * EPSILON)) * Math.sqrt(size);
    let [end, lost] = [first + stride * terms, 0];
    for (; end > first; end -= stride) {
      let term = 0;
      for (let i = end - stride; i < end; i++) term += Math.abs(coefficients[i]);
      if (lost + term > Math.max(rounding / 16, target / count / 2)) break;
      lost += term;
    }
    kept[block] = (end - first) / stride;
    // Beside the series, a full matrix holds the free motion, which is rounded too.
    error += errors[block] += rounding + lost + (system ? EPSILON : 0);
  }
  const sweeper = load({ ...grid, centre, radius, mu, terms, coefficients, kept, full: system });
  return { ...grid, sweeper, system, errors, error };
}
