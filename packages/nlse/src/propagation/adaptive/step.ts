/**
 * One extrapolated step, and what it does to an error that is already there.
 *
 * Row k crosses the step in k equal Strang steps, or in 2k midpoint steps if the nonlinear terms
 * have derivatives. K rows extrapolate to order 2K, and the first K − 1 to order 2K − 2. The higher
 * order is kept, and the difference is booked as its error.
 */
import type { Vector } from '../../kernels/kernels.js';
import { isSteep } from '../model.js';
import { rowWeights, type Flows, type Pair } from '../stepping/flows.js';
import { strangProduct } from '../stepping/pairs.js';
import type { Controls } from './run.js';

/** The relative size of the finite difference that gives the derivative of a row. */
const NUDGE = 1e-8;

export class ExtrapolatedStep {
  /** The field after the last attempt. */
  readonly result: Vector;
  /** The cost of a step, in pairs of FFTs. */
  readonly stages: number;
  private readonly flows: Flows;
  private readonly tangentRow: number;
  private readonly weights: number[];
  private readonly errorWeights: number[];
  private readonly products: Pair[][];
  private readonly localError: Vector;
  private readonly base: Vector;
  private readonly row: Vector;

  constructor(flows: Flows, { rows, tangentRow }: Controls) {
    const lower = [...rowWeights(rows - 1), 0];
    this.flows = flows;
    this.tangentRow = tangentRow;
    this.weights = rowWeights(rows);
    this.errorWeights = this.weights.map((weight, row) => lower[row] - weight);
    this.products = this.weights.map((_, row) => strangProduct(row + 1, 'b'));
    this.stages = ((rows * (rows + 1)) / 2 + tangentRow + 4) * (isSteep(flows.model.terms) ? 3 : 1);
    [this.result, this.localError, this.base, this.row] = [0, 1, 2, 3].map(() =>
      flows.grid.vector(),
    );
  }

  /** Steps from x into `result`, and returns the norm of the local error. */
  attempt(field: Vector, x: number): number {
    const { result, localError, base, row, weights, errorWeights } = this;
    const { grid } = this.flows;
    // Only differences from one row are weighted, so the rounding of the weights leaves no bias.
    this.cross(base, field, x, this.tangentRow);
    for (let index = 0; index < weights.length; index++) {
      if (index === this.tangentRow) continue;
      this.cross(row, field, x, index);
      grid.combine(row, 1, row, -1, base);
      const kept = index === 0 ? 0 : 1;
      grid.combine(result, kept, kept ? result : row, weights[index], row);
      grid.combine(localError, kept, kept ? localError : row, errorWeights[index], row);
    }
    grid.combine(result, 1, result, 1, base);
    return grid.norm(localError);
  }

  /**
   * Carries `error` across the step by the linearised flow, and adds the step's own: that of the last
   * attempt, or else the one that another kind of step has made.
   */
  carry(error: Vector, field: Vector, x: number, scale: number, foreign?: Vector): void {
    const { grid } = this.flows;
    const { row, base } = this;
    if (foreign !== undefined) this.cross(base, field, x, this.tangentRow);
    grid.combine(error, 1, field, NUDGE * scale, error);
    this.cross(row, error, x, this.tangentRow);
    grid.combine(row, 1, row, -1, base);
    grid.combine(error, 1 / (NUDGE * scale), row, 1, foreign ?? this.localError);
  }

  private cross(target: Vector, source: Vector, x: number, index: number): void {
    const { flows } = this;
    const steps = 2 * (index + 1);
    if (isSteep(flows.model.terms))
      flows.midpoint(target, source, x, [1 / steps, 1 / steps], steps);
    else flows.split(target, source, x, this.products[index], 2);
  }
}
