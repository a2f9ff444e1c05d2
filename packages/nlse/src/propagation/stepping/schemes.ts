/** The three kinds of integrator with equal steps. */
import type { Vector } from '../../kernels/kernels.js';
import { rowWeights, type Flows } from './flows.js';
import { pairsOf, strangProduct, type Splitting, type Variant } from './pairs.js';

export interface Scheme {
  order: number;
  /** The cost of a step, in pairs of FFTs. */
  stages: number;
  /** Takes `steps` steps from x, in place. */
  advance(flows: Flows, field: Vector, x: number, steps: number): void;
}

export function splittingScheme(splitting: Splitting, variant: Variant, order: number): Scheme {
  return {
    order,
    stages: splitting.inner.length,
    advance(flows, field, x, steps) {
      flows.split(field, field, x, pairsOf(splitting, variant, steps), order);
    },
  };
}

/** Chin's sum over k of c_k times k Strang steps of size h/k. */
export function multiProductScheme(order: number, variant: Variant): Scheme {
  const rows = order / 2;
  return {
    order,
    stages: (rows * (rows + 1)) / 2,
    advance(flows, field, x, steps) {
      const { grid, h } = flows;
      const weights = rowWeights(rows);
      const products = weights.map((_, row) => strangProduct(row + 1, variant));
      const [first, row, sum] = ['first', 'row', 'sum'].map((name) => flows.spare(name));
      for (let step = 0; step < steps; step++) {
        flows.split(first, field, x + step * h, products[0], order);
        flows.copy(sum, first);
        // The weights add up to 1, and do so exactly when only the differences are weighted.
        for (let index = 1; index < rows; index++) {
          flows.split(row, field, x + step * h, products[index], order);
          grid.combine(row, 1, row, -1, first);
          grid.combine(sum, 1, sum, weights[index], row);
        }
        flows.copy(field, sum);
      }
    },
  };
}

/** The classical Runge–Kutta method in the interaction picture of the step's midpoint (Hult). */
export const interactionPictureScheme: Scheme = {
  order: 4,
  stages: 4,
  advance(flows, field, x, steps) {
    const { grid, h } = flows;
    const [middle, slope, sum] = ['middle', 'slope', 'sum'].map((name) => flows.spare(name));
    for (let step = 0; step < steps; step++) {
      const start = x + step * h;
      flows.linear(middle, field, 0.5);
      flows.rate(slope, field, start, h);
      flows.linear(slope, slope, 0.5);
      grid.combine(sum, 1, middle, 1 / 6, slope);
      for (let stage = 2; stage <= 3; stage++) {
        grid.combine(slope, 1, middle, 0.5, slope);
        flows.rate(slope, slope, start + h / 2, h);
        grid.combine(sum, 1, sum, 1 / 3, slope);
      }
      grid.combine(slope, 1, middle, 1, slope);
      flows.linear(slope, slope, 0.5);
      flows.rate(slope, slope, start + h, h);
      flows.linear(sum, sum, 0.5);
      grid.combine(field, 1, sum, 1 / 6, slope);
    }
  },
};
