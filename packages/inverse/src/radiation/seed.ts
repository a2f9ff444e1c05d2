/** The signal without its solitons, as the two kernels from which it is peeled. */
import type { Complex } from '@nft/core';
import type { PolyKernels } from '@nft/poly/internal';
import { logFactorAt } from './factor.js';
import { lastAbove, lastEnergyAbove, type Profile } from './profile.js';
import type { Reflections } from './reflections.js';
import { kernelOf, type Kernel } from './table.js';

export interface Side {
  kernel: Kernel;
  /** The time after which the signal is negligible. */
  edge: number;
  /** An earlier time, after which products of two of its values are negligible. */
  nearEdge: number;
}

/** The left side is the right side of q*(−t). */
export interface Seed {
  right: Side;
  left: Side;
  logA: (lambda: Complex) => Complex;
}

export interface Profiles {
  right: Profile;
  left: Profile;
}

/** How far beyond the noise a tail is followed, over the signal's length. */
const MARGIN = 0.1;

/** The size below which the kernel is dropped: the target, unless noise or a limit on the length forbids. */
export function thresholdOf({ right, left }: Profiles, target: number, longest: number): number {
  let threshold = Math.max(target, 3 * right.quiet);
  const lengthAt = (size: number): number => lastAbove(right, size) + lastAbove(left, size);
  while ((1 + 2 * MARGIN) * lengthAt(threshold) > longest) threshold *= 2;
  return threshold;
}

export function seedOf(
  reflections: Reflections,
  profiles: Profiles,
  { target, threshold }: { target: number; threshold: number },
  poly: PolyKernels,
): Seed {
  const sides = [profiles.right, profiles.left];
  const edges = sides.map((own) => lastAbove(own, Math.max(threshold, 3 * own.quiet)));
  // A tail that sinks into noise still counts for a while, as the noise averages out and it does not.
  const margin = threshold > target ? MARGIN * Math.max(0, edges[0] + edges[1]) : 0;
  const [right, left] = [reflections.right, reflections.left].map((table, i): Side => {
    const { first, dt, sizes } = sides[i];
    return {
      kernel: kernelOf(table, first * dt, poly),
      edge: Math.min(edges[i] + margin, (first + sizes.length - 1) * dt),
      nearEdge: lastEnergyAbove(sides[i], target / 100),
    };
  });
  const { logSizes, right: table } = reflections;
  return { right, left, logA: (lambda) => logFactorAt(logSizes, table, lambda) };
}
