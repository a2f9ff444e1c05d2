/** The shape of many values, as a few bars. */
import type { ComplexArray } from '@nft/core';
import { abs, at, rounded } from '@nft/core/internal';
import { alignColumns } from './columns.js';
import { formatError, NEGLIGIBLE } from './digits.js';

/** So few values are listed instead, with so many digits. */
export const MOST_LISTED = 21;
export const VALUE_DIGITS = 7;

const MOST_BINS = 14;
const BAR_WIDTH = 40;

/** The outline covers the points at which the values are above this part of their peak. */
const VISIBLE = 0.02;

/** A bar for each stretch of the axis, as long as the greatest value there, so that no peak is missed. */
export function outline(
  axis: string,
  points: Float64Array,
  values: ComplexArray,
  name: string,
  error: number,
): string[] {
  const sizes = points.map((_, n) => abs(at(values, n)));
  const [, peak] = extentOf(sizes);
  const noise = error < NEGLIGIBLE ? error : 0;
  if (!(peak > noise)) {
    return [`  None above the error: ${name} is below ${formatError(peak + error)}`];
  }

  const floor = Math.max(VISIBLE * peak, noise);
  const [from, to] = extentOf(points.filter((_, n) => sizes[n] > floor));
  const width = roundStep((to - from || Math.abs(to) || 1) / MOST_BINS);
  const bins = new Map<number, number>();
  points.forEach((x, n) => {
    const bin = Math.round(x / width);
    if (bin < Math.round(from / width) || bin > Math.round(to / width)) return;
    bins.set(bin, Math.max(bins.get(bin) ?? 0, sizes[n]));
  });
  const rows = [...bins]
    .sort(([first], [second]) => first - second)
    .map(([bin, size]) => [
      rounded(bin * width, 12),
      heightOf(size, error),
      '█'.repeat(Math.round((BAR_WIDTH * size) / peak)),
    ]);
  return alignColumns([[`near ${axis}`, `peak ${name}`], ...rows], 'rll');
}

function heightOf(size: number, error: number): string {
  const digits = Math.min(3, Math.max(1, Math.floor(Math.log10(size / error))));
  const text = size < NEGLIGIBLE ? rounded(size, digits) : size.toPrecision(digits);
  return size > error ? text : `~ ${text}`;
}

export function extentOf(values: Float64Array): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

/** The next of 1, 2 and 5 times a power of ten. */
function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
}
