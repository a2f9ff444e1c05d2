import { checkChoice } from '@nft/core/internal';
import { checkSolver, type Check, type Family } from '../runner.js';
import { orderChecks, toleranceChecks } from './accuracy-checks.js';
import { caseChecks, refusalChecks } from './case-checks.js';
import { signalRoundTrips, spectrumRoundTrips } from './round-trips.js';
import type { InverseSolver } from './solver.js';
import { symmetryChecks } from './symmetries.js';

/**
 * The inverse transform. A solver with an order is held to that order, one without to the tolerance
 * in every case, and both to the symmetries, the round trips and the refusal of impossible data.
 */
export const inverseFamily: Family<InverseSolver> = { checks };

function checks(solver: InverseSolver): Check[] {
  checkSolver('An inverse solver', solver);
  checkChoice('takes', solver.takes ?? 'both', ['radiation', 'solitons', 'both']);
  const accuracy =
    solver.order === null
      ? [...caseChecks(solver), ...toleranceChecks(solver)]
      : orderChecks(solver, solver.order);
  return [
    ...accuracy,
    ...symmetryChecks(solver),
    ...spectrumRoundTrips(solver),
    ...signalRoundTrips(solver),
    ...refusalChecks(solver),
  ];
}
