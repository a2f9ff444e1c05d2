/** Repeats the run with tighter controls until the error at the stops is within the tolerance. */
import { NftError } from '@nft/core';
import { EPSILON, rounded } from '@nft/core/internal';
import { modeAt, phaseAt } from '../../kernels/kernels.js';
import { modulusAt, peakOf } from '../../fields.js';
import type { Model } from '../model.js';
import type { Survey } from '../survey.js';
import { Run, type Controls } from './run.js';
import { Watch } from './watch.js';

export interface Solution {
  run: Run;
  /** The error against the exact evolution of the interpolant of the samples, over the peak. */
  error: number;
  /** Why the error is above the tolerance, if it is. */
  cause: string;
}

/** Below this a local error is rounding. */
const LEAST_STEP_ERROR = 1e-14;
const LEAST_GRID_ERROR = 1e-16;
/** Above this the local errors are too large for their estimate to hold. */
const LOOSEST = 1e-3;
/** The factor from the carried error to the estimate. Empirical. */
const SAFETY = 2;
const RUNS = 6;
/** After so many closer runs that did no better, the steps are not what limits the estimate. */
const MOST_MISSES = 2;

/**
 * The errors of solitons grow linearly, but under a flow that is off by ε they grow exponentially, at a
 * rate like √ε. That shows beyond this nonlinear phase, and then the finest row carries them.
 */
const LONG_WAY = 10;

function firstControls({ terms, decay }: Model, tolerance: number): Controls {
  const length = decay > 1 ? 1 / decay : 1;
  const phase = Math.min(Math.abs(terms.cubic) * length, 1e3);
  const rows = tolerance > 1e-5 ? 3 : tolerance > 1e-8 ? 4 : 5;
  return {
    rows,
    tangentRow: phase > LONG_WAY ? rows - 1 : 1,
    step: Math.max(tolerance / (2 + 2 * phase), LEAST_STEP_ERROR),
    grid: Math.max(tolerance / 8, LEAST_GRID_ERROR),
  };
}

/** What the rounding of the coefficients does to the phases. Every row shares it, so none sees it. */
function phaseRounding({ start, phase, decay }: Model, run: Run): number {
  const count = start[0].re.length;
  let turned = 0;
  for (let index = 0; index < count; index++) {
    turned += modulusAt(start, index) * Math.abs(phaseAt(phase, modeAt(index, count)));
  }
  const peak = peakOf(run.samples[run.samples.length - 1]) || 1;
  const loss = Math.min(Math.abs(decay), 1500);
  return 4 * EPSILON * (turned / peak + 2 * run.phase + loss + 16 + run.steps);
}

function tooLong({ problem }: Model, run: Run): NftError {
  const distance = problem.distances[problem.distances.length - 1];
  return new NftError(
    'limit-exceeded',
    `After ${run.steps} steps on ${run.size} modes the run had covered only ${rounded(run.x * distance)} of the distance ${distance}. Check the units of the signal and the distance, go a shorter way, or raise maxSteps.`,
  );
}

/** The first run that fits the budget, at the tolerance or else at a looser one. */
function affordable(model: Model, survey: Survey, tolerance: number): [Run, Controls, boolean] {
  for (let aim = tolerance; ;) {
    const controls = firstControls(model, aim);
    const run = new Run(model, controls, new Watch(model, survey));
    if (run.isComplete) return [run, controls, aim > tolerance];
    const excess = run.spent / run.x;
    if (aim >= LOOSEST || excess > 300) throw tooLong(model, run);
    aim = Math.min(LOOSEST, aim * Math.max(100, (2 * excess) ** 6));
  }
}

function causeOf(run: Run, isOverBudget: boolean): string {
  if (isOverBudget) return 'A closer run would take too many steps. Raise maxSteps to allow it.';
  if (run.amplification > 100) {
    const factor = run.amplification > 1e16 ? 'more than 1e16' : rounded(run.amplification, 1);
    return `The equation magnifies small changes of this field ${factor} times, rounding included. Go a shorter way, or loosen the tolerance.`;
  }
  return 'Rounding allows no better. Loosen the tolerance.';
}

export function solveAdaptively(model: Model, survey: Survey, asked: number): Solution {
  const tolerance = Math.min(asked, LOOSEST);
  let [run, controls, isOverBudget] = affordable(model, survey, tolerance);
  const rounding = phaseRounding(model, run);
  const aim = Math.max(tolerance - rounding, rounding);
  const errorOf = ({ stepError, gridError }: Run): number => SAFETY * stepError + gridError;
  let misses = 0;
  for (let runs = 1; runs < RUNS && errorOf(run) > aim && !isOverBudget; runs++) {
    // The errors of more and shorter steps fall a little more slowly than the control.
    const cut = Math.min(1, aim / (4 * SAFETY * run.stepError)) ** 1.1;
    const next: Controls = {
      ...firstControls(model, tolerance * cut),
      step: Math.max(controls.step * cut, LEAST_STEP_ERROR),
      grid: Math.max(controls.grid * Math.min(1, aim / (8 * run.gridError)), LEAST_GRID_ERROR),
    };
    const hope = Math.max(
      (SAFETY * run.stepError * next.step) / controls.step,
      (run.gridError * next.grid) / controls.grid,
    );
    if (hope > aim && hope > Math.min(errorOf(run) / 2, 1)) break;
    const closer = new Run(model, next, new Watch(model, survey));
    isOverBudget = !closer.isComplete;
    if (isOverBudget) break;
    if (errorOf(closer) < errorOf(run)) run = closer;
    else if (next.step === LEAST_STEP_ERROR || ++misses === MOST_MISSES) break;
    controls = next;
  }
  return { run, error: errorOf(run) + rounding, cause: causeOf(run, isOverBudget) };
}
