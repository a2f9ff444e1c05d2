/** Arithmetic on a function's values at the nodes of an element, in double or double-double. */
import { dd, leadingHalf, productError, sumError, type DoubleDouble } from '@nft/core/internal';
import { rule } from '../rule.js';

/** One value for each node, and one for the right end. In double-double, as many low parts follow. */
export type Nodal = Float64Array;

/** Numbers in one allocation. A typed array of its own would cost more than the work done on it. */
const POOL = 1 << 13;

export class PlainNodal {
  /** The relative error of one operation. */
  readonly unit: number = Number.EPSILON;
  protected readonly parts: number = 1;
  protected readonly matrix: Float64Array;
  private pool: Float64Array = new Float64Array(0);
  private used: number = 0;

  constructor(readonly count: number) {
    this.matrix = Float64Array.from(rule(count).integral.flat(), ({ hi }) => hi);
  }

  zeros(): Nodal {
    const length = this.parts * (this.count + 1);
    if (this.used + length > this.pool.length) [this.pool, this.used] = [new Float64Array(POOL), 0];
    return this.pool.subarray(this.used, (this.used += length));
  }

  from(values: readonly DoubleDouble[]): Nodal {
    const nodal = this.zeros();
    values.forEach(({ hi, lo }, j) => {
      nodal[j] = hi;
      if (this.parts === 2) nodal[this.count + 1 + j] = lo;
    });
    return nodal;
  }

  atEnd(x: Nodal): DoubleDouble {
    return { hi: x[this.count], lo: this.parts === 2 ? x[2 * this.count + 1] : 0 };
  }

  peak(x: Nodal): number {
    let peak = 0;
    for (let j = 0; j < this.count; j++) peak = Math.max(peak, Math.abs(x[j]));
    return peak;
  }

  add(sum: Nodal, x: Nodal): void {
    for (let j = 0; j <= this.count; j++) sum[j] += x[j];
  }

  addProduct(sum: Nodal, x: Nodal, y: Nodal): void {
    for (let j = 0; j < this.count; j++) sum[j] += x[j] * y[j];
  }

  /** The integral from the left end. */
  integrate(slope: Nodal): Nodal {
    return this.integrateRoughly(slope);
  }

  /** The same in double precision, which is enough for a small term. */
  integrateRoughly(slope: Nodal): Nodal {
    const { count, matrix } = this;
    const result = this.zeros();
    for (let i = 0, n = 0; i <= count; i++) {
      let sum = 0;
      for (let j = 0; j < count; j++) sum += matrix[n++] * slope[j];
      result[i] = sum;
    }
    return result;
  }
}

export class WideNodal extends PlainNodal {
  override readonly unit: number = 2 * dd.UNIT;
  protected override readonly parts: number = 2;
  private readonly lows: Float64Array;
  private readonly heads: Float64Array;
  private readonly tails: Float64Array;

  constructor(count: number) {
    super(count);
    this.lows = Float64Array.from(rule(count).integral.flat(), ({ lo }) => lo);
    this.heads = this.matrix.map(leadingHalf);
    this.tails = this.matrix.map((entry, n) => entry - this.heads[n]);
  }

  override add(sum: Nodal, x: Nodal): void {
    const low = this.count + 1;
    for (let j = 0; j < low; j++) this.addAt(sum, j, x[j], x[low + j]);
  }

  override addProduct(sum: Nodal, x: Nodal, y: Nodal): void {
    const low = this.count + 1;
    for (let j = 0; j < this.count; j++) {
      const rest = productError(x[j], y[j]) + x[j] * y[low + j] + x[low + j] * y[j];
      this.addAt(sum, j, x[j] * y[j], rest);
    }
  }

  /** Nearly all the time goes here. So `sumError` and `productError` are written out, on halves split once. */
  override integrate(slope: Nodal): Nodal {
    const { count, heads, tails, lows, matrix } = this;
    const [head, tail, result] = [this.zeros(), this.zeros(), this.zeros()];
    for (let j = 0; j < count; j++) {
      head[j] = leadingHalf(slope[j]);
      tail[j] = slope[j] - head[j];
    }
    for (let i = 0, n = 0; i <= count; i++) {
      let hi = 0;
      let lo = 0;
      for (let j = 0; j < count; j++, n++) {
        const product = matrix[n] * slope[j];
        const sum = hi + product;
        const part = sum - hi;
        const lost = heads[n] * head[j] - product + heads[n] * tail[j] + tails[n] * head[j];
        const cross = matrix[n] * slope[count + 1 + j] + lows[n] * slope[j];
        lo += hi - (sum - part) + (product - part) + (lost + tails[n] * tail[j] + cross);
        hi = sum;
      }
      this.addAt(result, i, hi, lo);
    }
    return result;
  }

  private addAt(sum: Nodal, j: number, hi: number, lo: number): void {
    const place = this.count + 1 + j;
    const high = sum[j] + hi;
    const low = sumError(sum[j], hi) + sum[place] + lo;
    sum[j] = high + low;
    sum[place] = sumError(high, low);
  }
}
