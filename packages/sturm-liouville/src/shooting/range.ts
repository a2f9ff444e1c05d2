/** From a range of λ to indices. */
import { NftError } from '@nft/core';
import { LIMITS, rounded } from '@nft/core/internal';
import type { Solver } from './solver.js';

/** The indices of all eigenvalues in the range, and of any that lie just outside it. */
export function indicesWithin(solver: Solver, [from, to]: readonly [number, number]): number[] {
  const { aim, terrain } = solver;
  if (terrain.negativeAt !== undefined && to <= 0) return [];
  const slack = (lambda: number): number => 1e-7 * Math.max(terrain.unit, Math.abs(lambda));
  const end =
    to < aim.ceiling
      ? countTo(solver, Math.min(to + slack(to), (to + terrain.continuum.from) / 2))
      : total(solver);
  const isOpen = from - slack(from) <= aim.lowest || from === -Infinity;
  const first = isOpen ? 0 : from >= aim.ceiling ? end : solver.countBelow(from - slack(from));
  if (end - first > LIMITS.eigenvalues) {
    throw new NftError(
      'limit-exceeded',
      `The range holds ${end - first} eigenvalues, above the limit of ${LIMITS.eigenvalues}. Narrow it.`,
    );
  }
  return Array.from({ length: Math.max(0, end - first) }, (_, k) => first + k);
}

function countTo(solver: Solver, lambda: number): number {
  if (Math.abs(lambda) < 1e30 * Math.max(1, solver.terrain.kinetic))
    return solver.countBelow(lambda);
  if (lambda < 0) return 0;
  throw new NftError(
    'limit-exceeded',
    `The eigenvalues have no upper limit, and there are too many below ${rounded(lambda)}. Lower the end of the range.`,
  );
}

function total(solver: Solver): number {
  const { continuum } = solver.terrain;
  if (continuum.from === Infinity) return countTo(solver, Infinity);
  if (continuum.isCrowded) {
    throw new NftError(
      'limit-exceeded',
      `Infinitely many eigenvalues gather below the continuous spectrum, which starts at ${rounded(continuum.from, 12)}. End the range below that, or ask by index.`,
    );
  }
  // Asking for an index that no problem has settles the total, on two meshes.
  solver.eigenvalue(Number.MAX_SAFE_INTEGER);
  return solver.total ?? 0;
}
