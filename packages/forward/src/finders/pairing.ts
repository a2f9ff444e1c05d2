import type { Complex } from '@nft/core';
import { distance } from '@nft/core/internal';

/**
 * For each point, the index of its partner among the zeros, or undefined. The closest pairs are made
 * first. A point that is further from a zero than half of the zero's height is not its partner.
 */
export function partners(
  points: readonly Complex[],
  zeros: readonly Complex[],
): (number | undefined)[] {
  const pairs: { point: number; zero: number; gap: number }[] = [];
  points.forEach((z, point) => {
    zeros.forEach((other, zero) => {
      const gap = distance(z, other);
      if (gap < other.im / 2) pairs.push({ point, zero, gap });
    });
  });
  const result: (number | undefined)[] = points.map(() => undefined);
  const taken = new Set<number>();
  for (const { point, zero } of pairs.sort((first, second) => first.gap - second.gap)) {
    if (result[point] !== undefined || taken.has(zero)) continue;
    result[point] = zero;
    taken.add(zero);
  }
  return result;
}
