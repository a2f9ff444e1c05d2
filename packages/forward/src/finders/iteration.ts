/** Newton's and Muller's iterations on a, with the zeros that are known divided out. */
import type { Complex } from '@nft/core';
import {
  abs,
  add,
  complex,
  conj,
  distance,
  div,
  exp,
  log,
  mul,
  scale,
  sqrt,
  sub,
} from '@nft/core/internal';
import type { Rectangle } from '@nft/poly/internal';
import type { Evaluator } from './magnus.js';

/** Where an iteration may go. */
export interface Bounds extends Rectangle {
  /** The longest step that is not damped. */
  reach: number;
}

/** Gives a zero, or undefined if the iteration leaves its bounds or does not settle. */
export type Iteration = (a: Evaluator, start: Complex, bounds: Bounds) => Complex | undefined;

const MOST_STEPS = 80;

/** a over the factors (λ − λₖ)/(λ − λₖ*). It has the other zeros of a, and still tends to 1. */
export function deflated(a: Evaluator, zeros: readonly Complex[]): Evaluator {
  return (z) => {
    let { log: logValue, slope } = a(z);
    for (const zero of zeros) {
      const [near, far] = [sub(z, zero), sub(z, conj(zero))];
      logValue = sub(logValue, log(div(near, far)));
      slope = sub(slope, div(complex(0, 2 * zero.im), mul(near, far)));
    }
    return { z, log: logValue, slope };
  };
}

/** Stops on the length of the step, never on |a|, which is tiny all round the zeros of a strong pulse. */
function iterate(
  stepAt: (z: Complex) => Complex,
  start: Complex,
  { low, high, reach }: Bounds,
): Complex | undefined {
  let z = start;
  let last = Infinity;
  for (let round = 0; round < MOST_STEPS; round++) {
    const step = stepAt(z);
    const length = abs(step);
    if (!Number.isFinite(length)) return undefined;
    // Rounding leaves half the digits of a double zero, and the steps then stop shrinking.
    if (length < 1e-6 * z.im && length > 0.9 * last) return z;
    z = sub(z, scale(step, Math.min(1, reach / length)));
    if (!(z.re >= low.re && z.re <= high.re && z.im > low.im && z.im <= high.im)) return undefined;
    if (length < 1e-13 * abs(z)) return z;
    last = length;
  }
  return undefined;
}

/** Yousefi and Kschischang (19). */
export const newton: Iteration = (a, start, bounds) =>
  iterate((z) => div(complex(1), a(z).slope), start, bounds);

/** Goes to the nearer zero of the parabola through the last three values. It needs no a′. */
export const muller: Iteration = (a, start, bounds) => {
  const spread = 1e-2 * Math.min(bounds.reach, start.im);
  let [first, second] = [-spread, spread].map((offset) => a(add(start, complex(offset))));
  const stepAt = (z: Complex): Complex => {
    if (distance(z, second.z) === 0) return complex(0);
    const third = a(z);
    // The values are taken over the last one, which makes that 1.
    const [f1, f2] = [first, second].map((sample) => exp(sub(sample.log, third.log)));
    const early = div(sub(f2, f1), sub(second.z, first.z));
    const late = div(sub(complex(1), f2), sub(z, second.z));
    const bend = div(sub(late, early), sub(z, first.z));
    const slope = add(late, mul(bend, sub(z, second.z)));
    const root = sqrt(sub(mul(slope, slope), scale(bend, 4)));
    const [plus, minus] = [add(slope, root), sub(slope, root)];
    [first, second] = [second, third];
    // Only a value that is nothing beside the others overflows them.
    if (abs(f2) > 1e100) return complex(0);
    return div(complex(2), abs(plus) > abs(minus) ? plus : minus);
  };
  return iterate(stepAt, start, bounds);
};
