/**
 * What the Darboux transformations in one and in two polarisations share. They work on a block of
 * times at once, at O(K²) a time for K solitons.
 *
 * Each soliton has a vector uₖ = φ(λₖ) − bₖψ(λₖ) from the seed's Jost solutions; only its direction
 * matters. With P the projector on uⱼ, step j adds 4 Im λⱼ times the rest of P's first row to q, and sets
 *
 *     uₖ ← (λₖ − λⱼ) P uₖ + (λₖ − λⱼ*) (1 − P) uₖ  for k > j.
 *
 * This multiplies a by (ξ − λⱼ)/(ξ − λⱼ*) and leaves b and the other norming constants alone.
 *
 * A double eigenvalue also carries ∂uₖ/∂λ. It takes two steps: the first annihilates its vector,
 * and the second uses what has become of the derivative.
 */
import { sumError } from '@nft/core/internal';
import { powerOfTwo } from '../kernels/js-rows.js';
import type { Precision, Row, VectorRow } from '../kernels/kernels.js';
import type { Wave } from '../wave.js';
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

export abstract class Steps {
  /** The times of the block, for the caller to set. */
  readonly times: Row;
  /** The vector of each soliton. */
  readonly jets: readonly Jet[];

  protected readonly rows: Rows;
  protected readonly solitons: readonly Soliton[];
  protected readonly scratch: Row;
  protected readonly constants: readonly [Row, Row, Row];
  private readonly exponential: Exponential;

  constructor(rows: Rows, solitons: readonly Soliton[], length: number, vector: () => VectorRow) {
    this.rows = rows;
    this.solitons = solitons;
    this.times = rows.row(length);
    this.jets = solitons.map(({ slope }) => ({ value: vector(), derivative: slope && vector() }));
    this.exponential = exponentialFor(rows, length);
    this.scratch = rows.row(length);
    this.constants = [rows.constant(0), rows.constant(0), rows.constant(0)];
  }

  /** Starts from the zero signal. Another `length` changes nothing but how the terms of q are rounded. */
  abstract startFromZero(n: number, length: Row): void;

  /** Adds the term of soliton j, whose vector is u, to the signal. */
  protected abstract project(n: number, j: number, u: VectorRow, rescales: boolean): void;

  /**
   * Applies the step along u to a jet, which `isOwn` if u is its value. The constants hold λₖ − λⱼ
   * and λₖ − λⱼ*, both times `scale`.
   */
  protected abstract turn(n: number, u: VectorRow, jet: Jet, isOwn: boolean, scale: number): void;

  protected abstract read(n: number, result: Wave, offset: number): void;

  /** Takes all steps, and writes the dressed signal to `result` from `offset` on. */
  finish(n: number, result: Wave, offset: number): void {
    const { rows, jets } = this;
    for (const { value, derivative } of rows.noise ? jets : []) {
      for (const row of value) rows.disturb(n, row);
      for (const row of derivative ?? []) rows.disturb(n, row);
    }
    let steps = 0;
    jets.forEach((jet, j) => {
      this.step(n, j, jet, ++steps);
      if (!jet.derivative) return;
      this.transform(n, jet.value, j, j, false);
      this.step(n, j, { value: jet.derivative }, ++steps);
    });
    this.read(n, result, offset);
  }

  /** Sets vector k to start with (1, b e^{2iλt}), formed from its logarithm. `logScale` is added to ln b. */
  protected setExponential(n: number, k: number, logScale?: Row): void {
    const { rows, scratch, times } = this;
    const { lambda, logNorming } = this.solitons[k];
    const [rate, offset] = this.constants;
    rows.setConstant(rate, -2 * lambda.im, 2 * lambda.re);
    rows.setConstant(offset, logNorming.re, logNorming.im);
    rows.disturb(2, rate);
    rows.multiply(n, scratch, times, rate, offset);
    if (logScale) {
      rows.setConstant(rate, 1, 0);
      rows.multiply(n, scratch, logScale, rate, scratch);
    }
    rows.disturb(n, scratch);
    this.exponential(n, scratch, this.jets[k].value);
  }

  private step(n: number, j: number, pivot: Jet, count: number): void {
    const rescales = count % RESCALE_EVERY === 0;
    rescaleJet(this.rows, n, pivot, this.scratch);
    this.project(n, j, pivot.value, rescales);
    for (let k = j + 1; k < this.jets.length; k++) this.transform(n, pivot.value, j, k, rescales);
  }

  /** Applies a step of soliton j, along u, to jet k. */
  private transform(n: number, u: VectorRow, j: number, k: number, rescales: boolean): void {
    const { rows } = this;
    const [gap, mirror] = this.constants;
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
    this.turn(n, u, this.jets[k], k === j, scale);
    if (k !== j && (rescales || Math.abs(scale * re) + Math.abs(gapIm) < STEEP)) {
      rescaleJet(rows, n, this.jets[k], this.scratch);
    }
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

/** A step on three components takes eleven products of rows, and one on two takes six. */
const DUAL_COST = 2;

/** About how long the steps take at `count` times. Starting a vector costs as much as six turns. */
export function stepSeconds(
  solitons: readonly Soliton[],
  count: number,
  precision: Precision,
): number {
  const steps = stepCount(solitons);
  const pairs = (steps * (steps + 12) * (solitons[0]?.polarisation ? DUAL_COST : 1)) / 2;
  // Each trial also pays for the calls of the kernels.
  return pairs * (count * VECTOR_SECONDS[precision] + 1e-6);
}
