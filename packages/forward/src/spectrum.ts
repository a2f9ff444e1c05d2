/** Runs the stages of the transform, for a signal and options that have been checked. */
import {
  NftError,
  type ContinuousSpectrum,
  type Interpolation,
  type Progress,
  type Signal,
  type Spectrum,
} from '@nft/core';
import { complexArray, LIMITS } from '@nft/core/internal';
import { continuousSpectrum, targetFor } from './continuous/continuous.js';
import { radiationEnergy } from './continuous/energy.js';
import { defaultGrid, survey } from './continuous/survey.js';
import { discreteSpectrum, noBoundStates } from './discrete/discrete.js';
import { tooManyBoundStates } from './discrete/search.js';
import { engineFor } from './engine.js';
import { judgedAgainst } from './methods/compare.js';
import type { ForwardMethod, ScatterOptions } from './methods/method.js';
import { readSamples } from './model/reading.js';
import { inCellUnits, type Samples } from './model/samples.js';
import { marginsOf } from './model/tails.js';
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

/** The error in ∫|q| that the model may add when bound states, which can be very sensitive, are wanted. */
const FULL_ACCURACY = 1e-15;

/** |b| below which the survey need not follow it, if it serves only the checks. */
const FAINT_FOR_CHECKS = 1e-6;

export function nonlinearSpectrum(signal: Signal, task: SpectrumTask): Spectrum {
  const { kappa, tolerance, only, interpolation, substitute, backend } = task;
  const engine = engineFor(backend, task.onProgress);
  const samples = inCellUnits(signal);
  const { dt, count } = samples;
  const searches = only !== 'continuous' && kappa === 1;
  if (searches && samples.area / Math.PI > LIMITS.boundStates) {
    throw tooManyBoundStates(samples.area / Math.PI);
  }
  const asked = only === 'discrete' ? new Float64Array(0) : task.xi;
  const target = Math.min(
    1e-3 * targetFor(tolerance, samples, asked?.length || count),
    searches ? FULL_ACCURACY : 1,
  );
  const reach = asked ? reachOf(asked, samples) : Infinity;
  const readingOptions = { interpolation, target, harmless: tolerance / 100, reach };
  const reading = readSamples(samples, readingOptions, engine.poly);
  const { model } = reading;
  const { cutOff, tails, faint: faintTails } = marginsOf(reading.tails, tolerance);

  const faint = Math.min(FAINT_FOR_CHECKS, asked ? 1 : tolerance / 10);
  const overview = asked && !searches && only ? undefined : survey(reading, kappa, faint, engine);
  const radiation = overview && radiationEnergy(reading, overview, kappa, engine);
  const discrete =
    searches && overview && radiation
      ? discreteSpectrum({ reading, survey: overview, radiation, tolerance, tails }, engine)
      : noBoundStates();

  const xi = asked ?? defaultGrid(overview!, reading);
  const doubt = reading.doubt(reachOf(xi, samples));
  let continuous = emptySpectrum();
  if (xi.length > 0) {
    const allDoubt = doubt + tails[0] + tails[1];
    continuous = continuousSpectrum(
      { samples, model, xi, kappa, tolerance, doubt: allDoubt, faintTails },
      engine,
    );
  }
  if (xi.length > 0 && substitute) {
    const result = substitute.scatter(signal, xi.slice(), { kappa, tolerance, backend });
    continuous = judgedAgainst(continuous, result, substitute.name);
  }

  const { boundStates } = discrete;
  const solitons = boundStates.reduce((sum, s) => sum + 4 * s.multiplicity * s.lambda.im, 0);
  const spectrum: Spectrum = {
    kappa,
    ...(only && { only }),
    grid: { t0: signal.t0, dt, count },
    method: task.method,
    interpolation: model.interpolation,
    continuous,
    boundStates,
    checks: {
      energy: {
        signal: model.energy / dt,
        continuous: radiation ? radiation.value / dt : null,
        discrete: only === 'continuous' ? null : solitons,
      },
      count: only === 'continuous' ? null : discrete.count,
    },
    warnings: [],
  };
  const sampling = {
    tolerance,
    cutOff,
    tails: tails[0] + tails[1],
    doubt: Math.max(doubt, discrete.doubt),
    reach: interpolation === 'step' || !asked ? 0 : reach,
  };
  spectrum.warnings.push(...samplingWarnings(reading, sampling));
  spectrum.warnings.push(
    ...resultWarnings(spectrum, discrete, tolerance, {
      cause: limitingCause(reading, sampling),
      byOtherMethod: substitute !== undefined,
    }),
  );
  return spectrum;
}

/** The largest |ξ| in cell units. */
function reachOf(xi: Float64Array, { dt, count, origin }: Samples): number {
  const largest = xi.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  if (largest * dt * (count + Math.abs(origin)) > 1e300) {
    throw new NftError(
      'limit-exceeded',
      `ξ = ${largest} is too large: the phase ξt overflows. Ask for smaller values.`,
    );
  }
  return largest * dt;
}

function emptySpectrum(): ContinuousSpectrum {
  return {
    xi: new Float64Array(0),
    a: complexArray(0),
    b: complexArray(0),
    reflection: complexArray(0),
    errorEstimate: 0,
    reflectionErrorEstimate: 0,
  };
}
