/** Lists of numbers on their way into a panel. */
import type { Complex, ComplexArray, Signal } from '@nft/core';
import { modulus } from '@nft/core/internal';
import type { Span } from './picture.js';

/** What differs from the ends by less than this share of the largest difference cannot be seen. */
const VISIBLE = 1e-3;

/** So few points were chosen one by one, and are all shown. */
export const FEW_POINTS = 40;

export function tabulated(count: number, valueAt: (n: number) => number): Float64Array {
  const values = new Float64Array(count);
  for (let n = 0; n < count; n++) values[n] = valueAt(n);
  return values;
}

export function evenly([from, to]: Span, count: number): Float64Array {
  return tabulated(count, (n) => from + (to - from) * (n / Math.max(1, count - 1)));
}

export function timesOf({ q, t0, dt }: Signal): Float64Array {
  return tabulated(q.re.length, (n) => t0 + n * dt);
}

export function windowOf({ q, t0, dt }: Signal): Span {
  return [t0 - dt / 2, t0 + (q.re.length - 0.5) * dt];
}

export function sizesOf({ re, im }: ComplexArray): Float64Array {
  return tabulated(re.length, (n) => modulus(re[n], im[n]));
}

export function coordinatesOf(points: readonly Complex[]): { x: number[]; y: number[] } {
  return { x: points.map(({ re }) => re), y: points.map(({ im }) => im) };
}

/** Of the finite values. Without any it is [∞, −∞]. */
export function extentOf(lists: readonly ArrayLike<number>[]): Span {
  let low = Infinity;
  let high = -Infinity;
  for (const values of lists) {
    for (let n = 0; n < values.length; n++) {
      const value = values[n];
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
  }
  return [low, high];
}

export function peakOf(...lists: ArrayLike<number>[]): number {
  const [low, high] = extentOf(lists);
  return Math.max(0, -low, high);
}

export function isReal({ re, im }: ComplexArray): boolean {
  return peakOf(im) <= 1e-6 * peakOf(re);
}

/** The first and last index between which any list moves away from its values at the ends, with a margin. */
export function activeRange(lists: readonly ArrayLike<number>[], visible: number = VISIBLE): Span {
  const count = lists[0].length;
  if (count <= FEW_POINTS) return [0, count - 1];
  const [low, high] = extentOf(lists);
  const least = visible * high - visible * low;
  let first = count - 1;
  let last = 0;
  for (const values of lists) {
    let start = 0;
    let end = count - 1;
    while (start < first && Math.abs(values[start] - values[0]) <= least) start++;
    while (end > last && Math.abs(values[end] - values[count - 1]) <= least) end--;
    [first, last] = [start, end];
  }
  if (first > last + 1) return [0, count - 1];
  const margin = Math.max(4, Math.ceil(0.15 * (last - first)));
  return [Math.max(0, first - margin), Math.min(count - 1, last + margin)];
}

/** The stretch of x on which there is something to see, or undefined if that is all of it. */
export function activeSpan(
  x: ArrayLike<number>,
  lists: readonly ArrayLike<number>[],
): Span | undefined {
  if (x.length <= FEW_POINTS || lists.length === 0 || !isRising(x)) return undefined;
  const [first, last] = activeRange(lists);
  return [x[first], x[last]];
}

export function isRising(values: ArrayLike<number>): boolean {
  for (let n = 1; n < values.length; n++) if (!(values[n] >= values[n - 1])) return false;
  return true;
}
