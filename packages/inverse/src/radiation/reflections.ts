/** The reflections of the seed from its two sides, on one even grid of ξ. */
import type { ComplexArray, Kappa } from '@nft/core';
import { complexArray, EPSILON } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import type { Source } from '../input/source.js';
import { minimumPhase } from './factor.js';
import { cellPoints, type Table } from './table.js';

/** b or the reflection, as the source has it, with ln |a|. */
export interface Tabulation extends Table {
  quantity: Source['quantity'];
  logSizes: Float64Array;
}

export interface Reflections {
  /** b/a₀. */
  right: Table;
  /** The conjugate of b over a₀: the reflection of q*(−t). */
  left: Table;
  logSizes: Float64Array;
}

/**
 * Where in its cell a point of the second table lies. A shift by an irrational share of the step
 * changes the phase of whatever has wrapped round by any number of periods.
 */
const OTHER_OFFSET = 0.5 + (3 - Math.sqrt(5)) / 2;

/** With `noise`, this is the second table: shifted, read in the other way, and rounded differently. */
export function tabulate(
  source: Source,
  kappa: Kappa,
  count: number,
  noise?: () => number,
): Tabulation {
  const { quantity, sampled } = source;
  const { centre, step, xi } = cellPoints(source.band, count, noise ? OTHER_OFFSET : 0.5);
  const values = noise && sampled ? sampled.otherwiseAt(xi) : source.at(xi);
  const known = sampled?.sizeOfA?.(xi);
  const logSizes = new Float64Array(count);
  // |a|² is 1 − κ|b|², and 1/(1 + κ|b/a|²).
  const sign = quantity === 'b' ? -1 : 1;
  for (let j = 0; j < count; j++) {
    if (noise) {
      values.re[j] *= 1 + 2 * EPSILON * noise();
      values.im[j] *= 1 + 2 * EPSILON * noise();
    }
    const square = values.re[j] ** 2 + values.im[j] ** 2;
    logSizes[j] =
      known && known[j] < 0.5
        ? Math.log(Math.max(known[j], EPSILON))
        : (-sign / 2) * Math.log1p(Math.max(sign * kappa * square, 2 * EPSILON - 1));
  }
  return { centre, step, values, quantity, logSizes };
}

/**
 * What must be added to |a|², so that each of its dips spreads over a few points of the table. That
 * moves a zero on the real axis to two steps below it. 0 if all dips are wide enough.
 */
export function liftNeeded({ quantity, logSizes }: Tabulation, kappa: Kappa): number {
  if (kappa === -1 || quantity !== 'b') return 0;
  const sizes = logSizes.map(Math.exp);
  let lift = 0;
  for (let j = 1; j < sizes.length - 1; j++) {
    if (sizes[j] > Math.min(sizes[j - 1], sizes[j + 1])) continue;
    const rise = 2 * (Math.max(sizes[j - 1], sizes[j + 1]) - sizes[j]);
    if (sizes[j] < rise) lift = Math.max(lift, 4 * rise * rise);
  }
  return lift;
}

export function reflectionsOf(given: Tabulation, lift: number, poly: PolyKernels): Reflections {
  const { centre, step, values, quantity } = given;
  const count = values.re.length;
  const shrink = Math.log1p(lift) / 2;
  const logSizes =
    lift === 0
      ? given.logSizes
      : given.logSizes.map((log) => Math.log(Math.exp(2 * log) + lift) / 2 - shrink);
  const phases = minimumPhase(logSizes, poly);
  const [right, left] = [complexArray(count), complexArray(count)];
  const store = (
    to: ComplexArray,
    j: number,
    re: number,
    im: number,
    x: number,
    y: number,
  ): void => {
    to.re[j] = re * x - im * y;
    to.im[j] = re * y + im * x;
  };
  for (let j = 0; j < count; j++) {
    const cos = Math.cos(phases[j]);
    const sin = Math.sin(phases[j]);
    const re = values.re[j];
    const im = values.im[j];
    if (quantity === 'b') {
      const unit = Math.exp(-logSizes[j] - shrink);
      store(right, j, re, im, unit * cos, -unit * sin);
      store(left, j, re, -im, unit * cos, -unit * sin);
    } else {
      store(right, j, re, im, 1, 0);
      store(left, j, re, -im, cos * cos - sin * sin, -2 * sin * cos);
    }
  }
  return { right: { centre, step, values: right }, left: { centre, step, values: left }, logSizes };
}
