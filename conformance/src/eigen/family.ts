import { NftError } from '@nft/core';
import { checkChoice, describe } from '@nft/core/internal';
import type { Check, Family } from '../runner.js';
import { accuracyChecks } from './accuracy-checks.js';
import { caseChecks, refusalChecks } from './case-checks.js';
import { eigenfunctionChecks } from './eigenfunction-checks.js';
import { invariantChecks } from './invariants.js';
import { KINDS, type EigenSolver } from './solver.js';

/**
 * Eigenvalues of second and fourth order. A solver is held to the cases, to the oracle on random
 * potentials, to the laws of the spectrum and its eigenfunctions, and to refusing ill-posed problems.
 */
export const eigenFamily: Family<EigenSolver> = { checks };

function checks(solver: EigenSolver): Check[] {
  if (typeof solver?.solve !== 'function') {
    throw new NftError(
      'invalid-option',
      `An eigenvalue solver is { solve }, and its solve must be a function, not ${describe(solver?.solve)}.`,
    );
  }
  for (const kind of [solver.kinds ?? []].flat()) checkChoice('kinds', kind, KINDS);
  return [
    ...caseChecks(solver),
    ...accuracyChecks(solver),
    ...invariantChecks(solver),
    ...eigenfunctionChecks(solver),
    ...refusalChecks(solver),
  ];
}
