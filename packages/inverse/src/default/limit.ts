/** Extrapolates levels of the second-order scheme, whose error is a series in h², until they settle. */
import { extrapolate, type ComplexArray } from '@nft/core';
import { largest, sizesOf } from '../radiation/table.js';
import type { Level } from './level.js';

export interface LimitTask {
  levelAt(refinement: number): Level;
  tolerance: number;
  /** An error that is there anyway, so that smaller changes are not worth another level. */
  floor: number;
  /** The refinement that resolves the whole band, and the most that can be afforded. */
  least: number;
  most: number;
  report(fraction: number): void;
}

export interface Limit extends Level {
  /** What the last level changed. */
  change: number;
  /** The coarsest level that did not break down, or the last one. */
  sample: { refinement: number; level: Level };
}

/** Bulirsch's sequence, whose weights stay small. */
const REFINEMENTS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256];

/** More levels than this add more rounding than order. */
const MOST_LEVELS = 7;

export function limitOf(task: LimitTask): Limit {
  const { tolerance, floor, least, most } = task;
  let levels: { refinement: number; level: Level }[] = [];
  let sample: Limit['sample'] | undefined;
  let best: Omit<Limit, 'sample'> | undefined;
  let stalls = 0;
  for (const refinement of REFINEMENTS) {
    if (best && refinement > most) break;
    task.report(1 - 1 / refinement);
    const newest = { refinement, level: task.levelAt(refinement) };
    if (!sample || sample.level.broken) sample = newest;
    // A level that is too coarse to be realisable has no part in the series.
    const isFresh = !newest.level.broken && levels.some(({ level }) => level.broken);
    levels = isFresh ? [newest] : [...levels.slice(1 - MOST_LEVELS), newest];
    if (levels.length < 2) continue;

    const { q, change } = combined(levels);
    const rounding = Math.max(...levels.map(({ level }) => level.rounding));
    const result = { q, change, rounding, broken: newest.level.broken };
    const peak = largest(sizesOf(q));
    const isResolved = refinement >= least;
    if (isResolved && change <= Math.max((tolerance * peak) / 2, floor))
      return { ...result, sample };
    const isBetter = !best || !isResolved || change < best.change / 2;
    // Large changes that do not fall may only mean that the steps are still too long.
    stalls = isBetter || (change > 1e-3 * peak && refinement < 24) ? 0 : stalls + 1;
    if (!best || isBetter || change < best.change) best = result;
    if (stalls >= 2) break;
  }
  if (!best || !sample) throw new Error('No two levels could be combined.');
  // The least of several noisy changes is a lucky one.
  return { ...best, change: stalls > 0 ? 2 * best.change : best.change, sample };
}

function combined(levels: { refinement: number; level: Level }[]): {
  q: ComplexArray;
  change: number;
} {
  const [re, im] = (['re', 'im'] as const).map((part) =>
    extrapolate(
      levels.map(({ refinement, level }) => ({ step: 1 / refinement, values: level.q[part] })),
    ),
  );
  return { q: { re: re.values, im: im.values }, change: Math.hypot(re.correction, im.correction) };
}
