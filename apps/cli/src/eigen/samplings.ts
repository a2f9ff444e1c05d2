/** The numbers of samples that can stand for a formula. */
import { NftError, type Complex } from '@nft/core';
import { abs, add, complex, distance, scale } from '@nft/core/internal';
import type { Expression } from '@nft/expression';

export type Window = [number, number];

const FEWEST_SAMPLES = 1000;
const MOST_SAMPLES = 2 ** 17;

/** Where in its cell the formula is probed. No carrier that the samples fold also fits this. */
const OFFSET = (3 - Math.sqrt(5)) / 2;

/** Empirical: the part of ∫|q| dt that a polynomial through six samples may miss. */
const ALLOWED_MISS = 1e-3;

const STENCIL = [-2, -1, 0, 1, 2, 3];

const PROBES = 2 ** 14;

/** Cuts off ends that are empty to rounding, if they are most of the window: the transform is slow on them. */
export function trimmed(q: Expression, window: Window): Window {
  const [from, to] = window;
  if (q.breakPoints(from, to).length > 0) return window;
  const step = (to - from) / PROBES;
  const sizes = Array.from({ length: PROBES }, (_, n) => abs(q.complex(from + (n + 0.5) * step)));
  const floor = 1e-20 * sizes.reduce((most, size) => Math.max(most, size));
  const first = sizes.findIndex((size) => size > floor);
  const last = sizes.findLastIndex((size) => size > floor);
  if (first < 0 || last - first > PROBES / 4) return window;
  return [Math.max(from, from + (first - 1) * step), Math.min(to, from + (last + 2) * step)];
}

/** A number of cells whose borders meet the break points, or come nearest, and the area that is misplaced. */
export function cellsFor(q: Expression, [from, to]: Window): { cells: number; misplaced: number } {
  const length = to - from;
  const breaks = q.breakPoints(from, to).map((t) => {
    const h = Math.max(1e-9 * length, 1e-14 * Math.abs(t));
    return { share: (t - from) / length, jump: distance(q.complex(t - h), q.complex(t + h)) };
  });
  let best = { cells: 1, misplaced: Infinity };
  for (let cells = 1; cells <= MOST_SAMPLES / 4; cells++) {
    const shifts = breaks.map(({ share }) => Math.abs(share - Math.round(share * cells) / cells));
    if (shifts.every((shift) => shift < 1e-14)) return { cells, misplaced: 0 };
    const misplaced = shifts.reduce((sum, shift, k) => sum + shift * length * breaks[k].jump, 0);
    if (misplaced < best.misplaced) best = { cells, misplaced };
  }
  return best;
}

/** Samples alone cannot show a folded carrier or a missed spike, but the formula between them does. */
function isResolved(q: Expression, [from, to]: Window, samples: number): boolean {
  const dt = (to - from) / samples;
  const at = (n: number): Complex => q.complex(from + (n + 0.5) * dt);
  const values = Array.from({ length: samples }, (_, n) => at(n));
  const weights = STENCIL.map((j) =>
    STENCIL.reduce((product, k) => (k === j ? product : (product * (OFFSET - k)) / (j - k)), 1),
  );
  const borders = new Set(q.breakPoints(from, to).map((t) => Math.round((t - from) / dt)));
  let [miss, area] = [0, 0];
  for (let n = 2; n < samples - 3; n++) {
    if (STENCIL.some((j) => borders.has(n + j))) continue;
    const between = at(n + OFFSET);
    const guess = STENCIL.reduce(
      (sum, j, k) => add(sum, scale(values[n + j], weights[k])),
      complex(0),
    );
    miss += distance(between, guess);
    area += abs(between);
  }
  return miss <= ALLOWED_MISS * area;
}

/** Rising multiples of `cells`, from the first that resolves the formula. */
export function samplingsOf(q: Expression, window: Window, cells: number): number[] {
  const counts: number[] = [];
  for (let k = Math.ceil(FEWEST_SAMPLES / cells); k * cells <= MOST_SAMPLES; k = 2 * k + 1) {
    counts.push(k * cells);
  }
  const first = counts.findIndex((samples) => isResolved(q, window, samples));
  if (first >= 0) return counts.slice(first);
  throw new NftError(
    'limit-exceeded',
    `The pulse has a pole, or varies too fast for its window: ${counts.at(-1)} samples do not resolve it. Narrow the window, or give the formula to "nft forward" with more --samples.`,
  );
}
