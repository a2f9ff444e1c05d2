/**
 * The limit of a function at x, by Richardson extrapolation of (f(x + h) + f(x − h))/2 to h = 0.
 *
 * The function's own scale is unknown. So h starts tiny, where rounding may rule, and doubles
 * until the error of the extrapolation outgrows that of rounding. The constants are empirical.
 */
import type { Complex } from '@nft/core';
import { abs, add, distance, scale, sub } from '@nft/core/internal';
import type { Bounded } from './bounded.js';

/** The function at x ± h. */
interface Pair {
  mean: Complex;
  gap: number;
  noise: number;
}

const LEVELS = 5;
const SMALLEST_STEP = 2 ** -100;
const MOST_DOUBLINGS = 160;

/** Undefined at a pole or a jump. */
export function limitAt(f: (x: number) => Bounded, x: number): Bounded | undefined {
  const firstStep = Math.max(SMALLEST_STEP, 2 ** (Math.floor(Math.log2(Math.abs(x))) - 40));
  let pairs: Pair[] = [];
  let best: Bounded | undefined;
  for (let doubling = 0; doubling < MOST_DOUBLINGS; doubling++) {
    const pair = pairAround(f, x, firstStep * 2 ** doubling);
    pairs = Number.isFinite(pair.noise) ? [...pairs, pair].slice(-LEVELS) : [];
    if (pairs.length < LEVELS) continue;

    const noise = 2 * Math.max(...pairs.map((each) => each.noise));
    if (!settles(pairs, noise)) break;
    const { value, error: truncation } = extrapolate(pairs.map((each) => each.mean));
    const error = truncation + noise;
    if (!best || error < best.error) best = { value, error };
    if (truncation > noise || error <= 32 * Number.EPSILON * abs(value)) break;
    if (error > 1e3 * best.error) break;
  }
  return best;
}

function pairAround(f: (x: number) => Bounded, x: number, step: number): Pair {
  const left = f(x - step);
  const right = f(x + step);
  return {
    mean: scale(add(left.value, right.value), 0.5),
    gap: distance(left.value, right.value),
    noise: Math.max(left.error, right.error),
  };
}

/** Whether the two sides draw together, and their mean slows down, as h falls. */
function settles(pairs: readonly Pair[], noise: number): boolean {
  const last = pairs.length - 1;
  const innerChange = distance(pairs[0].mean, pairs[1].mean);
  const outerChange = distance(pairs[last - 1].mean, pairs[last].mean);
  return innerChange <= outerChange / 2 + noise && pairs[0].gap <= pairs[last].gap / 2 + noise;
}

/** Neville's scheme in h², for values at h, 2h, 4h, … */
function extrapolate(means: readonly Complex[]): Bounded {
  const column = [...means];
  let previous = column[0];
  for (let level = 1; level < column.length; level++) {
    previous = column[0];
    for (let n = 0; n + level < column.length; n++) {
      column[n] = add(column[n], scale(sub(column[n], column[n + 1]), 1 / (4 ** level - 1)));
    }
  }
  return { value: column[0], error: distance(column[0], previous) };
}
