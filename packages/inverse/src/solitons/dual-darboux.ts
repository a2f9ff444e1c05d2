/**
 * The Darboux transformation in two polarisations, as used by Gaiarin et al., "Dual-polarization
 * nonlinear Fourier transform-based optical communication system". The vectors have three
 * components, and start as (1, −b₁e^{2iλt}, −b₂e^{2iλt}). Step j takes u = uⱼ and sets
 *
 *     (q, q2) ← (q, q2) + 4 Im λⱼ · u₁ (u₂*, u₃*) / |u|²,
 *     uₖ ← (λₖ − λⱼ*) |u|² uₖ − 2i Im λⱼ · u (u†uₖ)  for k > j.
 */
import type { Pair } from '@nft/core';
import { mul } from '@nft/core/internal';
import type { Row, VectorRow } from '../kernels/kernels.js';
import type { Wave } from '../wave.js';
import type { Rows } from './rows.js';
import type { Soliton } from './solitons.js';
import { Steps, type Jet } from './steps.js';

export class DualDarboux extends Steps {
  private readonly q: Pair<Row>;
  /** u* and |u|² of the step that is being taken, and its Im λ. */
  private readonly star: VectorRow;
  private readonly square: Row;
  private height: number = 0;
  private readonly weight: Row;

  constructor(rows: Rows, solitons: readonly Soliton[], length: number) {
    const triple = (): VectorRow => [rows.row(length), rows.row(length), rows.row(length)];
    super(rows, solitons, length, triple);
    this.q = [rows.row(length), rows.row(length)];
    this.star = triple();
    this.square = rows.row(length);
    this.weight = rows.row(length);
  }

  startFromZero(n: number, length: Row): void {
    for (const row of this.q) this.rows.clear(n, row);
    for (let k = 0; k < this.solitons.length; k++) this.start(n, k, length);
  }

  private start(n: number, k: number, length: Row): void {
    const { rows, scratch, times, weight } = this;
    const { slope, polarisation, slopePolarisation } = this.solitons[k];
    const { value, derivative } = this.jets[k];
    const [rate, offset] = this.constants;
    this.setExponential(n, k);
    rows.multiply(n, value[0], value[0], length);
    rows.multiply(n, weight, value[1], length);
    if (derivative) rows.clear(n, derivative[0]);
    polarisation?.forEach(({ re, im }, i) => {
      rows.setConstant(offset, -re, -im);
      rows.multiply(n, value[i + 1], weight, offset);
      if (!derivative || !slope || !slopePolarisation) return;
      const own = mul(slope, slopePolarisation[i]);
      rows.setConstant(rate, 2 * im, -2 * re);
      rows.setConstant(offset, -own.re, -own.im);
      rows.multiply(n, scratch, times, rate, offset);
      rows.multiply(n, derivative[i + 1], weight, scratch);
    });
  }

  protected project(n: number, j: number, u: VectorRow): void {
    const { rows, star, q } = this;
    this.height = this.solitons[j].lambda.im;
    for (let i = 0; i < 3; i++) rows.kernels.conjugate(n, star[i], u[i]);
    rows.kernels.addProjection(n, q[0], [star[0], u[1], u[2]], 4 * this.height);
    rows.kernels.addProjection(n, q[1], [star[0], u[2], u[1]], 4 * this.height);
    this.along(n, this.square, u);
  }

  protected turn(n: number, u: VectorRow, jet: Jet, isOwn: boolean, scale: number): void {
    const { rows, square, weight } = this;
    const { value, derivative } = jet;
    const [, mirror, factor] = this.constants;
    rows.disturb(2, mirror);
    rows.multiply(n, weight, square, mirror);
    if (derivative) {
      this.apply(n, u, derivative, scale);
      rows.setConstant(factor, scale, 0);
      rows.multiply(n, this.scratch, square, factor);
      derivative.forEach((row, i) => rows.multiply(n, row, value[i], this.scratch, row));
    }
    if (!isOwn) this.apply(n, u, value, scale);
  }

  /** v ← weight · v − 2i Im λ · scale · u (u†v). */
  private apply(n: number, u: VectorRow, v: VectorRow, scale: number): void {
    const { rows, scratch, weight } = this;
    const factor = this.constants[2];
    rows.setConstant(factor, 0, -2 * (this.height * scale));
    this.along(n, scratch, v);
    rows.multiply(n, scratch, scratch, factor);
    for (let i = 0; i < 3; i++) {
      rows.multiply(n, v[i], v[i], weight);
      // The two terms may all but cancel, so their rounding is disturbed before they meet.
      rows.disturb(n, v[i]);
      rows.multiply(n, v[i], u[i], scratch, v[i]);
    }
  }

  /** out ← u†v. */
  private along(n: number, out: Row, v: VectorRow): void {
    const { rows, star } = this;
    rows.multiply(n, out, star[0], v[0]);
    rows.multiply(n, out, star[1], v[1], out);
    rows.multiply(n, out, star[2], v[2], out);
  }

  protected read(n: number, { q, q2 }: Wave, offset: number): void {
    this.rows.read(n, this.q[0], q, offset);
    if (q2) this.rows.read(n, this.q[1], q2, offset);
  }
}
