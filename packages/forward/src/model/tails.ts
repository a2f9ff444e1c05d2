/** Estimates how much of a signal lies beyond its window. */
import { EPSILON, modulus } from '@nft/core/internal';
import type { Samples } from './samples.js';

export interface Tail {
  /** |q| at the end of the window. */
  size: number;
  /** About ∫|q| beyond it. */
  area: number;
}

/** Before the window, and after it. */
export function tailsOf(samples: Samples): [Tail, Tail] {
  return [tail(samples, 0, 1), tail(samples, samples.count - 1, -1)];
}

/** Continues the decay that the last sixteenth shows, with an allowance if that is slowing down. */
function tail({ q, count, peak }: Samples, end: number, inwards: 1 | -1): Tail {
  const largest = (from: number, to: number): number => {
    let most = 0;
    for (let i = from; i < Math.min(to, count); i++) {
      most = Math.max(most, modulus(q.re[end + inwards * i], q.im[end + inwards * i]));
    }
    return most;
  };
  const size = largest(0, Math.min(3, Math.ceil(count / 64)));
  if (size <= 8 * EPSILON * peak) return { size, area: 0 };
  const width = Math.ceil(count / 48);
  const [outer, middle, inner] = [0, 1, 2].map((i) => largest(i * width, (i + 1) * width));
  const decayLength = (far: number, near: number): number =>
    near > far ? Math.min(count, width / Math.log(near / far)) : count;
  const length = decayLength(outer, middle);
  const slowing = Math.min(4, Math.max(1, length / decayLength(middle, inner)) ** 2);
  return { size, area: size * Math.min(count, 1.2 * length * slowing) };
}
