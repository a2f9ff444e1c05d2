/** Finds how long a grating must be to meet its target. */
import { bandCells, defaultCells } from './cells.js';
import { bestCut, SHARE } from './cut.js';
import { idealGrating } from './ideal.js';
import type { Bench } from './layers.js';
import { planLayers } from './plan.js';
import type { Table } from './target.js';

/** The search ends at so many cells, or doublings. */
const MOST_CELLS = 2 ** 14;
const MOST_DOUBLINGS = 16;
const LEAST_CELLS = 250;

/** Plain cuts are tried with coarser cells than a design has, and so keep a margin. */
const MARGIN = 0.9;

/** Whole designs are tried if they have no more cells than this. */
const CHEAP_CELLS = 4000;

/** A round length above `length` that meets the tolerance, or null. It need not be the least. */
export function sufficientLength(
  table: Table,
  length: number,
  tolerance: number,
  bench: Bench,
): number | null {
  const plain = lengthOfCut(table, length, MARGIN * tolerance, bench);
  if (plain === null) return null;
  return bisected(length, plain, 1.3, (trial) => {
    const cells = defaultCells(table, trial, tolerance);
    if (cells.count > CHEAP_CELLS) return false;
    return planLayers(table, cells, tolerance, bench).misfit.error <= SHARE * tolerance;
  });
}

function lengthOfCut(table: Table, length: number, tolerance: number, bench: Bench): number | null {
  for (let doubling = 1; doubling <= MOST_DOUBLINGS; doubling++) {
    const longest = length * 2 ** doubling;
    const count = Math.max(LEAST_CELLS, bandCells(table, longest));
    if (count > MOST_CELLS && doubling > 1) break;
    bench.report('length needed', doubling / MOST_DOUBLINGS);
    const problem = { table, cell: longest / count, tolerance };
    const cells = { count, cell: problem.cell, length: longest };
    const ideal = idealGrating(table, cells, tolerance, bench);
    const meets = (trial: number): boolean =>
      bestCut(ideal, Math.floor(trial / problem.cell + 1e-9), problem, bench).misfit.error <=
      SHARE * tolerance;
    if (meets(longest)) return bisected(longest / 2, roundedUp(longest), 1.1, meets);
  }
  return null;
}

/** The shortest round length that was seen to do, once `low` is within `ratio` of it. */
function bisected(
  low: number,
  high: number,
  ratio: number,
  meets: (length: number) => boolean,
): number {
  while (high > ratio * low) {
    const middle = roundedUp(Math.sqrt(low * high));
    if (middle >= high) break;
    if (meets(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** To two digits. */
function roundedUp(length: number): number {
  const unit = 10 ** (Math.floor(Math.log10(length)) - 1);
  return Number((Math.ceil(length / unit - 1e-9) * unit).toPrecision(2));
}
