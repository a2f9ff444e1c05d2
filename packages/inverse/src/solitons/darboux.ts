/**
 * The classical Darboux transformation, for a block of times at once, at O(K²) a time for K solitons.
 *
 * Each soliton has a vector uₖ = φ(λₖ) − bₖψ(λₖ) from the seed's Jost solutions; only its direction
 * matters. Step j takes the unit vector u along uⱼ and the normal w = (−u₂*, u₁*), and sets
 *
 *     q ← q + 4 Im λⱼ · u₁u₂*,    uₖ ← (λₖ − λⱼ) u (u†uₖ) + (λₖ − λⱼ*) w (w†uₖ)  for k > j.
 *
 * This multiplies a by (ξ − λⱼ)/(ξ − λⱼ*) and leaves b and the other norming constants alone. Here
 * the vectors stay in the basis (u, w) after each step, which halves the work. One more vector, the
 * `axis`, starts as (1, 0) and turns with them: it becomes (u₁*, −u₂), and so gives the term of q.
 *
 * A double eigenvalue also carries ∂uₖ/∂λ. It takes two steps: the first annihilates its vector,
 * and the second uses what has become of the derivative.
 */
import type { ComplexArray } from '@nft/core';
import { sumError } from '@nft/core/internal';
import { powerOfTwo } from '../kernels/js-rows.js';
import type { Precision, Row, VectorRow } from '../kernels/kernels.js';
import { exponentialFor, type Exponential } from './exponential.js';
import type { Rows } from './rows.js';
import type { Soliton } from './solitons.js';

/** A vector that depends on λ, with its derivative if a double eigenvalue needs that. */
export interface Jet {
  value: VectorRow;
  derivative?: VectorRow;
}

/** Vectors are rescaled after this many steps, or after one that may shrink them by `STEEP`. */
const RESCALE_EVERY = 8;
const STEEP = 2 ** -10;

export class Darboux {
  /** The times of the block, the seed's q there, and the axis, for the caller to set. */
  readonly times: Row;
  readonly q: Row;
  readonly axis: VectorRow;
  /** The vector of each soliton. */
  readonly jets: readonly Jet[];

  private readonly rows: Rows;
  private readonly solitons: readonly Soliton[];
  private readonly exponential: Exponential;
  private readonly scratch: Row;
  private readonly constants: readonly [Row, Row, Row];

  constructor(rows: Rows, solitons: readonly Soliton[], length: number) {
    this.rows = rows;
    this.solitons = solitons;
    this.times = rows.row(length);
    this.q = rows.row(length);
    this.axis = rows.vector(length);
    this.jets = solitons.map(({ slope }) => ({
      value: rows.vector(length),
      derivative: slope && rows.vector(length),
    }));
    this.exponential = exponentialFor(rows, length);
    this.scratch = rows.row(length);
    this.constants = [rows.constant(0), rows.constant(0), rows.constant(0)];
  }

  /**
   * Sets jet k to that of the zero seed, (1, −b e^{2iλt}), formed from its logarithm. `logScale` is
   * added to ln b.
   */
  start(n: number, k: number, logScale?: Row): void {
    const { rows, scratch, times } = this;
    const { lambda, logNorming, slope } = this.solitons[k];
    const { value, derivative } = this.jets[k];
    const [rate, offset, factor] = this.constants;
    rows.setConstant(rate, -2 * lambda.im, 2 * lambda.re);
    rows.setConstant(offset, logNorming.re, logNorming.im);
    rows.disturb(2, rate);
    rows.multiply(n, scratch, times, rate, offset);
    rows.setConstant(factor, -1, 0);
    if (logScale) {
      rows.setConstant(rate, 1, 0);
      rows.multiply(n, scratch, logScale, rate, scratch);
    }
    rows.disturb(n, scratch);
    this.exponential(n, scratch, value);
    rows.multiply(n, value[1], value[1], factor);
    if (!slope || !derivative) return;
    rows.setConstant(rate, 0, 2);
    rows.setConstant(offset, slope.re, slope.im);
    rows.multiply(n, scratch, times, rate, offset);
    rows.clear(n, derivative[0]);
    rows.multiply(n, derivative[1], value[1], scratch);
  }

  /** Takes all steps, and writes the dressed signal to `result` from `offset` on. */
  finish(n: number, result: ComplexArray, offset: number): void {
    const { rows, jets } = this;
    for (const { value, derivative = [] } of jets) {
      for (const row of [...value, ...derivative]) rows.disturb(n, row);
    }
    let steps = 0;
    jets.forEach((jet, j) => {
      this.step(n, j, jet, ++steps);
      if (!jet.derivative) return;
      this.transform(n, jet.value, j, j, false);
      this.step(n, j, { value: jet.derivative }, ++steps);
    });
    rows.read(n, this.q, result, offset);
  }

  private step(n: number, j: number, pivot: Jet, count: number): void {
    const { kernels } = this.rows;
    const rescales = count % RESCALE_EVERY === 0;
    this.rescale(n, pivot);
    kernels.rotate(n, pivot.value, this.axis);
    if (rescales) kernels.rescale(n, this.axis, this.scratch);
    kernels.addProjection(n, this.q, this.axis, -4 * this.solitons[j].lambda.im);
    for (let k = j + 1; k < this.jets.length; k++) this.transform(n, pivot.value, j, k, rescales);
  }

  /** Applies a step of soliton j, along u, to jet k. */
  private transform(n: number, u: VectorRow, j: number, k: number, rescales: boolean): void {
    const { rows } = this;
    const { value, derivative } = this.jets[k];
    const [gap, mirror, unit] = this.constants;
    const own = this.solitons[j].lambda;
    const other = this.solitons[k].lambda;
    // Both differences are exact in double-double, and stay so under a power of two.
    const re = other.re - own.re;
    const scale = powerOfTwo(-Math.round(Math.log2(Math.abs(re) + other.im + own.im)));
    const reLow = scale * sumError(other.re, -own.re);
    const gapIm = scale * (other.im - own.im);
    const mirrorIm = scale * (other.im + own.im);
    rows.setConstant(gap, scale * re, gapIm, reLow, scale * sumError(other.im, -own.im));
    rows.setConstant(mirror, scale * re, mirrorIm, reLow, scale * sumError(other.im, own.im));
    rows.disturb(2, gap);

    if (derivative) rows.kernels.rotate(n, u, derivative);
    rows.kernels.rotate(n, u, value);
    if (derivative) {
      rows.setConstant(unit, scale, 0);
      rows.multiply(n, derivative[0], derivative[0], gap);
      rows.multiply(n, derivative[0], value[0], unit, derivative[0]);
      rows.multiply(n, derivative[1], derivative[1], mirror);
      if (k !== j) rows.multiply(n, derivative[1], value[1], unit, derivative[1]);
    }
    if (k === j) return;
    rows.multiply(n, value[0], value[0], gap);
    rows.multiply(n, value[1], value[1], mirror);
    if (rescales || Math.abs(scale * re) + Math.abs(gapIm) < STEEP) this.rescale(n, this.jets[k]);
  }

  private rescale(n: number, jet: Jet): void {
    rescaleJet(this.rows, n, jet, this.scratch);
  }
}

/** Brings a jet to a length near 1, by the powers of two that it leaves in `factor`. */
export function rescaleJet(rows: Rows, n: number, { value, derivative }: Jet, factor: Row): void {
  rows.kernels.rescale(n, value, factor);
  derivative?.forEach((row) => rows.multiply(n, row, row, factor));
}

/** The steps that the solitons take: a double eigenvalue takes two. */
export function stepCount(solitons: readonly Soliton[]): number {
  return solitons.reduce((sum, { slope }) => sum + (slope ? 2 : 1), 0);
}

/** Measured on the WebAssembly kernels: turning and scaling one vector. */
export const VECTOR_SECONDS: Record<Precision, number> = { double: 4e-9, 'double-double': 4.5e-8 };

/** About how long the steps take at `count` times. Starting a vector costs as much as six turns. */
export function stepSeconds(
  solitons: readonly Soliton[],
  count: number,
  precision: Precision,
): number {
  const steps = stepCount(solitons);
  const pairs = (steps * (steps + 12)) / 2;
  // Each trial also pays for the calls of the kernels.
  return pairs * (count * VECTOR_SECONDS[precision] + 1e-6);
}
