/** What shooting has found out about the spectrum as a whole. */
import type { Warning } from '@nft/core';
import { rounded } from '@nft/core/internal';
import type { Task } from '../options.js';
import { place, refuse } from '../problem/refuse.js';
import type { Eigenvalues } from '../results.js';
import type { Solver } from './solver.js';

export function continuumOf({
  terrain,
  total,
  isCutShort,
}: Solver): Eigenvalues['continuousSpectrum'] {
  const { from, restlessAt, isCrowded } = terrain.continuum;
  if (from === Infinity || restlessAt !== undefined) return undefined;
  return { from, count: isCutShort || isCrowded ? null : (total ?? null) };
}

export function spectrumWarnings(solver: Solver, wanted: Task['wanted']): Warning[] {
  const { negativeAt } = solver.terrain;
  const warnings = missingWarnings(solver, wanted);
  if (negativeAt === undefined) return warnings;
  const message = `w is negative at x = ${place(negativeAt)}, so there are endless negative eigenvalues too. The indices count the positive ones; for the others, change the signs of w and λ.`;
  return [{ code: 'indefinite-weight', message }, ...warnings];
}

function missingWarnings(
  { terrain, total, aim, isCutShort }: Solver,
  wanted: Task['wanted'],
): Warning[] {
  const { from, restlessAt } = terrain.continuum;
  const isBeyond =
    'indices' in wanted
      ? wanted.indices[wanted.indices.length - 1] >= (total ?? Infinity)
      : wanted.range[1] > aim.ceiling;
  if (total === undefined || !isBeyond) return [];
  const some =
    total === 0
      ? 'No eigenvalue lies'
      : total === 1
        ? 'Only 1 eigenvalue lies'
        : `Only ${total} eigenvalues lie`;
  const code = 'no-such-eigenvalue';
  if (restlessAt !== undefined) {
    const message = `q/w has no limit towards x = ${place(restlessAt)}, so the spectrum has bands, above ${rounded(from, 4)}. ${some} below that. For the edges of the bands of a lattice, solve one period with periodic and antiperiodic ends.`;
    return total === 0 ? refuse(message) : [{ code, message }];
  }
  if (terrain.continuum.isCrowded) {
    const message = `Eigenvalues gather without end below the continuous spectrum, which starts at ${rounded(from, 12)}. From index ${total} on they lie within ${rounded(from - aim.ceiling, 1)} of it, too close to be told apart.`;
    return [{ code, message }];
  }
  const sliver = `within ${rounded(from - aim.ceiling, 1)} of it`;
  const message = isCutShort
    ? `${some} clearly below the continuous spectrum, which starts at ${rounded(from, 12)}. The tail of the potential is too rough to look for any ${sliver}.`
    : `${some} below the continuous spectrum, which starts at ${rounded(from, 12)}. Any ${sliver} would not be seen.`;
  return [{ code, message }];
}
