/** The continuous spectrum: every value if there are few, else its outline. */
import type { ComplexArray, ContinuousSpectrum, Spectrum } from '@nft/core';
import { abs, at, rounded } from '@nft/core/internal';
import { alignColumns, counted } from './columns.js';
import { formatComplex, formatError, formatFromLog, NEGLIGIBLE } from './digits.js';
import { extentOf, MOST_LISTED, outline, VALUE_DIGITS } from './outline.js';

export function radiationTitle({
  xi,
  errorEstimate,
}: Pick<ContinuousSpectrum, 'xi' | 'errorEstimate'>): string {
  const [from, to] = extentOf(xi).map((end) => rounded(end, 4));
  const span = from === to ? `, ${from}` : ` from ${from} to ${to}`;
  return `Radiation (continuous spectrum) at ${counted(xi.length, 'value')} of ξ${span}, error ${formatError(errorEstimate)}`;
}

export function radiationSection({ continuous, kappa }: Spectrum): string[] {
  const { xi, b, reflection, errorEstimate, reflectionErrorEstimate } = continuous;
  const title = radiationTitle(continuous);
  if (xi.length <= MOST_LISTED) return [title, ...listing(continuous)];
  // Each is the one that stays below 1.
  return kappa === 1
    ? [title, ...outline('ξ', xi, b, '|b|', errorEstimate)]
    : [title, ...outline('ξ', xi, reflection, '|b/a|', reflectionErrorEstimate)];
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
