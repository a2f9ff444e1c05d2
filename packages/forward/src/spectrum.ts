/** Runs the stages of the transform, for a signal and options that have been checked. */
import {
  NftError,
  type BoundState,
  type ContinuousSpectrum,
  type Interpolation,
  type Progress,
  type Signal,
  type Spectrum,
} from '@nft/core';
import { LIMITS } from '@nft/core/internal';
import { continuousSpectrum, targetFor, type Assembled } from './continuous/continuous.js';
import { radiationEnergy } from './continuous/energy.js';
import { checkProductWork } from './continuous/running-product.js';
import { defaultGrid, leastWork, survey } from './continuous/survey.js';
import { discreteSpectrum, noBoundStates, type DiscreteSpectrum } from './discrete/discrete.js';
import { tooManyBoundStates } from './discrete/search.js';
import type { State } from './discrete/states.js';
import { engineFor, type Engine } from './engine.js';
import { judgedAgainst } from './methods/compare.js';
import type { ForwardMethod, ScatterOptions } from './methods/method.js';
import { marginsOf, type Margins } from './model/margins.js';
import { readSamples, type Reading, type ReadingOptions } from './model/reading.js';
import { inCellUnits, type Samples } from './model/samples.js';
import { resultWarnings } from './warnings/results.js';
import { limitingCause, samplingWarnings } from './warnings/sampling.js';

export interface SpectrumTask extends ScatterOptions {
  xi: Float64Array | undefined;
  only: Spectrum['only'];
  interpolation: Interpolation | 'auto';
  /** The name to record, and the method to run if that is not the default. */
  method: string;
  substitute?: ForwardMethod;
  onProgress?: (progress: Progress) => void;
}

/** What needs a look at the whole real axis. */
interface Overview {
  xi: Float64Array;
  /** The energy of the radiation, if it was needed. */
  radiation: number | null;
  discrete: DiscreteSpectrum;
}

/** The error in ∫|q| that the model may add when bound states, which can be very sensitive, are wanted. */
const FULL_ACCURACY = 1e-15;

/** |b| below which the survey need not follow it, if it serves only the checks. */
const FAINT_FOR_CHECKS = 1e-6;

/** Factors times points above which a defocusing spectrum at given ξ goes without its energy check. */
const MOST_CHECK_WORK = 3e7;

/** A signal whose ends have been looked at, and how to go on with it. */
export interface Source {
  /** The caller's time axis. */
  grid: Spectrum['grid'];
  margins: Margins;
  read(options: ReadingOptions, engine: Engine): Reading;
  /** Gives another method's values in place of the default's, with their errors. */
  substitute?(found: Assembled): ContinuousSpectrum;
}

export interface Analysis extends Pick<Assembled, 'direction'> {
  spectrum: Spectrum;
  /** The bound states in cell units. */
  states: State[];
}

export function gridOf({ t0, dt, q }: Signal): Spectrum['grid'] {
  return { t0, dt, count: q.re.length };
}

export function nonlinearSpectrum(signal: Signal, task: SpectrumTask): Spectrum {
  const { kappa, tolerance, substitute: method, backend } = task;
  const margins = marginsOf(inCellUnits(signal), tolerance);
  const source: Source = {
    grid: gridOf(signal),
    margins,
    read: (options, { poly }) => readSamples(margins.samples, options, poly),
    substitute:
      method &&
      (({ spectrum }) => {
        const result = method.scatter(signal, spectrum.xi.slice(), { kappa, tolerance, backend });
        return judgedAgainst(spectrum, result, method.name);
      }),
  };
  return analyse(source, task).spectrum;
}

/** The stages for r = −κq†, in one polarisation or two. */
export function analyse(source: Source, given: Omit<SpectrumTask, 'substitute'>): Analysis {
  const task = given.only === 'discrete' ? { ...given, xi: new Float64Array(0) } : given;
  const { kappa, tolerance, only, backend } = task;
  const { grid, margins } = source;
  const engine = engineFor(backend, task.onProgress);
  const reading = source.read(readingOptions(margins.samples, task), engine);
  const { samples, model } = reading;
  const { xi, radiation, discrete } = overview(reading, margins, grid, task, engine);

  const reach = reachOf(xi, samples);
  const between = reading.doubt(reach);
  const doubt = between + margins.doubt[0] + margins.doubt[1];
  const { added } = margins;
  const found = continuousSpectrum({ ...reading, xi, kappa, tolerance, doubt, added }, engine);
  const continuous = source.substitute && xi.length > 0 ? source.substitute(found) : found.spectrum;

  const { boundStates, count } = discrete;
  const energy = {
    signal: model.energy / grid.dt,
    continuous: radiation === null ? null : radiation / grid.dt,
    discrete: only === 'continuous' ? null : solitonEnergy(boundStates),
  };
  const results = {
    kappa,
    ...(only && { only }),
    grid,
    method: task.method,
    interpolation: model.interpolation,
    continuous,
    boundStates,
    checks: { energy, count: only === 'continuous' ? null : count },
  };
  const sampling = {
    tolerance,
    margins,
    doubt: Math.max(between, discrete.doubt),
    reach: task.xi && task.interpolation !== 'step' ? reach : 0,
  };
  const limits = { cause: limitingCause(reading, sampling), byOtherMethod: !!source.substitute };
  const warnings = [
    ...samplingWarnings(reading, sampling),
    ...resultWarnings(results, discrete, tolerance, limits),
  ];
  return {
    spectrum: { ...results, warnings },
    direction: found.direction,
    states: discrete.states,
  };
}

function searches({ only, kappa }: SpectrumTask): boolean {
  return only !== 'continuous' && kappa === 1;
}

export function readingOptions(samples: Samples, task: SpectrumTask): ReadingOptions {
  const { xi, tolerance, interpolation } = task;
  if (searches(task) && samples.area / Math.PI > LIMITS.boundStates) {
    throw tooManyBoundStates(samples.area / Math.PI);
  }
  const enough = 1e-3 * targetFor(tolerance, samples, xi?.length || samples.count);
  const target = searches(task) ? Math.min(enough, FULL_ACCURACY) : enough;
  const reach = xi ? reachOf(xi, samples) : Infinity;
  return { interpolation, target, harmless: tolerance / 100, reach };
}

function overview(
  reading: Reading,
  margins: Margins,
  { count, dt }: Spectrum['grid'],
  task: SpectrumTask,
  engine: Engine,
): Overview {
  const { xi, only, kappa, tolerance } = task;
  const work = leastWork(reading, kappa);
  if (xi && !searches(task) && (only || work.factors * work.points > MOST_CHECK_WORK)) {
    return { xi, radiation: null, discrete: noBoundStates() };
  }
  if (!xi) checkProductWork(work.factors, work.points);
  const faint = Math.min(FAINT_FOR_CHECKS, xi ? 1 : tolerance / 10);
  const found = survey(reading, kappa, { faint, toInvert: !xi }, engine);
  const radiation = radiationEnergy(reading, found, kappa, engine);
  return {
    xi: xi ?? defaultGrid(found, count, dt),
    radiation: radiation.value,
    discrete: searches(task)
      ? discreteSpectrum({ reading, survey: found, radiation, tolerance, margins }, engine)
      : noBoundStates(),
  };
}

function solitonEnergy(boundStates: readonly BoundState[]): number {
  return boundStates.reduce(
    (sum, { multiplicity, lambda }) => sum + 4 * multiplicity * lambda.im,
    0,
  );
}

/** The largest |ξ| in cell units. */
export function reachOf(xi: Float64Array, { dt, count, origin }: Samples): number {
  let largest = 0;
  for (const x of xi) largest = Math.max(largest, Math.abs(x));
  if (largest * dt * (count + Math.abs(origin)) > 1e300) {
    throw new NftError(
      'limit-exceeded',
      `ξ = ${largest} is too large: the phase ξt overflows. Ask for smaller values.`,
    );
  }
  return largest * dt;
}
