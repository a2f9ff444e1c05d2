/** From a run and the survey of its start to the error estimate and the warnings. */
import type { Warning } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { polyKernels } from '@nft/poly/internal';
import type { Solution } from './adaptive/solve.js';
import { divided, peakOf, type Fields } from '../fields.js';
import type { PropagationOutcome, PropagationProblem } from './methods/method.js';
import { fieldsOf, modelOf, modesOf, type Model } from './model.js';
import { roughnessOf, surveyOf, type Survey } from './survey.js';

/** What an integrator found. */
export interface Finding {
  /** The values of u at each stop. */
  samples: readonly Fields[];
  steps: number;
  error: number;
  /** Why the error is above the tolerance, if it is. */
  cause: string;
  /** The run of the default method, which watches the edges for every integrator. */
  reference: Solution;
}

/** `aim` is the error that the integrator may make. */
export type Integration = (model: Model, survey: Survey, aim: number) => Finding;

export const ROUGH_SAMPLES = 'The samples do not fix the signal any better.';

export function shortfall(errorEstimate: number, tolerance: number, cause: string = ''): Warning {
  const message = `The error may be ${rounded(errorEstimate)} of the peak, above the tolerance of ${tolerance}. ${cause}`;
  return { code: 'tolerance-not-reached', message: message.trimEnd() };
}

/** Puts an integrator between the problem and its outcome. */
export function outcomeOf(problem: PropagationProblem, integrate: Integration): PropagationOutcome {
  const { fields, distances, tolerance } = problem;
  if (distances[distances.length - 1] === 0 || peakOf(fields) === 0) {
    return { fields: distances.map(() => divided(fields, 1)), errorEstimate: 0, warnings: [] };
  }
  const model = modelOf(problem);
  const survey = surveyOf(model);
  const roughness = survey.roughness.size;
  // There is no use in following the interpolant much more closely than it follows the signal.
  const aim = Math.max(
    roughness < tolerance / 2 ? tolerance - 2 * roughness : tolerance / 2,
    tolerance / 2,
    roughness / 100,
  );
  const finding = integrate(model, survey, aim);
  const { edge } = finding.reference.run.watch;
  // Below the error of the run, what is seen at the edge may be that error.
  const hasReachedEdge = edge.size > Math.max(tolerance, finding.reference.error);
  const error = Math.max(finding.error + roughness, hasReachedEdge ? 0 : edge.size);
  const errorEstimate = Math.min(error, largestError(finding.samples));
  const warnings = [
    ...(hasReachedEdge ? [edgeWarning(model, finding)] : []),
    ...samplingWarnings(model, survey, finding),
  ];
  if (errorEstimate > tolerance) {
    const cause = roughness > finding.error ? ROUGH_SAMPLES : finding.cause;
    warnings.push(shortfall(errorEstimate, tolerance, cause));
  }
  return {
    fields: fieldsOf(model, finding.samples),
    errorEstimate,
    warnings,
    steps: finding.steps,
  };
}

/** An estimate that has left all meaning behind still says by how much samples can differ at all. */
function largestError(samples: readonly Fields[]): number {
  const bounds = samples.map((fields) => Math.sqrt(fields[0].re.length) * (1 + peakOf(fields)));
  return 1 + bounds.reduce((x, y) => Math.max(x, y));
}

function placeOf({ problem }: Model, x: number): string {
  const distance = problem.distances[problem.distances.length - 1];
  return x === 0 ? 'At the start' : `At a distance of ${rounded(x * distance, 3)}`;
}

function edgeWarning(model: Model, { reference }: Finding): Warning {
  const { size, x } = reference.run.watch.edge;
  return {
    code: 'reached-edge',
    message: `${placeOf(model, x)} the field at the edge of the window is ${rounded(size)} of its peak. What leaves at one end comes back at the other. Widen the window, unless the signal is meant to be periodic.`,
  };
}

function samplingWarnings(model: Model, survey: Survey, finding: Finding): Warning[] {
  const { tolerance, backend } = model.problem;
  const { size, isAtEdge } = survey.roughness;
  const warnings: Warning[] = [];
  if (size > tolerance / 2 && !isAtEdge) {
    const message = `The spectrum of the signal reaches the edge of the grid: between the samples it is uncertain by ${rounded(size)} of its peak. Sample it more finely; a jump or white noise does this on any grid.`;
    return [{ code: 'undersampled', message }];
  }
  if (size > tolerance / 2 && !(survey.isLocalised && survey.edge > tolerance)) {
    const message = `The signal is taken as periodic, but its two ends do not join smoothly, which leaves it uncertain by ${rounded(size)} of its peak. Use a window of whole periods, or one in which it decays.`;
    warnings.push({ code: 'not-periodic', message });
  }
  let { beyondBand } = finding.reference.run.watch;
  if (model.isPointwise) {
    const last = modesOf(finding.samples[finding.samples.length - 1], polyKernels(backend));
    beyondBand = { size: roughnessOf(model, last).size, x: 1 };
  }
  // The grid was refined, so the samples are right. This warns that they no longer describe the field.
  if (beyondBand.size > Math.max(Math.sqrt(tolerance), isAtEdge ? size : 0)) {
    const message = `${placeOf(model, beyondBand.x)} the spectrum reaches beyond the edge of the grid, by ${rounded(beyondBand.size)} of the peak. The error estimate holds at the samples, but they miss detail between them. Use more samples.`;
    warnings.push({ code: 'undersampled', message });
  }
  return warnings;
}
