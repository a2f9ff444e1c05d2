/** The two parts of the equation on one grid, and the sequences that integrators make of them. */
import { extrapolationWeights } from '@nft/core/internal';
import type { Grid, Stage, Table, Vector } from '../../kernels/kernels.js';
import { isSteep, strengthAt, type Model } from '../model.js';

/** A linear flow and then a nonlinear one, each as a share of the step. */
export type Pair = readonly [linear: number, nonlinear: number];

/** The weights that extrapolate from 1, 2, …, `rows` substeps to order 2·rows. */
export function rowWeights(rows: number): number[] {
  return extrapolationWeights(Array.from({ length: rows }, (_, row) => 1 / (row + 1)));
}

export class Flows {
  readonly grid: Grid;
  readonly model: Model;
  private readonly fill: (target: Table, factor: number) => void;
  private readonly pool: Table[] = [];
  /** The tables of the current step, by share. */
  private readonly tables: Map<number, Table> = new Map();
  private readonly spares: Map<string, Vector> = new Map();
  private step: number = 0;

  constructor(grid: Grid, model: Model) {
    this.grid = grid;
    this.model = model;
    this.fill = grid.exponentials(model.phase);
  }

  get h(): number {
    return this.step;
  }

  setStep(h: number): void {
    if (h !== this.step) this.tables.clear();
    this.step = h;
  }

  /** The same vector whenever the same name is asked for. */
  spare(name: string): Vector {
    const vector = this.spares.get(name) ?? this.grid.vector();
    this.spares.set(name, vector);
    return vector;
  }

  copy(target: Vector, source: Vector): void {
    if (target !== source) this.grid.combine(target, 1, source, 0, source);
  }

  /** The exact flow of the dispersion, over a share of the step. */
  linear(target: Vector, source: Vector, share: number): void {
    if (share === 0) this.copy(target, source);
    else this.grid.multiply(target, this.table(share), source);
  }

  /** The nonlinear terms at x, times `factor`. */
  rate(target: Vector, source: Vector, x: number, factor: number): void {
    const { cubic, steepening, shift } = this.model.terms;
    const strength = factor * strengthAt(this.model, x);
    this.grid.nonlinearRate(target, source, {
      cubic: strength * cubic,
      steepening: strength * steepening,
      shift: strength * shift,
    });
  }

  /**
   * Applies the pairs in turn, from x on. The loss advances with the linear flow. A nonlinear flow
   * with derivatives has no closed form, and is integrated to the given order.
   */
  split(target: Vector, source: Vector, x: number, pairs: readonly Pair[], order: number): void {
    const { model, h } = this;
    const isClosed = !isSteep(model.terms);
    const stages: Stage[] = [];
    let reached = 0;
    if (!isClosed) this.copy(target, source);
    for (const [linear, nonlinear] of pairs) {
      reached += linear;
      if (isClosed) {
        const weight = nonlinear * h * model.terms.cubic * strengthAt(model, x + reached * h);
        stages.push({ table: linear === 0 ? undefined : this.table(linear), weight });
      } else {
        this.linear(target, target, linear);
        if (nonlinear !== 0) this.steepFlow(target, x + reached * h, nonlinear, order);
      }
    }
    if (isClosed) this.grid.split(target, source, stages);
  }

  /**
   * An even number of steps of the explicit midpoint rule in the interaction picture, each of the
   * shares in `pair`. The error is a series in the squared step (Gragg).
   */
  midpoint(target: Vector, source: Vector, x: number, pair: Pair, steps: number): void {
    const { grid, h } = this;
    const [linear, nonlinear] = pair;
    const [rate, odd] = [this.spare('rate'), this.spare('odd')];
    this.rate(rate, source, x, nonlinear * h);
    grid.combine(odd, 1, source, 1, rate);
    this.linear(odd, odd, linear);
    for (let step = 1; step < steps; step++) {
      const [current, next] = step % 2 === 1 ? [odd, target] : [target, odd];
      this.rate(rate, current, x + step * linear * h, 2 * nonlinear * h);
      this.linear(next, step === 1 ? source : next, linear);
      grid.combine(next, 1, next, 1, rate);
      this.linear(next, next, linear);
    }
  }

  private steepFlow(state: Vector, x: number, share: number, order: number): void {
    const [start, row] = [this.spare('steep start'), this.spare('steep row')];
    this.copy(start, state);
    rowWeights(Math.ceil(order / 2)).forEach((weight, index) => {
      const steps = 2 * (index + 1);
      this.midpoint(row, start, x, [0, share / steps], steps);
      // Summing the changes keeps the weights from magnifying the rounding of the field itself.
      this.grid.combine(row, 1, row, -1, start);
      this.grid.combine(state, 1, state, weight, row);
    });
  }

  private table(share: number): Table {
    const known = this.tables.get(share);
    if (known !== undefined) return known;
    const table = (this.pool[this.tables.size] ??= this.grid.table());
    this.fill(table, share * this.step);
    this.tables.set(share, table);
    return table;
  }
}
