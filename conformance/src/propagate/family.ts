import { checkChoice } from '@nft/core/internal';
import { checkSolver, type Check, type Family } from '../runner.js';
import { orderChecks, toleranceChecks, warningChecks } from './accuracy-checks.js';
import { caseChecks } from './case-checks.js';
import { closedFormChecks } from './closed-forms.js';
import { invariantChecks } from './invariants.js';
import { EXTRAS, type PropagateSolver } from './solver.js';

/**
 * Propagation. Every solver is held to the closed forms of single terms. One with an order is held to
 * that order, and one without to the tolerance, the invariants and the warnings.
 */
export const propagateFamily: Family<PropagateSolver> = { checks };

function checks(solver: PropagateSolver): Check[] {
  checkSolver('A propagation solver', solver);
  for (const extra of [solver.takes ?? []].flat()) checkChoice('Each of takes', extra, EXTRAS);
  if (solver.order !== null)
    return [...closedFormChecks(solver), ...orderChecks(solver, solver.order)];
  return [
    ...closedFormChecks(solver),
    ...caseChecks(solver),
    ...toleranceChecks(solver),
    ...invariantChecks(solver),
    ...warningChecks(solver),
  ];
}
