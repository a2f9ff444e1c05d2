import { solveAdaptively } from '../adaptive/solve.js';
import { equalSteps } from '../stepping/equal-steps.js';
import { multiProductScheme } from '../stepping/schemes.js';
import { outcomeOf, type Integration } from '../verdict.js';
import type { PropagationMethod } from './method.js';

const adaptive: Integration = (model, survey, aim) => {
  const reference = solveAdaptively(model, survey, aim);
  const { run, error, cause } = reference;
  return { samples: run.samples, steps: run.steps, error, cause, reference };
};

/** Chin's multi-product splitting, with control of the step, the grid and the final error. */
export const extrapolatedSplitting: PropagationMethod = {
  name: 'extrapolated-splitting',
  order: null,
  source: 'Chin, Celest. Mech. Dyn. Astron. 106 (2010) 391, with adaptive steps and grid',
  solve: (problem) =>
    outcomeOf(problem, problem.steps ? equalSteps(multiProductScheme(10, 'b')) : adaptive),
};
