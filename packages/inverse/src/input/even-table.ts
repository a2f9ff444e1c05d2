/** From samples on any rising grid of ξ to an even table. */
import type { ComplexArray } from '@nft/core';
import { EPSILON, LIMITS } from '@nft/core/internal';
import { localPolynomial } from '../local-polynomial.js';
import { largestGap, type Table } from '../radiation/table.js';

export interface EvenTable extends Table {
  /** If the values were interpolated, those of a lower degree. */
  rougher?: ComplexArray;
}

/** Numbers of points for local polynomials. */
const STENCILS = [2, 4, 6, 8, 10, 12, 14, 16];

/** Points this close to an even grid, in steps, may be that grid with its digits rounded. */
const ROUNDED = 0.05;

/** The ways to read the samples: as they stand, as an even grid, or both if that cannot be told. */
export function evenTables(xi: Float64Array, values: ComplexArray): EvenTable[] {
  const count = xi.length;
  const even = spanning(xi, count);
  let deviation = 0;
  for (let j = 0; j < count; j++) deviation = Math.max(deviation, Math.abs(xi[j] - even.xi[j]));
  const table = { centre: even.centre, step: even.step, values };
  if (deviation <= 16 * EPSILON * Math.max(-xi[0], xi[count - 1])) return [table];
  const interpolated = resampled(xi, values);
  return deviation <= ROUNDED * even.step ? [table, interpolated] : [interpolated];
}

function spanning(
  xi: Float64Array,
  count: number,
): { centre: number; step: number; xi: Float64Array } {
  const step = (xi[xi.length - 1] - xi[0]) / (count - 1);
  const centre = xi[0] + (count >> 1) * step;
  return { centre, step, xi: new Float64Array(count).map((_, j) => xi[0] + j * step) };
}

/** Uses the degree that agrees best with the one below it. */
function resampled(xi: Float64Array, values: ComplexArray): EvenTable {
  const gaps = xi.slice(1).map((x, j) => x - xi[j]);
  const fine = gaps.sort()[gaps.length >> 2];
  const wanted = Math.ceil((xi[xi.length - 1] - xi[0]) / fine) + 1;
  const most = Math.min(LIMITS.samples, Math.max(2 ** 16, 8 * xi.length));
  const { centre, step, xi: places } = spanning(xi, Math.min(wanted, most));
  const fits = STENCILS.filter((points) => points <= xi.length).map((points) =>
    localPolynomial(xi, values, places, points),
  );
  const changes = fits.map((fit, k) => (k === 0 ? Infinity : largestGap(fit, fits[k - 1])));
  const best = changes.indexOf(Math.min(...changes));
  return { centre, step, values: fits[best], rougher: fits[best - 1] };
}
