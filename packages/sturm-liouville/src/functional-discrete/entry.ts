import { checkSystem } from '../problem/check-system.js';
import { refuse } from '../problem/refuse.js';
import type { GeneralProblem, MatrixProblem, NonlinearProblem } from '../problem/systems.js';
import type { EigenOptions } from '../results.js';

export function systemEigenvalues(
  given: GeneralProblem | MatrixProblem | NonlinearProblem,
  options: EigenOptions,
): never {
  const { kind } = checkSystem(given).problem;
  refuse(`No method solves ${kind} problems with ${Object.keys(options).join(', ')}.`);
}

export const systemEigenfunctions = systemEigenvalues;
