/** A synthesised signal as a short table for a person: every sample if there are few, else its outline. */
import type { Signal } from '@nft/core';
import { abs, at, rounded } from '@nft/core/internal';
import { alignColumns } from './columns.js';
import { formatComplex, formatError } from './digits.js';
import { MOST_LISTED, outline, VALUE_DIGITS } from './outline.js';
import { formatTime, gridLine } from './settings.js';

export function signalSection({ q, t0, dt }: Signal, errorEstimate: number): string[] {
  const grid = { t0, dt, count: q.re.length };
  const times = q.re.map((_, n) => t0 + n * dt);
  const sizes = q.re.map((_, n) => abs(at(q, n)));
  const highest = sizes.reduce((best, size, n) => (size > sizes[best] ? n : best), 0);
  const peak = sizes[highest];
  const title = `Signal: ${gridLine(grid)}`;
  if (peak === 0) return [title, '  Every sample is 0'];

  const digits = Math.min(VALUE_DIGITS, Math.max(1, Math.floor(-Math.log10(errorEstimate))));
  const summary = `  greatest |q| ${rounded(peak, digits)} at t = ${formatTime(times[highest], grid)}, error ${formatError(errorEstimate)} relative to it`;
  const error = errorEstimate * peak;
  if (grid.count > MOST_LISTED) return [title, summary, ...outline('t', times, q, '|q|', error)];
  const rows = Array.from(times, (t, n) => [
    formatTime(t, grid),
    formatComplex(at(q, n), error, VALUE_DIGITS),
  ]);
  return [title, summary, ...alignColumns([['t', 'q'], ...rows], 'rr')];
}
