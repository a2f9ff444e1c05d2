/**
 * The Jost solutions of a comb, with kicks Qₙ = dt·qₙ at the lattice indices n = 0 … D − 1, for all
 * eigenvalues at once. With w = e^{2iλ dt} and the kick K = [[1, Q], [−Q*, 1]] / √(1 + |Q|²),
 *
 *     φ e^{iλt}  starts as (1, 0) on the left,  and a step to the right is diag(1, w) K;
 *     ψ e^{−iλt} starts as (0, 1) on the right, and a step to the left is K⁻¹ diag(w, 1).
 *
 * Neither lengthens a vector, so both are stable. The value at an index is that just before its kick.
 */
import type { Signal } from '@nft/core';
import { productError } from '@nft/core/internal';
import type { Row, VectorRow } from '../kernels/kernels.js';
import { rescaleJet, type Jet } from './steps.js';
import { exponentialFor, type Exponential } from './exponential.js';
import type { Rows } from './rows.js';
import type { Soliton } from './solitons.js';

/** One solution at one index. Its rows run over the eigenvalues. */
export interface JostState extends Jet {
  index: number;
  /** The solution is the jet times 2 to this power: a₀(λ) can be far below the range of a double. */
  exponents: Row;
}

/** The factor w^cells of free propagation, and the derivative of its logarithm. */
interface Drift {
  cells: number;
  factor: VectorRow;
  rate: Row;
}

const RESCALE_EVERY = 32;

export class JostSweeps {
  private readonly rows: Rows;
  private readonly seed: Signal;
  private readonly count: number;
  private readonly hasDouble: boolean;
  private readonly lambdas: Row;
  private readonly scratch: Row;
  private readonly exponential: Exponential;
  private readonly kickVector: VectorRow;
  private readonly oneCell: Drift;
  private readonly manyCells: Drift;

  constructor(rows: Rows, seed: Signal, solitons: readonly Soliton[]) {
    this.rows = rows;
    this.seed = seed;
    this.count = solitons.length;
    this.hasDouble = solitons.some(({ slope }) => slope);
    this.lambdas = rows.row(this.count);
    solitons.forEach(({ lambda }, k) => rows.set(this.lambdas, k, lambda.re, lambda.im));
    this.scratch = rows.row(this.count);
    this.exponential = exponentialFor(rows, this.count);
    this.kickVector = [rows.constant(0), rows.constant(0)];
    this.oneCell = { cells: 0, factor: rows.vector(this.count), rate: rows.constant(0) };
    this.manyCells = { cells: 0, factor: rows.vector(this.count), rate: rows.constant(0) };
  }

  /** φ, which holds at any index up to the first kick. */
  left(): JostState {
    const state = this.blank(0);
    for (let k = 0; k < this.count; k++) this.rows.set(state.value[0], k, 1, 0);
    return state;
  }

  /** ψ, which holds at any index past the last kick. */
  right(): JostState {
    const state = this.blank(this.seed.q.re.length);
    for (let k = 0; k < this.count; k++) this.rows.set(state.value[1], k, 1, 0);
    return state;
  }

  clone(state: JostState): JostState {
    const twin = this.blank(state.index);
    const targets = rowsOf(twin);
    rowsOf(state).forEach((row, i) => this.rows.copy(this.count, targets[i], row));
    return twin;
  }

  moveRight(state: JostState, to: number): void {
    for (const end = Math.min(to, this.seed.q.re.length); state.index < end; state.index++) {
      this.kick(state, state.index, 1);
      this.drift(state, 1, 1);
    }
    if (state.index >= to) return;
    this.drift(state, 1, to - state.index);
    state.index = to;
  }

  moveLeft(state: JostState, to: number): void {
    for (const end = Math.max(to, 0); state.index > end; state.index--) {
      this.drift(state, 0, 1);
      this.kick(state, state.index - 1, -1);
    }
    if (state.index <= to) return;
    this.drift(state, 0, state.index - to);
    state.index = to;
  }

  private blank(index: number): JostState {
    const { rows, count } = this;
    const derivative = this.hasDouble ? rows.vector(count) : undefined;
    return { index, value: rows.vector(count), derivative, exponents: rows.row(count) };
  }

  /** K is the rotation onto the unit vector along (1, Q*), and K⁻¹ that for (1, −Q*). */
  private kick(state: JostState, index: number, sign: number): void {
    const { rows, count, kickVector, seed } = this;
    // The kicks are rounded to doubles, and on a flat seed all to the same side.
    const dt = rows.noise ? seed.dt * (1 + Number.EPSILON) : seed.dt;
    const re = dt * seed.q.re[index];
    const im = dt * seed.q.im[index];
    const square = re * re + im * im;
    const length = Math.sqrt(1 + square);
    const cosine = 1 / length;
    // For a small kick 1 − cosine is known to far more places than the cosine holds.
    const low = square < 1 ? 1 - cosine - square / (length * (1 + length)) : 0;
    rows.setConstant(kickVector[0], cosine, 0, low);
    rows.setConstant(kickVector[1], sign * cosine * re, -sign * cosine * im);
    rows.kernels.rotate(count, kickVector, state.value);
    if (state.derivative) rows.kernels.rotate(count, kickVector, state.derivative);
    if (index % RESCALE_EVERY === 0) this.rescale(state);
  }

  private rescale(state: JostState): void {
    const { rows, count, scratch } = this;
    rescaleJet(rows, count, state, scratch);
    for (let k = 0; k < count; k++) {
      const factor = rows.get(scratch, k).re;
      if (factor === 1) continue;
      const exponent = rows.get(state.exponents, k).re - Math.round(Math.log2(factor));
      rows.set(state.exponents, k, exponent, 0);
    }
  }

  /** Multiplies one component by w^cells. */
  private drift({ value, derivative }: JostState, part: 0 | 1, cells: number): void {
    const { rows, count, scratch } = this;
    const drift = cells === 1 ? this.oneCell : this.manyCells;
    if (drift.cells !== cells) {
      const { dt } = this.seed;
      drift.cells = cells;
      rows.setConstant(drift.rate, 0, 2 * cells * dt, 0, productError(2 * cells, dt));
      rows.multiply(count, scratch, this.lambdas, drift.rate);
      rows.disturb(count, scratch);
      this.exponential(count, scratch, drift.factor);
      rows.disturb(count, drift.factor[1]);
    }
    if (derivative) {
      rows.multiply(count, derivative[part], value[part], drift.rate, derivative[part]);
      rows.multiply(count, derivative[part], derivative[part], drift.factor[1]);
    }
    rows.multiply(count, value[part], value[part], drift.factor[1]);
  }
}

/** The exponents, the two components, and their derivatives if there are any. */
export function rowsOf({ exponents, value, derivative }: JostState): Row[] {
  return [exponents, ...value, ...(derivative ?? [])];
}
