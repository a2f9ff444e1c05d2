import { solveAdaptively } from '../adaptive/solve.js';
import { equalSteps } from '../stepping/equal-steps.js';
import { multiProductScheme } from '../stepping/schemes.js';
import { outcomeOf, type Integration } from '../verdict.js';
import type { PropagationMethod } from './method.js';

const toTolerance: Integration = (model, survey, aim) => {
  const reference = solveAdaptively(model, survey, aim);
  const { run, error, cause } = reference;
  return { samples: run.samples, steps: run.steps, error, cause, reference };
};

/** Controls the step, the grid and the final error. With `steps`, it takes only extrapolated ones. */
export const adaptive: PropagationMethod = {
  name: 'adaptive',
  order: null,
  source: "Chin's multi-product splitting, or exponential Adams steps where they are cheaper",
  solve: (problem) =>
    outcomeOf(problem, problem.steps ? equalSteps(multiProductScheme(10, 'b')) : toTolerance),
};
