/** How far a field on a grid is from the field with all its modes. The factors are empirical. */
import { EPSILON } from '@nft/core/internal';
import type { Table, Vector } from '../../kernels/kernels.js';
import { isLinear, type Model } from '../model.js';
import type { Flows } from '../stepping/flows.js';

/** Modes beyond this share of the band must be negligible. */
export const INNER_BAND = 15 / 16;

/**
 * The way over which the nonlinearity can pump a mode beyond the band before dispersion turns it out
 * of phase. With third-order dispersion some such mode may never turn.
 */
function coherenceLength({ phase }: Model, size: number): number {
  if (phase.cubic !== 0) return 1;
  return Math.min(1, 8 / Math.abs(phase.quadratic * (size / 2) ** 2));
}

/**
 * Makes the measure, in the units of a sample. The outermost modes show a spectrum that has spread to
 * the edge. A comb can jump over them, so the aliased part of the nonlinear terms is measured too: it
 * changes sign when the grid is moved by half a cell.
 */
export function gridErrorMeasure(flows: Flows): (field: Vector, x: number) => number {
  const { grid, model } = flows;
  if (model.isPointwise || isLinear(model)) return () => 0;
  const halfCell: Table = grid.table();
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
    const aliased = grid.massBeyond(moved, -1) - noise * grid.norm(plain);
    const outer =
      grid.massBeyond(field, (INNER_BAND * grid.size) / 2 - 1) - noise * grid.norm(field);
    return Math.max(0, aliased, outer);
  };
}
