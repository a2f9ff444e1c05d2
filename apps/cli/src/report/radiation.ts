/** The continuous spectrum: every value if there are few, else its outline. */
import type { ComplexArray, ContinuousSpectrum, Spectrum } from '@nft/core';
import { abs, at, rounded } from '@nft/core/internal';
import { alignColumns, counted } from './columns.js';
import { formatComplex, formatError, formatFromLog, NEGLIGIBLE } from './digits.js';

const MOST_LISTED = 21;
const VALUE_DIGITS = 7;

const MOST_BINS = 14;
const BAR_WIDTH = 40;

/** The outline covers the ξ at which the radiation is above this part of its peak. */
const VISIBLE = 0.02;

export function radiationSection({ continuous, kappa }: Spectrum): string[] {
  const { xi, b, reflection, errorEstimate, reflectionErrorEstimate } = continuous;
  const [from, to] = extentOf(xi).map((end) => rounded(end, 4));
  const span = from === to ? `, ${from}` : ` from ${from} to ${to}`;
  const title = `Radiation (continuous spectrum) at ${counted(xi.length, 'value')} of ξ${span}, error ${formatError(errorEstimate)}`;
  if (xi.length <= MOST_LISTED) return [title, ...listing(continuous)];
  // Each is the one that stays below 1.
  return kappa === 1
    ? [title, ...outline(xi, b, '|b|', errorEstimate)]
    : [title, ...outline(xi, reflection, '|b/a|', reflectionErrorEstimate)];
}

function listing(continuous: ContinuousSpectrum): string[] {
  const { xi, a, b, reflection, logA, logB, errorEstimate, reflectionErrorEstimate } = continuous;
  const cell = (values: ComplexArray, n: number, error: number, logs?: ComplexArray): string => {
    if (logs && logs.re[n] > 100) return formatFromLog(at(logs, n), error, VALUE_DIGITS);
    const value = at(values, n);
    return formatComplex(value, error * Math.max(1, abs(value)), VALUE_DIGITS);
  };
  // The estimate for the reflection is that of its worst point, which may be next to a pole.
  const reflectionCell = (n: number): string => {
    const [sizeA, sizeB] = [abs(at(a, n)), abs(at(b, n))];
    const [errorA, errorB] = [sizeA, sizeB].map((size) => errorEstimate * Math.max(1, size));
    if (sizeA <= errorA && errorA < NEGLIGIBLE) return 'at a pole';
    const ratio = sizeB / sizeA;
    const error = (errorB + ratio * errorA) / Math.max(0, sizeA - errorA) / Math.max(1, ratio);
    return cell(reflection, n, Math.min(error, reflectionErrorEstimate));
  };
  const rows = Array.from(xi, (x, n) => [
    rounded(x, 8),
    cell(a, n, errorEstimate, logA),
    cell(b, n, errorEstimate, logB),
    reflectionCell(n),
  ]);
  return alignColumns([['ξ', 'a', 'b', 'reflection b/a'], ...rows], 'rrrr');
}

/** A bar for each stretch of ξ, as long as the greatest value there, so that no peak is missed. */
function outline(xi: Float64Array, values: ComplexArray, name: string, error: number): string[] {
  const sizes = xi.map((_, n) => abs(at(values, n)));
  const [, peak] = extentOf(sizes);
  const noise = error < NEGLIGIBLE ? error : 0;
  if (!(peak > noise)) {
    return [`  None above the error: ${name} is below ${formatError(peak + error)}`];
  }

  const floor = Math.max(VISIBLE * peak, noise);
  const [from, to] = extentOf(xi.filter((_, n) => sizes[n] > floor));
  const width = roundStep((to - from || Math.abs(to) || 1) / MOST_BINS);
  const bins = new Map<number, number>();
  xi.forEach((x, n) => {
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
  return alignColumns([['near ξ', `peak ${name}`], ...rows], 'rll');
}

function heightOf(size: number, error: number): string {
  const digits = Math.min(3, Math.max(1, Math.floor(Math.log10(size / error))));
  const text = size < NEGLIGIBLE ? rounded(size, digits) : size.toPrecision(digits);
  return size > error ? text : `~ ${text}`;
}

function extentOf(values: Float64Array): [number, number] {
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
