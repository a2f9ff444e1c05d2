import { checkChoice } from '@nft/core/internal';
import { checkSolver, type Check, type Family } from '../runner.js';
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
  checkSolver('A forward solver', solver);
  if (solver.only !== undefined) checkChoice('only', solver.only, ['continuous', 'discrete']);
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
