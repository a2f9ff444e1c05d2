/**
 * The classical Darboux transformation. Step j takes the unit vector u along uⱼ and the normal
 * w = (−u₂*, u₁*), and sets
 *
 *     q ← q + 4 Im λⱼ · u₁u₂*,    uₖ ← (λₖ − λⱼ) u (u†uₖ) + (λₖ − λⱼ*) w (w†uₖ)  for k > j.
 *
 * Here the vectors stay in the basis (u, w) after each step, which halves the work. One more vector,
 * the `axis`, starts as (1, 0) and turns with them: it becomes (u₁*, −u₂), and so gives the term of q.
 */
import type { Row, VectorRow } from '../kernels/kernels.js';
import type { Wave } from '../wave.js';
import type { Rows } from './rows.js';
import type { Soliton } from './solitons.js';
import { Steps, type Jet } from './steps.js';

export class Darboux extends Steps {
  /** The seed's q at the times of the block, and the axis, for the caller to set. */
  readonly q: Row;
  readonly axis: VectorRow;

  constructor(rows: Rows, solitons: readonly Soliton[], length: number) {
    super(rows, solitons, length, () => rows.vector(length));
    this.q = rows.row(length);
    this.axis = rows.vector(length);
  }

  startFromZero(n: number, length: Row): void {
    const { rows } = this;
    rows.fill(n, this.axis[0], length);
    rows.clear(n, this.axis[1]);
    rows.clear(n, this.q);
    for (let k = 0; k < this.solitons.length; k++) this.start(n, k);
  }

  /** Sets jet k to that of the zero seed, (1, −b e^{2iλt}). `logScale` is added to ln b. */
  start(n: number, k: number, logScale?: Row): void {
    const { rows, scratch, times } = this;
    const { slope } = this.solitons[k];
    const { value, derivative } = this.jets[k];
    const [rate, offset, factor] = this.constants;
    this.setExponential(n, k, logScale);
    rows.setConstant(factor, -1, 0);
    rows.multiply(n, value[1], value[1], factor);
    if (!slope || !derivative) return;
    rows.setConstant(rate, 0, 2);
    rows.setConstant(offset, slope.re, slope.im);
    rows.multiply(n, scratch, times, rate, offset);
    rows.clear(n, derivative[0]);
    rows.multiply(n, derivative[1], value[1], scratch);
  }

  protected project(n: number, j: number, u: VectorRow, rescales: boolean): void {
    const { kernels } = this.rows;
    kernels.rotate(n, u, this.axis);
    if (rescales) kernels.rescale(n, this.axis, this.scratch);
    kernels.addProjection(n, this.q, this.axis, -4 * this.solitons[j].lambda.im);
  }

  protected turn(n: number, u: VectorRow, jet: Jet, isOwn: boolean, scale: number): void {
    const { rows } = this;
    const { value, derivative } = jet;
    const [gap, mirror, unit] = this.constants;
    rows.disturb(2, gap);
    if (derivative) rows.kernels.rotate(n, u, derivative);
    rows.kernels.rotate(n, u, value);
    if (derivative) {
      rows.setConstant(unit, scale, 0);
      rows.multiply(n, derivative[0], derivative[0], gap);
      rows.multiply(n, derivative[0], value[0], unit, derivative[0]);
      rows.multiply(n, derivative[1], derivative[1], mirror);
      if (!isOwn) rows.multiply(n, derivative[1], value[1], unit, derivative[1]);
    }
    if (isOwn) return;
    rows.multiply(n, value[0], value[0], gap);
    rows.multiply(n, value[1], value[1], mirror);
  }

  protected read(n: number, result: Wave, offset: number): void {
    this.rows.read(n, this.q, result.q, offset);
  }
}
