/** What the samples say before any step is taken. The thresholds are empirical. */
import { EPSILON } from '@nft/core/internal';
import { polyKernels, transform } from '@nft/poly/internal';
import { modeAt } from '../kernels/kernels.js';
import { modulusAt, peakOf, type Fields } from '../fields.js';
import type { Model } from './model.js';

export interface Roughness {
  /** How far the sampled function may be from the trigonometric interpolant of its samples. */
  size: number;
  /** Whether that is due to a jump or kink where the two ends of the window meet. */
  isAtEdge: boolean;
}

export interface Survey {
  roughness: Roughness;
  /** Whether the field is small around the window's edge, and so stands for one on the whole line. */
  isLocalised: boolean;
  /** The field there, over the peak. */
  edge: number;
  /** The way, in x, over which the field moves or spreads by half its length. */
  crossing: number;
}

const LOCALISED = 1e-3;

/** The samples of the part of the field with from < |k| / (count / 2) ≤ to, in reverse order. */
function bandOf(model: Model, modes: Fields, from: number, to: number): Fields {
  const count = modes[0].re.length;
  return modes.map((field) => {
    const [re, im] = [field.re.slice(), field.im.slice()];
    for (let index = 0; index < count; index++) {
      const share = Math.abs(2 * modeAt(index, count)) / count;
      if (share <= from || share > to) re[index] = im[index] = 0;
    }
    return transform({ re, im }, polyKernels(model.problem.backend));
  });
}

/** Continues the decay of the two outermost shares `width` of the band beyond its edge. */
export function roughnessOf(model: Model, modes: Fields, width: number = 1 / 8): Roughness {
  const count = modes[0].re.length;
  const outer = bandOf(model, modes, 1 - width, 1);
  const size = peakOf(outer);
  if (size < 32 * EPSILON) return { size: 0, isAtEdge: false };
  const ratio = size / peakOf(bandOf(model, modes, 1 - 2 * width, 1 - width));
  // A step rings at both its sides, and a lone high mode everywhere.
  const atEdge = Math.max(modulusAt(outer, 0), modulusAt(outer, 1 % count));
  return {
    size: Math.min(2, size * (ratio < 0.8 ? (4 * ratio) / (1 - ratio) : 16)),
    isAtEdge: atEdge > 0.8 * size && modulusAt(outer, count >> 1) < 0.5 * size,
  };
}

/** The root mean square of the group velocity, in windows over the whole way. */
function speedOf({ start, phase }: Model): number {
  const count = start[0].re.length;
  let [total, weighted] = [0, 0];
  for (let index = 0; index < count; index++) {
    const k = modeAt(index, count);
    const size = modulusAt(start, index);
    const velocity = k * (2 * phase.quadratic + 3 * k * phase.cubic);
    total += size * size;
    weighted += size * size * velocity * velocity;
  }
  return Math.sqrt(weighted / total) / (2 * Math.PI);
}

export function surveyOf(model: Model): Survey {
  const { problem, unit } = model;
  if (model.isPointwise) {
    return { roughness: { size: 0, isAtEdge: false }, isLocalised: false, edge: 0, crossing: 1 };
  }
  const count = problem.fields[0].re.length;
  const margin = Math.max(2, count / 32);
  let isLocalised = problem.pruning === undefined;
  let occupied = 0;
  for (let n = 0; n < count; n++) {
    if (modulusAt(problem.fields, n) <= LOCALISED * unit) continue;
    occupied++;
    if (n < margin || count - 1 - n < margin) isLocalised = false;
  }
  // A symmetric pulse lacks the outermost mode, so on few samples the one before it must count too.
  const width = Math.max(1 / 8, isLocalised ? 4 / count : 0);
  return {
    roughness: roughnessOf(model, model.start, width),
    isLocalised,
    edge: Math.max(modulusAt(problem.fields, 0), modulusAt(problem.fields, count - 1)) / unit,
    crossing: isLocalised ? Math.max(occupied / count / 2, 1 / 64) / speedOf(model) : 1,
  };
}
