/** Cuts the stretch that serves best out of an ideal grating. */
import type { ComplexArray } from '@nft/core';
import { complexArray, modulus } from '@nft/core/internal';
import { largest } from '@nft/inverse/internal';
import type { Ideal } from './ideal.js';
import { amplitudesOf, type Bench } from './layers.js';
import { misfitOf, type Misfit } from './misfit.js';
import type { Table } from './target.js';

export interface Candidate {
  layers: ComplexArray;
  /** The cell of the target's own z that the first layer fills. */
  shift: number;
  misfit: Misfit;
}

export interface Problem {
  table: Table;
  cell: number;
  tolerance: number;
}

/** The share of the tolerance that layers may use up. The rest is for their change into cells. */
export const SHARE = 0.9;

export function judged(
  layers: ComplexArray,
  shift: number,
  { table, cell }: Problem,
  bench: Bench,
): Candidate {
  const angles = table.detuning.map((delta) => 2 * delta * cell);
  const amplitudes = amplitudesOf(layers, angles, bench);
  return { layers, shift, misfit: misfitOf(table, amplitudes, (shift + 0.5) * cell) };
}

/** Meeting the tolerance comes first. */
function better(old: Candidate, rival: Candidate, tolerance: number): Candidate {
  const [oldMeets, rivalMeets] = [old, rival].map(
    ({ misfit }) => misfit.error <= SHARE * tolerance,
  );
  if (oldMeets !== rivalMeets) return rivalMeets ? rival : old;
  return rival.misfit.squares < old.misfit.squares ? rival : old;
}

export function cutAt(
  { layers, zero }: Ideal,
  shift: number,
  count: number,
  problem: Problem,
  bench: Bench,
): Candidate {
  const piece = complexArray(count);
  for (let n = 0; n < count; n++) {
    piece.re[n] = layers.re[zero + shift + n] ?? 0;
    piece.im[n] = layers.im[zero + shift + n] ?? 0;
  }
  return judged(piece, shift, problem, bench);
}

/** Starts from the stretch that holds most, and moves it, since a strong grating hides its far end. */
export function bestCut(ideal: Ideal, count: number, problem: Problem, bench: Bench): Candidate {
  let best = cutAt(ideal, fullestStretch(ideal.layers, count) - ideal.zero, count, problem, bench);
  for (const parts of [8, 16, 32, 64]) {
    if (best.misfit.error <= problem.tolerance / 4) break;
    const [from, step] = [best.shift, Math.ceil(count / parts)];
    for (const shift of [from - step, from + step]) {
      best = better(best, cutAt(ideal, shift, count, problem, bench), problem.tolerance);
      if (best.shift !== from) break;
    }
  }
  return best;
}

/** Where the stretch with the most energy starts. Of several that hold nearly all, the middle one. */
function fullestStretch({ re, im }: ComplexArray, count: number): number {
  const sums = new Float64Array(re.length + 1);
  re.forEach((x, n) => (sums[n + 1] = sums[n] + modulus(x, im[n]) ** 2));
  const held = sums.subarray(count).map((sum, start) => sum - sums[start]);
  const most = largest(held);
  let [from, to] = [held.indexOf(most), held.indexOf(most)];
  const enough = most - 0.1 * (sums[re.length] - most) - 1e-9 * most;
  while (held[from - 1] >= enough) from--;
  while (held[to + 1] >= enough) to++;
  return (from + to) >> 1;
}
