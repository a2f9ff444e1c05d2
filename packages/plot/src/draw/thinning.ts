/** Brings any number of points down to what a panel can show, without changing what it shows. */
import type { Layer, Span } from '../picture.js';
import { isRising } from '../series.js';

type Points = Pick<Layer, 'x' | 'y'>;

/**
 * The indices of the first, lowest, highest and last point in each of so many columns, and of one
 * point beyond each end. The line through them reaches every peak of the line through all.
 */
export function thinnedCurve({ x, y }: Points, [from, to]: Span, columns: number): number[] {
  const count = x.length;
  const order = isRising(x)
    ? undefined
    : new Uint32Array(count).map((_, n) => n).sort((m, n) => x[m] - x[n]);
  const at = (k: number): number => (order ? order[k] : k);
  const columnOf = (k: number): number =>
    Math.max(-1, Math.min(columns + 1, Math.floor(((x[at(k)] - from) / (to - from)) * columns)));

  const kept: number[] = [];
  let next = 0;
  while (next < count) {
    const first = next;
    const column = columnOf(first);
    let lowest = first;
    let highest = first;
    for (next = first + 1; next < count && columnOf(next) === column; next++) {
      const value = y[at(next)];
      if (value < y[at(lowest)] || Number.isNaN(y[at(lowest)])) lowest = next;
      if (value > y[at(highest)] || Number.isNaN(y[at(highest)])) highest = next;
    }
    const inside = [first, Math.min(lowest, highest), Math.max(lowest, highest), next - 1];
    const chosen = column < 0 ? [next - 1] : column > columns ? [first] : inside;
    for (const k of new Set(chosen)) kept.push(at(k));
  }
  return kept;
}

/** The indices of one point in each occupied cell of a grid over the panel. */
export function thinnedPoints({ x, y }: Points, across: Span, up: Span, cells: number): number[] {
  const cellOf = (value: number, [from, to]: Span): number =>
    Math.round(((value - from) / (to - from)) * cells);
  const kept = new Map<number, number>();
  for (let n = 0; n < x.length; n++) {
    const [column, row] = [cellOf(x[n], across), cellOf(y[n], up)];
    const isInside = column >= 0 && column <= cells && row >= 0 && row <= cells;
    const key = column * (cells + 1) + row;
    if (isInside && !kept.has(key)) kept.set(key, n);
  }
  return [...kept.values()];
}

/** Equal cells, from the largest of the samples in each or else by linear interpolation. */
export function resampledRow(values: Float64Array, cells: number): Float64Array {
  const ratio = values.length / cells;
  return new Float64Array(cells).map((_, cell) => {
    if (ratio < 1) {
      const place = Math.max(0, Math.min(values.length - 1, (cell + 0.5) * ratio - 0.5));
      const share = place - Math.floor(place);
      return (1 - share) * values[Math.floor(place)] + share * values[Math.ceil(place)];
    }
    let largest = -Infinity;
    const end = Math.round((cell + 1) * ratio);
    for (let n = Math.round(cell * ratio); n < end; n++) largest = Math.max(largest, values[n]);
    return largest;
  });
}
