/** How far a field on a grid is from the field with all its modes. The factors are empirical. */
import { EPSILON } from '@nft/core/internal';
import type { Vector } from '../../kernels/kernels.js';
import { isLinear, type Model } from '../model.js';
import { highestStrongMode } from '../modes.js';
import type { Flows } from '../stepping/flows.js';

/**
 * The way over which the strong modes can pump one beyond the band before dispersion turns it out of
 * phase. With third-order dispersion some such mode may never turn.
 */
function coherenceLength({ phase, start }: Model, size: number): number {
  const gap = size / 2 - highestStrongMode(start, 1 / 4);
  if (phase.cubic !== 0 || gap <= 0) return 1;
  return Math.min(1, 4 / Math.abs(phase.quadratic * gap * gap));
}

/**
 * Makes the measure, in the units of a sample, from the aliased part of the nonlinear terms: the part
 * that changes sign when the grid is moved by half a cell. The outermost modes themselves would not
 * do. A comb can jump over them, and the error of the steps collects in them on any grid.
 */
export function gridErrorMeasure(flows: Flows): (field: Vector, x: number) => number {
  const { grid, model } = flows;
  if (model.isPointwise || isLinear(model)) return () => 0;
  const halfCell = grid.table();
  grid.exponentials({ linear: Math.PI / grid.size, quadratic: 0, cubic: 0 })(halfCell, 1);
  const [plain, moved] = [grid.vector(), grid.vector()];
  const length = coherenceLength(model, grid.size);
  const noise = 4 * EPSILON * Math.sqrt(grid.size);
  return (field, x) => {
    flows.rate(plain, field, x, length);
    grid.multiply(plain, halfCell, plain);
    grid.multiply(moved, halfCell, field);
    flows.rate(moved, moved, x, length);
    grid.combine(moved, 0.5, moved, -0.5, plain);
    return Math.max(0, grid.massBeyond(moved, -1) - noise * grid.norm(plain));
  };
}
