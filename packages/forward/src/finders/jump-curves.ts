/**
 * The curves on which a is real and negative, so that arg a jumps. They run from the boundary of a box
 * to the zeros inside: Chekhovskoy et al., "Introducing phase jump tracking", Algorithms 1 and 2.
 */
import type { Complex } from '@nft/core';
import { add, complex, distance, mul, principalAngle, scale, sub } from '@nft/core/internal';
import { type Rectangle, type Sample } from '@nft/poly/internal';
import type { Evaluator } from './magnus.js';
import type { SchemeValues } from './scheme-values.js';

/** Two points astride a curve. Ahead is to the left of the way from `left` to `right`. */
export interface Pair {
  left: Sample;
  right: Sample;
}

/** Halvings of a step along the boundary, for zeros that lie close to it. */
const DEEPEST = 20;

/** Where a march stops, it goes back a few squares and on with a quarter of the step, so many times. */
const SHRINKINGS = 2;
const SQUARES_BACK = 4;

const MOST_SQUARES = 200_000;

function phase({ log }: Sample): number {
  return principalAngle(log.im);
}

/** (16). */
function jumps(first: Sample, second: Sample): boolean {
  const [from, to] = [phase(first), phase(second)];
  return from * to <= 0 && Math.abs(from - to) > 1.3 * Math.PI;
}

export function middleOf({ left, right }: Pair): Complex {
  return scale(add(left.z, right.z), 0.5);
}

/** Values along a side, at most `step` apart, and closer where the phase turns too fast to be read. */
export function scanSide(a: SchemeValues, from: Complex, to: Complex, step: number): Sample[] {
  const count = Math.ceil(distance(from, to) / step);
  const points = Array.from({ length: count + 1 }, (_, k) =>
    add(from, scale(sub(to, from), k / count)),
  );
  const [first, ...rest] = a.all(points);
  const side = [first];
  const reach = (next: Sample, depth: number): void => {
    const last = side[side.length - 1];
    if (depth < DEEPEST && Math.abs(principalAngle(next.log.im - last.log.im)) > Math.PI / 3) {
      reach(a.at(middleOf({ left: last, right: next })), depth + 1);
      reach(next, depth + 1);
    } else side.push(next);
  };
  for (const next of rest) reach(next, 0);
  return side;
}

/** Algorithm 1. */
export function jumpsAlong(side: readonly Sample[]): Pair[] {
  return side
    .slice(1)
    .map((right, k) => ({ left: side[k], right }))
    .filter(({ left, right }) => jumps(left, right));
}

/** Sec. 3.6: counter-clockwise, a curve comes in where the phase rises through π. */
export function isEntry({ left }: Pair): boolean {
  return phase(left) > 0;
}

/** Bisects a pair until it is no wider than `step`. */
export function narrowed(a: Evaluator, pair: Pair, step: number): Pair {
  let { left, right } = pair;
  while (distance(left.z, right.z) > step) {
    const middle = a(middleOf({ left, right }));
    if (phase(middle) * phase(left) > 0) left = middle;
    else right = middle;
  }
  return { left, right };
}

/** A pair exactly `step` wide round the same jump, unless another jump is in the way. */
export function startingPair(a: Evaluator, pair: Pair, step: number): Pair {
  const close = narrowed(a, pair, step / 2);
  const half = scale(
    sub(pair.right.z, pair.left.z),
    step / 2 / distance(pair.left.z, pair.right.z),
  );
  const [left, right] = [a(sub(middleOf(close), half)), a(add(middleOf(close), half))];
  return jumps(left, right) ? { left, right } : close;
}

/**
 * Algorithm 2 as its Sec. 3.4 tells it; the printed one tests the wrong pairs. The right side of each
 * square is tried first, which parts curves that meet at a saddle. Gives the centre of the last square,
 * or undefined if the curve leaves the box.
 */
export function track(
  a: SchemeValues,
  start: Pair,
  box: Rectangle,
  shrinkings: number = SHRINKINGS,
): Complex | undefined {
  const step = distance(start.left.z, start.right.z);
  const recent = [start];
  for (let square = 0; square < MOST_SQUARES; square++) {
    const { left, right } = recent[recent.length - 1];
    // From the direction and the step, since rounding would pile up in the pair's own width.
    const across = sub(right.z, left.z);
    const ahead = mul(across, complex(0, step / distance(left.z, right.z)));
    const centre = add(middleOf({ left, right }), scale(ahead, 0.5));
    if (isOutside(centre, box, step / 4)) return undefined;
    const [farLeft, farRight] = a.all([add(left.z, ahead), add(right.z, ahead)]);
    if (jumps(right, farRight)) recent.push({ left: farRight, right });
    else if (jumps(farLeft, farRight)) recent.push({ left: farLeft, right: farRight });
    else if (jumps(left, farLeft)) recent.push({ left, right: farLeft });
    else if (shrinkings === 0) return centre;
    else return track(a, narrowed(a.at, recent[0], 0.3 * step), box, shrinkings - 1) ?? centre;
    if (recent.length > SQUARES_BACK) recent.shift();
  }
  return undefined;
}

function isOutside({ re, im }: Complex, { low, high }: Rectangle, margin: number): boolean {
  return Math.max(low.re - re, re - high.re, low.im - im, im - high.im) > margin;
}
