import type { Complex, ComplexArray } from '@nft/core';
import { place } from '../kernels/js-rows.js';
import type { Precision, Row, RowArithmetic, VectorRow } from '../kernels/kernels.js';
import type { Noise } from '../noise.js';

/** The relative error of one operation. */
export const UNITS: Record<Precision, number> = { double: 2 ** -52, 'double-double': 2 ** -104 };

/** Below this, a part of a vector of length 1 may have lost bits to underflow. */
const UNDERFLOW = 2 ** -880;

const POOL_SPARE = 32;

interface NoisePool {
  length: number;
  rows: VectorRow;
}

/**
 * Rows of complex numbers in one precision. The Darboux steps and the Jost sweeps are written once
 * on top of these, for both precisions and both backends.
 *
 * With `noise`, the run is a trial: `disturb` then moves numbers at the level of their rounding, and
 * the change in the result shows how much that is amplified.
 */
export class Rows {
  readonly kernels: RowArithmetic;
  readonly noise: Noise | undefined;
  readonly isWide: boolean;
  readonly unit: number;
  private readonly step: number;
  private readonly zero: Row;
  private pool: NoisePool | undefined;

  constructor(kernels: RowArithmetic, precision: Precision, noise?: Noise) {
    this.kernels = kernels;
    this.noise = noise;
    this.isWide = precision === 'double-double';
    this.unit = UNITS[precision];
    this.step = this.isWide ? 8 : 4;
    this.zero = this.constant(0);
  }

  row(length: number): Row {
    return { start: this.kernels.allocate(Math.ceil(length / 2) * this.step), step: this.step };
  }

  vector(length: number): VectorRow {
    const size = Math.ceil(length / 2) * this.step;
    const start = this.kernels.allocate(2 * size);
    return [
      { start, step: this.step },
      { start: start + size, step: this.step },
    ];
  }

  constant(re: number, im: number = 0, reLow: number = 0): Row {
    const row = { start: this.kernels.allocate(this.step), step: 0 };
    this.setConstant(row, re, im, reLow);
    return row;
  }

  setConstant(row: Row, re: number, im: number, reLow: number = 0, imLow: number = 0): void {
    this.set(row, 0, re, im, reLow, imLow);
    this.set(row, 1, re, im, reLow, imLow);
  }

  set(row: Row, index: number, re: number, im: number, reLow: number = 0, imLow: number = 0): void {
    const memory = this.kernels.memory();
    const at = place(row, index);
    memory[at] = re;
    memory[at + 2] = im;
    if (!this.isWide) return;
    memory[at + 4] = reLow;
    memory[at + 6] = imLow;
  }

  get(row: Row, index: number): Complex {
    const memory = this.kernels.memory();
    return { re: memory[place(row, index)], im: memory[place(row, index) + 2] };
  }

  /** Copies the first n entries to `to`, from `offset` on. */
  read(n: number, row: Row, to: ComplexArray, offset: number): void {
    const memory = this.kernels.memory();
    for (let i = 0; i < n; i++) {
      to.re[offset + i] = memory[place(row, i)];
      to.im[offset + i] = memory[place(row, i) + 2];
    }
  }

  /** Deals the entries of `from` out to the rows `to`, as their entries at `index`. */
  deal(from: Row, to: readonly Row[], index: number): void {
    const memory = this.kernels.memory();
    for (let k = 0; k < to.length; k++) {
      const source = place(from, k);
      const target = place(to[k], index);
      for (let part = 0; part < this.step; part += 2) memory[target + part] = memory[source + part];
    }
  }

  copy(n: number, out: Row, from: Row): void {
    const size = Math.ceil(n / 2) * this.step;
    this.kernels.memory().copyWithin(out.start, from.start, from.start + size);
  }

  /** out ← xy + z, where y and z may be constants. */
  multiply(n: number, out: Row, x: Row, y: Row, z: Row = this.zero): void {
    this.kernels.multiplyAdd(n, out, x, y, z);
  }

  fill(n: number, out: Row, constant: Row): void {
    this.kernels.memory().fill(0, out.start, out.start + Math.ceil(n / 2) * this.step);
    if (constant !== this.zero) this.multiply(n, out, out, this.zero, constant);
  }

  clear(n: number, out: Row): void {
    this.fill(n, out, this.zero);
  }

  /** A constant has two entries to disturb. */
  disturb(n: number, row: Row): void {
    const { noise } = this;
    if (!noise) return;
    if (!this.pool || this.pool.length < n) this.pool = this.noisePool(n, noise);
    const from = 2 * Math.floor((Math.abs(noise()) * 1e6) % (POOL_SPARE / 2));
    const [factors, floors] = this.pool.rows;
    this.multiply(n, row, row, rest(factors, from), rest(floors, from));
  }

  /** Factors next to 1 and terms next to 0. Each disturbance takes another stretch of them. */
  private noisePool(length: number, noise: Noise): NoisePool {
    const rows = this.vector(length + POOL_SPARE);
    for (let i = 0; i < length + POOL_SPARE; i++) {
      const [re, im] = [this.unit * noise(), this.unit * noise()];
      this.set(rows[0], i, 1 + re, im, re);
      this.set(rows[1], i, UNDERFLOW * noise(), 0);
    }
    return { length, rows };
  }
}

/** A row from an even index on. */
export function rest({ start, step }: Row, from: number): Row {
  return { start: start + (step * from) / 2, step };
}
