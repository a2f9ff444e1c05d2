/** The stages that lead from a target to the layers of one length. */
import { bestCut, cutAt, SHARE, type Candidate } from './cut.js';
import { idealGrating, type Cells } from './ideal.js';
import type { Bench } from './layers.js';
import { polished } from './polish.js';
import type { Table } from './target.js';

export function planLayers(table: Table, cells: Cells, tolerance: number, bench: Bench): Candidate {
  const problem = { table, cell: cells.cell, tolerance };
  const ideal = idealGrating(table, cells, tolerance, bench);
  let cut = bestCut(ideal, cells.count, problem, bench);
  if (table.targetPhase === 'given') {
    // A given delay is kept as it is unless moving the grating gains much.
    const kept = cutAt(ideal, 0, cells.count, problem, bench);
    if (kept.misfit.error <= Math.max(tolerance / 2, 1.5 * cut.misfit.error)) cut = kept;
  }
  const isFinal = !bench.method.refines || cut.misfit.error <= SHARE * tolerance;
  return isFinal ? cut : polished(cut, problem, bench);
}
