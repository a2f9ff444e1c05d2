/** Puts roots in order, and joins those that the samples cannot tell apart. */
import { abs, add, distance, scale } from '@nft/core/internal';
import type { Root } from './resolve.js';

/** By rising Re z, and by rising Im z among those whose Re z agree within their errors. */
export function sorted<T extends Root>(roots: readonly T[]): T[] {
  const result: T[] = [];
  let column: T[] = [];
  const finish = (): void => {
    for (const root of column.sort((a, b) => a.z.im - b.z.im || a.z.re - b.z.re)) result.push(root);
    column = [];
  };
  for (const root of [...roots].sort((a, b) => a.z.re - b.z.re)) {
    const last = column[column.length - 1];
    if (last && root.z.re - last.z.re > root.total + last.total) finish();
    column.push(root);
  }
  finish();
  return result;
}

/**
 * Samples with ten digits split every double point by about 1e-10. Neighbours within their errors of
 * each other are made one again, if no further apart than `allowed`, which keeps that within the tolerance.
 */
export function joinedWithinErrors(
  roots: readonly Root[],
  allowed: (root: Root) => number,
): Root[] {
  const result: Root[] = [];
  for (const root of [...roots].sort((a, b) => a.z.re - b.z.re)) {
    const reach = allowed(root);
    let partner = -1;
    for (let j = result.length - 1; j >= 0 && root.z.re - result[j].z.re <= 2 * reach; j--) {
      const gap = distance(root.z, result[j].z);
      if (gap <= Math.min(reach, root.total + result[j].total)) partner = j;
    }
    if (partner < 0) result.push(root);
    else result[partner] = joined(result[partner], root);
  }
  return result;
}

function joined(a: Root, b: Root): Root {
  const multiplicity = a.multiplicity + b.multiplicity;
  const z = add(
    scale(a.z, a.multiplicity / multiplicity),
    scale(b.z, b.multiplicity / multiplicity),
  );
  const reach = (root: Root): number => distance(root.z, z) + root.spread;
  return {
    z,
    multiplicity,
    own: Math.max(a.own, b.own) + Number.EPSILON * abs(z),
    total: Math.max(a.total, b.total) + Number.EPSILON * abs(z),
    spread: Math.max(reach(a), reach(b)),
  };
}
