/**
 * Extrapolated kicks through the blocks of a signal. The twin of assembly/blocks.ts.
 *
 * A block is cut at the signal's breaks, and halved until a stretch holds at most six periods of the
 * fastest motion. Strang steps cross it with ever more steps, and the results are extrapolated in
 * the squared step until the tolerance is met. The thresholds are empirical.
 */
import type { Complex } from '@nft/core';
import { at, complex, EPSILON, extrapolationWeights, mul } from '@nft/core/internal';
import { entriesOf } from '@nft/poly/internal';
import {
  END,
  PANEL_STRIDE,
  panelAt,
  panelValue,
  RATE,
  SIZE,
  SMOOTH,
  TERMS,
} from '../model/model.js';
import { crossConstant, drift, kick, turn } from './js-column.js';
import { driftMatrix, kickMatrix } from './js-matrix.js';
import {
  formOf,
  reachOf,
  signalsOf,
  type BlockColumns,
  type BlockTask,
  type Panels,
} from './kernels.js';

/** A fifth fewer steps than Bulirsch's sequence for the same error, and little more rounding. */
const REFINEMENTS = [1, 1.5, 2, 2.5, 3, 4, 5.5, 7.5, 10];
const MOST_PERIODS = 6;

/** How often a stretch whose table does not converge is halved, before its error is accepted. */
const RETRIES = 3;

/** The way through one block, which begins at `start`. */
type Passage = BlockTask & {
  reach: number;
  /** Per node, the entries as pairs. */
  column: Float64Array;
  /** A bound on ∫|q| since the start of the block, and so on the size of α and β. */
  area: number;
};

export function scatterBlocks(task: BlockTask): BlockColumns {
  const { start, length, count, nodes } = task;
  const n = nodes.re.length;
  const entries = entriesOf(formOf(task));
  const values = new Float64Array(2 * entries * n * count);
  const errors = new Float64Array(count);
  for (let block = 0; block < count; block++) {
    const end = start + (block + 1) * length;
    const column = new Float64Array(2 * entries * n);
    const passage = { ...task, start: end - length, reach: reachOf(nodes), column, area: 0 };
    for (let from = passage.start; from < end;) {
      const to = Math.min(...signalsOf(task).map((signal) => nextBreak(signal, from, end)));
      errors[block] += advance(passage, from, to, RETRIES);
      from = to;
    }
    for (let j = 0; j < n; j++) {
      const free = turn(at(nodes, j), -length);
      for (let e = 0; e < entries; e++) {
        const index = 2 * (entries * j + e);
        const { re, im } = mul(complex(column[index], column[index + 1]), free);
        values.set([re, im], 2 * (n * (entries * block + e) + j));
      }
    }
  }
  return { values, errors };
}

function nextBreak({ panels }: Panels, from: number, end: number): number {
  let last = panelAt(panels, from);
  while (panels[last + END] < end && panels[last + PANEL_STRIDE + SMOOTH]) last += PANEL_STRIDE;
  return Math.min(end, panels[last + END]);
}

/** The highest frequency on a stretch, and a bound on the length of q and of r. */
function extremes(passage: Passage, from: number, to: number): { rate: number; size: number } {
  let [rate, size] = [0, 0];
  for (const { panels } of signalsOf(passage)) {
    for (let last = panelAt(panels, from); ; last += PANEL_STRIDE) {
      rate = Math.max(rate, panels[last + RATE]);
      size = Math.max(size, panels[last + SIZE]);
      if (panels[last + END] >= to) break;
    }
  }
  return { rate, size: 'q' in passage && passage.order === 3 ? size * Math.SQRT2 : size };
}

/** Carries the column over a smooth stretch, and returns the error. */
function advance(passage: Passage, from: number, to: number, retries: number): number {
  const { nodes, column, reach, tolerance } = passage;
  const length = to - from;
  const { rate, size } = extremes(passage, from, to);
  if (size <= tolerance) {
    if ('model' in passage) drift(column, nodes, length);
    else driftMatrix(column, nodes, passage, length);
    return size * length;
  }
  const { panels } = signalsOf(passage)[0];
  const panel = panelAt(panels, from);
  if ('model' in passage && panels[panel + END] >= to && panels[panel + TERMS] === 1) {
    const { model, kappa } = passage;
    const angle = (reach + size) * length;
    const halvings = Math.max(0, Math.ceil(Math.log2(angle)));
    crossConstant(column, nodes, panelValue(model, panel, from, 0), length, halvings, kappa);
    passage.area += size * length;
    return EPSILON * (1 + 2 * angle);
  }

  const background = 'model' in passage ? 0 : Math.abs(passage.background);
  const coupling = background === 0 ? size : Math.sqrt(size * background);
  const periods = (length * Math.max(2 * reach + rate + coupling, 3 * coupling)) / (2 * Math.PI);
  if (periods <= MOST_PERIODS) {
    const coarsest = 2 * Math.max(1, Math.ceil(periods));
    const amplitude =
      Math.min(1, passage.area + size * length) * (1 + background * (to - passage.start));
    const table: { h: number; column: Float64Array }[] = [];
    const limit = new Float64Array(column.length);
    // Below the real axis the column grows, and its errors count in proportion.
    const units = nodes.im.map((height) =>
      Math.exp(-4 * Math.min(0, height) * (to - passage.start)),
    );
    let before = 0;
    for (const refinement of REFINEMENTS) {
      const steps = coarsest * refinement;
      const level = { h: length / steps, column: column.slice() };
      const samples = signalsOf(passage).map((signal) => midpoints(signal, from, level.h, steps));
      if ('model' in passage) kick(level.column, nodes, samples[0], level.h, passage.kappa);
      else kickMatrix(level.column, nodes, passage, samples, level.h, from - passage.start);
      table.push(level);
      const change = extrapolate(table, limit, units);
      if (table.length === 1) continue;
      // The change measures the error before this level; what is left has shrunk by about `ratio`.
      const ratio = Math.max(change / before, (coarsest / steps) ** 2);
      const error = change < before ? change * Math.min(1, 4 * ratio) : change;
      const rounding = EPSILON * (2 + Math.sqrt(steps)) * amplitude;
      const lastChance = table.length === REFINEMENTS.length && retries === 0;
      const noisy = change <= (4 * change > before ? 32 : 2) * rounding;
      const settled = error <= Math.max(tolerance * length, rounding / 2) || noisy;
      if (settled || lastChance) {
        column.set(limit);
        passage.area += size * length;
        // Most of the rounding is random, and does not add up over the blocks.
        return (noisy ? Math.min(error, rounding) : error) + rounding / 4;
      }
      before = change;
    }
    retries--;
  }
  const middle = from + length / 2;
  return advance(passage, from, middle, retries) + advance(passage, middle, to, retries);
}

function midpoints(model: Panels, from: number, h: number, steps: number): Complex[] {
  let panel = panelAt(model.panels, from);
  return Array.from({ length: steps }, (_, i) => {
    while (model.panels[panel + END] - from <= (i + 0.5) * h) panel += PANEL_STRIDE;
    return panelValue(model, panel, from, (i + 0.5) * h);
  });
}

/** Replaces `limit` by the extrapolation of the table, and returns the largest change, relative to √units or the column's size. */
function extrapolate(
  table: { h: number; column: Float64Array }[],
  limit: Float64Array,
  units: Float64Array,
): number {
  const weights = extrapolationWeights(table.map(({ h }) => h));
  const finest = table[table.length - 1].column;
  const stride = limit.length / units.length;
  let worst = 0;
  for (let node = 0; node < limit.length; node += stride) {
    let [change, size] = [0, 0];
    for (let i = node; i < node + stride; i++) {
      let correction = 0;
      for (let j = 0; j < table.length - 1; j++) {
        correction += weights[j] * (table[j].column[i] - finest[i]);
      }
      change += (finest[i] + correction - limit[i]) ** 2;
      limit[i] = finest[i] + correction;
      size += limit[i] ** 2;
    }
    worst = Math.max(worst, change / Math.max(units[node / stride], size / 4));
  }
  return Math.sqrt(worst);
}
