/** A synthesised signal as a short table for a person: every sample if there are few, else its outline. */
import type { ComplexArray, Signal } from '@nft/core';
import { abs, at, rounded } from '@nft/core/internal';
import { lengthsOf } from '../manakov/lengths.js';
import { alignColumns } from './columns.js';
import { formatComplex, formatError } from './digits.js';
import { MOST_LISTED, outline, VALUE_DIGITS } from './outline.js';
import { formatTime, gridLine } from './settings.js';

export function signalSection(
  { q, q2, t0, dt }: Signal & { q2?: ComplexArray },
  errorEstimate: number,
): string[] {
  const grid = { t0, dt, count: q.re.length };
  const times = q.re.map((_, n) => t0 + n * dt);
  const [values, name] = q2 ? [lengthsOf([q, q2]), '‖(q, q2)‖'] : [q, '|q|'];
  const sizes = q.re.map((_, n) => abs(at(values, n)));
  const highest = sizes.reduce((best, size, n) => (size > sizes[best] ? n : best), 0);
  const peak = sizes[highest];
  const title = `Signal: ${gridLine(grid)}`;
  if (peak === 0) return [title, '  Every sample is 0'];

  const digits = Math.min(VALUE_DIGITS, Math.max(1, Math.floor(-Math.log10(errorEstimate))));
  const summary = `  greatest ${name} ${rounded(peak, digits)} at t = ${formatTime(times[highest], grid)}, error ${formatError(errorEstimate)} relative to it`;
  const error = errorEstimate * peak;
  if (grid.count > MOST_LISTED)
    return [title, summary, ...outline('t', times, values, name, error)];
  const rows = Array.from(times, (t, n) => [
    formatTime(t, grid),
    ...(q2 ? [q, q2] : [q]).map((part) => formatComplex(at(part, n), error, VALUE_DIGITS)),
  ]);
  return [title, summary, ...alignColumns([['t', 'q', ...(q2 ? ['q2'] : [])], ...rows], 'rrr')];
}
