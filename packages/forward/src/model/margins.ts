/**
 * Decides how to treat what lies beyond the window. A tail that matters is cut off, with a warning.
 * A smaller one counts as an error; but the reflection and the residues magnify it, so where it comes
 * near the tolerance and is plainly exponential, it is continued instead.
 */
import type { Complex } from '@nft/core';
import { abs, at, complexArray, div, log, mul, setAt } from '@nft/core/internal';
import type { Samples } from './samples.js';
import { tailsOf, type Tail } from './tails.js';

export interface Margins {
  /** With any continued tails. */
  samples: Samples;
  /** At the ends of the caller's window. */
  tails: [Tail, Tail];
  cutOff: boolean;
  /** ∫|δq| before and after the samples that counts as an error. */
  doubt: [number, number];
  /** About ∫|q| of the continued tails. */
  added: number;
}

interface Continuation {
  ratio: Complex;
  length: number;
  /** The share of the tail that is still in doubt. */
  doubt: number;
}

/** The share of the tolerance above which a tail is worth continuing. */
const NOTICEABLE = 0.02;

/** A tail is continued until it has fallen by e^−DEPTH. */
const DEPTH = 4;

const NONE: Continuation = { ratio: { re: 0, im: 0 }, length: 0, doubt: 1 };

export function marginsOf(samples: Samples, tolerance: number): Margins {
  const tails = tailsOf(samples);
  const area = tails[0].area + tails[1].area;
  if (area > tolerance / 2) return { samples, tails, cutOff: true, doubt: [0, 0], added: 0 };
  const [before, after] = [0, 1].map((side) =>
    tails[side].area > (NOTICEABLE * tolerance) / 2 ? continuation(samples, side) : NONE,
  );
  const doubt: [number, number] = [before.doubt * tails[0].area, after.doubt * tails[1].area];
  const longer = before === NONE && after === NONE ? samples : extended(samples, before, after);
  return { samples: longer, tails, cutOff: false, doubt, added: area - doubt[0] - doubt[1] };
}

/** The ratio of the outermost samples, if those further in have the same. */
function continuation({ q, count }: Samples, side: number): Continuation {
  if (count < 32) return NONE;
  const ratioAt = (depth: number): Complex =>
    side === 0
      ? div(at(q, depth), at(q, depth + 1))
      : div(at(q, count - 1 - depth), at(q, count - 2 - depth));
  const ratio = ratioAt(0);
  const decay = -Math.log(abs(ratio));
  const drift = Math.max(...[1, 2, 4, 8].map((n) => abs(log(div(ratioAt(n), ratio))) / n));
  const length = Math.ceil(DEPTH / decay);
  const doubt = Math.exp(-DEPTH) + (3 * drift) / Math.min(1, decay) ** 2;
  return decay > 0 && length <= count / 4 && doubt < 0.3 ? { ratio, length, doubt } : NONE;
}

function extended(samples: Samples, before: Continuation, after: Continuation): Samples {
  const count = before.length + samples.count + after.length;
  const q = complexArray(count);
  q.re.set(samples.q.re, before.length);
  q.im.set(samples.q.im, before.length);
  for (let n = before.length - 1; n >= 0; n--) setAt(q, n, mul(at(q, n + 1), before.ratio));
  for (let n = count - after.length; n < count; n++) setAt(q, n, mul(at(q, n - 1), after.ratio));
  let { energy } = samples;
  for (let n = 0; n < count; n++) {
    if (n < before.length || n >= count - after.length) energy += abs(at(q, n)) ** 2;
  }
  return { ...samples, q, count, energy, origin: samples.origin - before.length };
}
