/** The reflections of the seed from its two sides, on one even grid of ξ. */
import type { ComplexArray, Kappa } from '@nft/core';
import { complexArray, EPSILON } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import type { Source } from '../input/source.js';
import type { Noise } from '../noise.js';
import { phaseOfFactor } from './factor.js';
import { cellPoints, type Table } from './table.js';

/** b or the reflection, as the source has it, with ln |a|. */
export interface Tabulation extends Table {
  quantity: Source['quantity'];
  logSizes: Float64Array;
}

/** A maker of tables of any size. With `noise` it makes the second table, whose errors are all its own. */
export interface Tables {
  tabulate(count: number, noise?: Noise): Tabulation;
  /** If ln |a| is smoothed: the longest signal that this is right for, and the deepest dip of |a|. */
  length?: number;
  dip?: { contrast: number; contrastAt: number };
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
export const OTHER_OFFSET = 0.5 + (3 - Math.sqrt(5)) / 2;

/** The source's values at rising ξ, and ln |a| there. With `noise`, read in the other way and rounded differently. */
export function readAt(
  { quantity, sampled, at, otherwiseAt }: Source,
  kappa: Kappa,
  xi: Float64Array,
  noise?: Noise,
): { values: ComplexArray; logSizes: Float64Array } {
  const values = noise && otherwiseAt ? otherwiseAt(xi) : at(xi);
  const known = sampled?.sizeOfA?.(xi, noise !== undefined);
  const logSizes = new Float64Array(xi.length);
  // |a|² is 1 − κ|b|², and 1/(1 + κ|b/a|²).
  const sign = quantity === 'b' ? -1 : 1;
  // Where that has cancelled it can be anything smaller, so the two readings guess far apart.
  const lost = Math.log(noise ? 1e-6 * EPSILON : EPSILON);
  for (let j = 0; j < xi.length; j++) {
    if (noise) {
      values.re[j] *= 1 + 2 * EPSILON * noise();
      values.im[j] *= 1 + 2 * EPSILON * noise();
    }
    const square = values.re[j] ** 2 + values.im[j] ** 2;
    const excess = sign * kappa * square;
    const log = excess > 4 * EPSILON - 1 ? Math.log1p(excess) : lost;
    logSizes[j] =
      known && known[j] < 0.5 ? Math.log(Math.max(known[j], EPSILON)) : (-sign / 2) * log;
  }
  return { values, logSizes };
}

export function tabulate(source: Source, kappa: Kappa, count: number, noise?: Noise): Tabulation {
  const { centre, step, xi } = cellPoints(source.band, count, noise ? OTHER_OFFSET : 0.5);
  return { centre, step, quantity: source.quantity, ...readAt(source, kappa, xi, noise) };
}

export function reflectionsOf(given: Tabulation, poly: PolyKernels): Reflections {
  const { centre, step, values, quantity, logSizes } = given;
  const count = logSizes.length;
  const phases = phaseOfFactor(logSizes, poly);
  const right = quantity === 'b' ? complexArray(count) : values;
  const left = complexArray(count);
  for (let j = 0; j < count; j++) {
    // 1/a₀ for b. The reflection already has that factor, and its conjugate needs conj(a₀)/a₀.
    const size = quantity === 'b' ? Math.exp(-logSizes[j]) : 1;
    const angle = quantity === 'b' ? -phases[j] : -2 * phases[j];
    const x = size * Math.cos(angle);
    const y = size * Math.sin(angle);
    const re = values.re[j];
    const im = values.im[j];
    left.re[j] = re * x + im * y;
    left.im[j] = re * y - im * x;
    if (quantity !== 'b') continue;
    right.re[j] = re * x - im * y;
    right.im[j] = re * y + im * x;
  }
  return { right: { centre, step, values: right }, left: { centre, step, values: left }, logSizes };
}
