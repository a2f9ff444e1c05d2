/** Gives the roots of a method without error estimates theirs, by pairing them with the default method's. */
import type { Complex } from '@nft/core';
import { distance } from '@nft/core/internal';
import type { Root } from '../roots/resolve.js';

export interface Judged<T extends Root> {
  roots: T[];
  /** True roots in the box without a partner, and the method's roots in the box without one. */
  missing: number;
  spurious: number;
}

/**
 * Pairs the closest first, up to `reach` apart. A root belongs to the box if its partner does, so
 * that one on the border is not lost by a small error. `truth` must reach beyond the box.
 */
export function judged<T extends Root>(
  given: readonly Complex[],
  truth: readonly T[],
  isInside: (root: Root) => boolean,
  reach: number,
  unpaired: (root: Root) => T,
): Judged<T> {
  const pairs: { from: number; to: number; gap: number }[] = [];
  given.forEach((z, from) => {
    truth.forEach((root, to) => {
      if (Math.abs(z.re - root.z.re) > reach) return;
      const gap = distance(z, root.z);
      if (gap <= reach) pairs.push({ from, to, gap });
    });
  });
  const open = truth.map(({ multiplicity }) => multiplicity);
  const paired = new Set<number>();
  const roots: T[] = [];
  const lastFor = new Map<number, T>();
  for (const { from, to, gap } of pairs.sort((a, b) => a.gap - b.gap)) {
    if (paired.has(from) || open[to] === 0) continue;
    paired.add(from);
    open[to]--;
    const [z, partner, last] = [given[from], truth[to], lastFor.get(to)];
    if (!isInside(partner)) continue;
    if (last && distance(last.z, z) === 0) {
      last.multiplicity++;
      continue;
    }
    const total = gap + partner.total + partner.spread;
    const root = { ...partner, z, multiplicity: 1, total, spread: 0 };
    lastFor.set(to, root);
    roots.push(root);
  }
  const strays = given
    .filter((_, index) => !paired.has(index))
    .map((z): Root => ({ z, multiplicity: 1, own: 0, total: 0, spread: 0 }))
    .filter(isInside)
    .map((root) => {
      const gap = truth.reduce((least, { z }) => Math.min(least, distance(z, root.z)), Infinity);
      return unpaired({ ...root, total: Number.isFinite(gap) ? Math.max(gap, reach) : reach });
    });
  const missing = truth.reduce((sum, root, to) => sum + (isInside(root) ? open[to] : 0), 0);
  return { roots: [...roots, ...strays], missing, spurious: strays.length };
}
