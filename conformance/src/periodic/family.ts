import { checkKappa } from '@nft/core/internal';
import { checkSolver, type Check, type Family } from '../runner.js';
import {
  ellipticChecks,
  mathieuCheck,
  oracleCheck,
  orderChecks,
  planeWaveChecks,
} from './accuracy-checks.js';
import { caseChecks } from './case-checks.js';
import { invariantChecks, warningChecks } from './invariants.js';
import type { PeriodicSolver } from './solver.js';

/**
 * The spectra of periodic signals. A solver with an order is held to that order. One without is held
 * to the tolerance in the cases, the closed forms, the oracle and the invariants, and to its warnings.
 */
export const periodicFamily: Family<PeriodicSolver> = { checks };

const OTHER_EQUATIONS = ['kdv', 'mkdv', 'sine-gordon', 'sinh-gordon', 'akns'] as const;

function checks(solver: PeriodicSolver): Check[] {
  checkSolver('A periodic solver', solver);
  if (solver.kappa !== undefined) checkKappa(solver.kappa);
  if (solver.order !== null) return orderChecks(solver, solver.order);
  const others = OTHER_EQUATIONS.map((equation) => oracleCheck(solver, equation, 1));
  return [
    ...caseChecks(solver),
    ...planeWaveChecks(solver),
    ...ellipticChecks(solver),
    oracleCheck(solver, 'nlse'),
    ...(solver.kappa ? [] : [mathieuCheck(solver), ...others]),
    ...invariantChecks(solver),
    ...warningChecks(solver),
  ];
}
