import { NftError } from '@nft/core';
import { describe } from '@nft/core/internal';
import type { Check, Family } from '../../runner.js';
import { caseChecks } from './cases.js';
import { lawChecks } from './laws.js';
import type { GeneralEigenSolver } from './solver.js';

/**
 * Eigenvalues with interfaces, coupled ends, matrix potentials and nonlinear terms, and the series about
 * a step function. A solver is held to the papers' tables, and to laws on random problems.
 */
export const generalEigenFamily: Family<GeneralEigenSolver> = { checks };

function checks(solver: GeneralEigenSolver): Check[] {
  if (typeof solver?.solve === 'function') return [...caseChecks(solver), ...lawChecks(solver)];
  throw new NftError(
    'invalid-option',
    `An eigenvalue solver is { solve }, and its solve must be a function, not ${describe(solver?.solve)}.`,
  );
}
