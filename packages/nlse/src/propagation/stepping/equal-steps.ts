/** An integrator with equal steps, held to the default method: that gives its error and its steps. */
import { NftError } from '@nft/core';
import { EPSILON, rounded } from '@nft/core/internal';
import { gridSize } from '../../kernels/kernels.js';
import { solveAdaptively, type Solution } from '../adaptive/solve.js';
import { relativeGap, type Fields } from '../../fields.js';
import { isSteep, type Model } from '../model.js';
import type { Survey } from '../survey.js';
import type { Finding, Integration } from '../verdict.js';
import { costOfStep } from './budget.js';
import { march } from './march.js';
import type { Scheme } from './schemes.js';

/** The accuracy of the first run that a given number of steps is compared with. */
const FIRST_COMPARISON = 1e-4;

function gapTo({ run }: Solution, samples: Fields[] | null): number {
  if (samples === null) return Infinity;
  return samples.reduce((gap, own, stop) => Math.max(gap, relativeGap(own, run.samples[stop])), 0);
}

function blownUp(steps: number): NftError {
  return new NftError(
    'breakdown',
    `The integrator is unstable with ${steps} steps. Take more steps, or use the default method.`,
  );
}

/** On the signal's own grid. The comparison is only as close as the error of the steps makes it worth. */
function withSteps(
  scheme: Scheme,
  steps: number,
  model: Model,
  survey: Survey,
  aim: number,
): Finding {
  const samples = march(model, scheme, steps, gridSize(model.start[0].re.length));
  if (samples === null) throw blownUp(steps);
  let closeness = Math.max(aim / 10, FIRST_COMPARISON);
  let reference = solveAdaptively(model, survey, closeness);
  let gap = gapTo(reference, samples);
  while (reference.error > Math.max(gap, aim) / 10 && reference.error <= closeness) {
    closeness = Math.max(Math.min(gap, reference.error) / 30, aim / 10);
    reference = solveAdaptively(model, survey, closeness);
    gap = gapTo(reference, samples);
  }
  const cause =
    gap > reference.error
      ? `That is the error of ${steps} equal steps on the signal's grid. Take more steps or samples, or leave out steps.`
      : reference.cause;
  return { samples, steps, error: gap + reference.error, cause, reference };
}

/** On the finest grid that the default method needed, with ever more steps. */
function refined(scheme: Scheme, model: Model, survey: Survey, aim: number): Finding {
  const reference = solveAdaptively(model, survey, aim / 10);
  const { size, phase } = reference.run;
  const goal = Math.max(aim - reference.error, reference.error);
  const stages =
    scheme.stages * (isSteep(model.terms) ? (3 * scheme.order * (scheme.order + 2)) / 8 : 1);
  const most = Math.max(1, Math.round(1 / costOfStep(model.problem, stages, size)));
  let best: { samples: Fields[]; steps: number; gap: number } | undefined;
  let cause = 'More steps would take too long. Raise maxSteps, or use a method of higher order.';
  let steps = Math.min(most, model.isPointwise ? 1 : Math.ceil(phase + 1));
  for (;;) {
    const samples = march(model, scheme, steps, size);
    const gap = gapTo(reference, samples);
    if (samples && gap < (best?.gap ?? Infinity)) best = { samples, steps, gap };
    if (gap <= goal || steps === most) break;
    if (best && gap > best.gap && best.gap < 4 * EPSILON * stages * steps * (1 + phase)) {
      cause = 'Rounding allows this method no better. Loosen the tolerance.';
      break;
    }
    const needed = 1.1 * steps * (gap / goal) ** (1 / scheme.order);
    if (gap < 1e-2 && needed > 2 * most && steps >= most / 64) {
      cause = `It would take about ${rounded(needed, 1)} steps. Use a method of higher order, loosen the tolerance, or raise maxSteps.`;
      break;
    }
    const factor = gap > 0.1 ? 2 : Math.min(Math.max(needed / steps, 1.4), 8);
    steps = Math.min(most, Math.ceil(factor * steps));
  }
  if (best === undefined) throw blownUp(steps);
  if (best.gap <= goal) cause = reference.cause;
  return { ...best, error: best.gap + reference.error, cause, reference };
}

export function equalSteps(scheme: Scheme): Integration {
  return (model, survey, aim) => {
    const { steps } = model.problem;
    if (steps === undefined) return refined(scheme, model, survey, aim);
    return withSteps(scheme, steps, model, survey, aim);
  };
}
