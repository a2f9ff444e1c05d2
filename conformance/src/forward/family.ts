import { NftError } from '@nft/core';
import { checkChoice, describe } from '@nft/core/internal';
import type { Check, Family } from '../runner.js';
import { oracleChecks, orderChecks, toleranceChecks } from './accuracy-checks.js';
import { caseChecks } from './case-checks.js';
import { conservationChecks } from './conservation.js';
import type { ForwardSolver } from './solver.js';
import { symmetryChecks } from './symmetries.js';

/**
 * The forward transform of signals that vanish at both ends. A solver with an order is held to that
 * order, one without to the tolerance in every case, and both to the invariants and the oracle.
 */
export const forwardFamily: Family<ForwardSolver> = { checks };

function checks(solver: ForwardSolver): Check[] {
  checkSolver(solver);
  const accuracy =
    solver.order === null
      ? [...caseChecks(solver), ...toleranceChecks(solver)]
      : orderChecks(solver, solver.order);
  return [
    ...accuracy,
    ...oracleChecks(solver),
    ...conservationChecks(solver),
    ...symmetryChecks(solver),
  ];
}

function checkSolver(solver: ForwardSolver): void {
  if (typeof solver?.solve !== 'function') {
    throw new NftError(
      'invalid-option',
      `A forward solver is { order, solve }, and its solve must be a function, not ${describe(solver?.solve)}.`,
    );
  }
  const { order, only } = solver;
  if (order !== null && !(Number.isFinite(order) && order > 0)) {
    throw new NftError(
      'invalid-option',
      `The solver's order must be a number above 0, or null if it meets the tolerance, not ${describe(order)}.`,
    );
  }
  if (only !== undefined) checkChoice('only', only, ['continuous', 'discrete']);
}
