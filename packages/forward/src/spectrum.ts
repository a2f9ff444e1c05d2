/** Runs the stages of the transform, for a signal and options that have been checked. */
import {
  NftError,
  type BoundState,
  type ContinuousSpectrum,
  type EnergyCheck,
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
  /** The ∫|δq| by which samples that were derived from others may be off. */
  doubt?: number;
  onProgress?: (progress: Progress) => void;
}

/** What needs a look at the whole real axis. */
export interface Overview {
  xi: Float64Array;
  energy: EnergyCheck;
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
  /** For an equation with a trace formula and a search of its own. */
  overview?(reading: Reading, task: SpectrumTask, engine: Engine): Overview;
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
  const { kappa, tolerance, substitute: method, backend, doubt = 0 } = task;
  const margins = marginsOf(inCellUnits(signal), tolerance);
  const source: Source = {
    grid: gridOf(signal),
    margins,
    read: (options, { poly }) => {
      const reading = readSamples(margins.samples, options, poly);
      return { ...reading, doubt: (reach) => reading.doubt(reach) + doubt };
    },
    substitute:
      method &&
      (({ spectrum }) => {
        const result = method.scatter(signal, spectrum.xi.slice(), { kappa, tolerance, backend });
        return judgedAgainst(spectrum, result, method.name);
      }),
  };
  return analyse(source, task).spectrum;
}

/** The stages that every equation goes through. */
export function analyse(source: Source, given: Omit<SpectrumTask, 'substitute'>): Analysis {
  const task = given.only === 'discrete' ? { ...given, xi: new Float64Array(0) } : given;
  const { kappa, tolerance, only, backend } = task;
  const { grid, margins } = source;
  const engine = engineFor(backend, task.onProgress);
  const reading = source.read(readingOptions(margins.samples, task), engine);
  const { samples, model } = reading;
  const { xi, energy, discrete } =
    source.overview?.(reading, task, engine) ?? overview(reading, margins, grid, task, engine);

  const reach = reachOf(xi, samples);
  const between = reading.doubt(reach);
  const tails = margins.doubt[0] + margins.doubt[1];
  const doubt = between + tails;
  const doubtAt = reading.coupled?.pointwise
    ? (x: number): number => reading.doubt(Math.abs(x)) + tails
    : undefined;
  const { added } = margins;
  const found = continuousSpectrum(
    { ...reading, xi, kappa, tolerance, doubt, doubtAt, added },
    engine,
  );
  const continuous = source.substitute && xi.length > 0 ? source.substitute(found) : found.spectrum;

  const { boundStates, count } = discrete;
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

function readingOptions(samples: Samples, task: SpectrumTask): ReadingOptions {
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
  const energyOf = (radiation: number | null, states: BoundState[]): EnergyCheck => ({
    signal: reading.model.energy / dt,
    continuous: radiation === null ? null : radiation / dt,
    discrete: only === 'continuous' ? null : solitonEnergy(states),
  });
  if (xi && !searches(task) && (only || work.factors * work.points > MOST_CHECK_WORK)) {
    return { xi, energy: energyOf(null, []), discrete: noBoundStates() };
  }
  if (!xi) checkProductWork(work.factors, work.points);
  const found = survey(reading, kappa, surveyDepth(task), engine);
  const radiation = radiationEnergy(reading, found, kappa, engine);
  const discrete = searches(task)
    ? discreteSpectrum({ reading, survey: found, radiation, tolerance, margins }, engine)
    : noBoundStates();
  const energy = energyOf(radiation.value, discrete.boundStates);
  return { xi: xi ?? defaultGrid(found, count, dt), energy, discrete };
}

export function surveyDepth({ xi, tolerance }: SpectrumTask): { faint: number; toInvert: boolean } {
  return { faint: Math.min(FAINT_FOR_CHECKS, xi ? 1 : tolerance / 10), toInvert: !xi };
}

export function solitonEnergy(boundStates: readonly BoundState[]): number {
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
