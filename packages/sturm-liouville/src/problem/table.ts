/** A coefficient that is given as a table of values. */
import { checkChoice, checkCount, describe } from '@nft/core/internal';
import type { CoefficientTable } from './problem.js';
import { refuse } from './refuse.js';

export interface Interpolant {
  x: Float64Array;
  at: (x: number) => number;
  /** Another reading, if the user has not said what lies between the values. */
  otherwise?: (x: number) => number;
}

/** Points of the local polynomial that a spline is compared with. */
const STENCIL = 6;

export function interpolantOf(table: CoefficientTable, name: string): Interpolant {
  const { x, values } = checkedTable(table, name);
  const kind = checkChoice(`The interpolation of ${name}`, table.interpolation ?? 'spline', [
    'spline',
    'linear',
    'step',
  ]);
  const cell = (place: number): number => {
    let [low, high] = [0, x.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (x[middle] <= place) low = middle;
      else high = middle;
    }
    return low;
  };
  if (kind === 'step') return { x, at: (place) => values[cell(place)] };
  const bends = kind === 'spline' ? secondDerivatives(x, values) : new Float64Array(x.length);
  const at = (place: number): number => {
    const k = cell(place);
    const width = x[k + 1] - x[k];
    const u = (place - x[k]) / width;
    const bend = (2 - u) * bends[k] + (1 + u) * bends[k + 1];
    return values[k] + u * (values[k + 1] - values[k]) - (u * (1 - u) * width * width * bend) / 6;
  };
  const points = x.length >= STENCIL ? STENCIL : 2;
  const otherwise = (place: number): number => {
    const first = Math.max(0, Math.min(x.length - points, cell(place) + 1 - points / 2));
    const neville = Array.from(values.subarray(first, first + points));
    for (let order = 1; order < points; order++) {
      for (let j = 0; j + order < points; j++) {
        const share = (place - x[first + j]) / (x[first + j + order] - x[first + j]);
        neville[j] += share * (neville[j + 1] - neville[j]);
      }
    }
    return neville[0];
  };
  return { x, at, otherwise: table.interpolation ? undefined : otherwise };
}

function checkedTable(
  table: CoefficientTable,
  name: string,
): { x: Float64Array; values: Float64Array } {
  const count = table.x?.length;
  if (typeof count !== 'number' || count !== table.values?.length || count < 2) {
    refuse(`A table of ${name} needs x and values, two lists of equal length, at least 2.`);
  }
  checkCount(`The number of values of ${name}`, count);
  const [x, values] = [table.x, table.values].map((list) =>
    new Float64Array(count).map((_, k) =>
      Number.isFinite(list[k])
        ? list[k]
        : refuse(
            `Entry ${k} of the table of ${name} is ${describe(list[k])}, not a finite number.`,
          ),
    ),
  );
  if (x[0] > x[count - 1]) for (const list of [x, values]) list.reverse();
  const fault = x.findIndex((place, k) => k > 0 && place <= x[k - 1]);
  if (fault > 0) {
    refuse(
      `In the table of ${name}, x must rise or fall, but ${x[fault]} is next to ${x[fault - 1]}.`,
    );
  }
  return { x, values };
}

/** Those of the not-a-knot spline, whose first two and last two pieces are one cubic each. */
function secondDerivatives(x: Float64Array, values: Float64Array): Float64Array {
  const last = x.length - 1;
  const bends = new Float64Array(x.length);
  const h = (k: number): number => x[k + 1] - x[k];
  const turn = (k: number): number =>
    (values[k + 1] - values[k]) / h(k) - (values[k] - values[k - 1]) / h(k - 1);
  if (last < 3) return last === 2 ? bends.fill((2 * turn(1)) / (x[2] - x[0])) : bends;
  const [start, end] = [h(0) / h(1), h(last - 1) / h(last - 2)];
  const uppers = new Float64Array(x.length);
  for (let k = 1; k < last; k++) {
    let [lower, middle, upper] = [h(k - 1), 2 * (h(k - 1) + h(k)), h(k)];
    if (k === 1) [lower, middle, upper] = [0, middle + lower * (1 + start), upper - lower * start];
    if (k === last - 1)
      [lower, middle, upper] = [lower - upper * end, middle + upper * (1 + end), 0];
    const pivot = middle - lower * uppers[k - 1];
    uppers[k] = upper / pivot;
    bends[k] = (6 * turn(k) - lower * bends[k - 1]) / pivot;
  }
  for (let k = last - 2; k >= 1; k--) bends[k] -= uppers[k] * bends[k + 1];
  bends[0] = (1 + start) * bends[1] - start * bends[2];
  bends[last] = (1 + end) * bends[last - 1] - end * bends[last - 2];
  return bends;
}
