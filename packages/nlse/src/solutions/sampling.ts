/** The time axis of an exact solution, where the user leaves it open. */
import { NftError, type Warning } from '@nft/core';
import { EPSILON, rounded, timeGrid } from '@nft/core/internal';
import { beyondRange } from './checks.js';
import { union, type Field, type Grid, type Span } from './field.js';

const FEWEST_SAMPLES = 128;
const MOST_SAMPLES = 2 ** 18;

export interface Wishes {
  window: Span | undefined;
  samples: number | undefined;
  position: number;
  distances: readonly number[];
}

export function gridFor(field: Field, wishes: Wishes): { grid: Grid; warnings: Warning[] } {
  const window = wishes.window ?? defaultWindow(field, wishes);
  const [start, end] = window;
  if (!Number.isFinite(end - start)) throw beyondRange();
  const needed = ((end - start) * field.band) / Math.PI;
  const enough = 2 ** Math.ceil(Math.log2(Math.max(needed, FEWEST_SAMPLES)));
  const samples = wishes.samples ?? Math.min(enough, MOST_SAMPLES);
  if (!wishes.window && !((end - start) / samples > 4 * EPSILON * Math.abs(start))) {
    throw new NftError(
      'limit-exceeded',
      `The solution lies near t = ${rounded(start)}, too far out for a double to tell its samples apart. Use a smaller distance or position.`,
    );
  }
  const grid = timeGrid({ window, samples });
  // A default window moves by half a cell if that puts a sample on its centre, where the peak is.
  if (!wishes.window && samples % 2 === 0) grid.t0 = start;
  if (wishes.samples !== undefined || enough <= MOST_SAMPLES) return { grid, warnings: [] };
  const message = `The default of ${samples} samples may not resolve the field, which can need ${rounded(needed)}. Give more samples, or a shorter window.`;
  return { grid, warnings: [{ code: 'undersampled', message }] };
}

/** One period, or else what holds the solitons and breathers at all distances. */
function defaultWindow({ period, extent }: Field, { position, distances }: Wishes): Span {
  if (period !== undefined) return [position - period / 2, position + period / 2];
  // They move on straight lines, so the ends of the journey bound it.
  const [first, last] = union(distances.map((z) => [z, z]));
  return first === last ? extent(first) : union([extent(first), extent(last)]);
}
