/**
 * The spectrum of the Korteweg–de Vries equation, from y″ + (q + ξ²)y = 0. The stages see the signal
 * q/c, for a wavenumber c near √max|q|, whose area is a pure number like that of any other signal.
 */
import { NftError, type EnergyCheck, type Signal, type Spectrum, type Warning } from '@nft/core';
import { abs, at, LIMITS, rounded } from '@nft/core/internal';
import { prepareBand } from '../continuous/band.js';
import { radiationEnergy, type Integral } from '../continuous/energy.js';
import { defaultGrid, survey, type Survey } from '../continuous/survey.js';
import {
  checkSearchWork,
  concluded,
  noBoundStates,
  searcherOf,
  traceHolds,
  type DiscreteSpectrum,
} from '../discrete/discrete.js';
import { tooManyBoundStates } from '../discrete/search.js';
import type { Engine } from '../engine.js';
import { schrodingerSystem } from '../general/transfer.js';
import { marginsOf, type Margins } from '../model/margins.js';
import { scaledModel } from '../model/model.js';
import { readSamples, type Reading, type ReadingOptions } from '../model/reading.js';
import { inCellUnits, type Samples } from '../model/samples.js';
import { analyse, gridOf, surveyDepth, type Overview, type SpectrumTask } from '../spectrum.js';
import { kdvBand } from './band.js';
import { countWaves, matchWaves, onAxis } from './bound-states.js';
import { POLE } from './points.js';

interface Problem {
  grid: Spectrum['grid'];
  margins: Margins;
  /** c, in cell units. */
  wavenumber: number;
}

/** ∫|q| dt times the window's length, below which the checks need no more than the Fourier transform. */
const FAINT = 1e-8;

/** The signal is real. */
export function kdvSpectrum(signal: Signal, task: SpectrumTask): Spectrum {
  const { q, dt } = signal;
  const grid = gridOf(signal);
  const peak = q.re.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const wavenumber = Math.max(Math.sqrt(peak) * dt, 1 / grid.count);
  const scaled = { re: q.re.map((value) => (value * dt) / wavenumber), im: q.im };
  const margins = marginsOf(inCellUnits({ ...signal, q: scaled }), task.tolerance);
  if (task.only !== 'continuous') checkDepth(margins.samples, wavenumber);
  const problem = { grid, margins, wavenumber };
  const { spectrum } = analyse(
    {
      grid,
      margins,
      read: (options, engine) => readPotential(problem, options, engine),
      overview: (reading, own, engine) => overview(problem, reading, own, engine),
    },
    task,
  );
  return {
    ...spectrum,
    warnings: [...spectrum.warnings, ...warningsAtZero(spectrum, wavenumber / dt, task.tolerance)],
  };
}

function readPotential(
  { margins, wavenumber }: Problem,
  options: ReadingOptions,
  { poly }: Engine,
): Reading {
  // Near ξ = 0, a magnifies every change of q.
  const finer = { target: options.target / 100, harmless: options.harmless / 100 };
  const reading = readSamples(margins.samples, { ...options, ...finer }, poly);
  const model = scaledModel(reading.model, wavenumber);
  const tails = margins.doubt[0] + margins.doubt[1] + margins.added;
  const blur = Math.min(1e-8, reading.doubt(0)) + reading.model.dropped + tails;
  const isFaint = margins.samples.area * wavenumber * margins.samples.count < FAINT;
  return {
    ...reading,
    coupled: {
      system: schrodingerSystem(model, wavenumber),
      // A weak signal scatters like its Fourier transform, and so gives the same energy in any equation.
      band: (asked, accuracy, engine, factor) =>
        factor === 1 && !(isFaint && accuracy.rough)
          ? kdvBand({ model, wavenumber, blur }, asked, accuracy, engine)
          : prepareBand(scaledModel(reading.model, factor), asked, accuracy, engine),
      match: matchWaves,
      pointwise: true,
    },
  };
}

/** The trace formula is ∫q² dt = (8/π) ∫ ξ² ln|a| dξ + (16/3) Σ (Im λ)³. */
function overview(
  problem: Problem,
  reading: Reading,
  task: SpectrumTask,
  engine: Engine,
): Overview {
  const { grid, wavenumber } = problem;
  const { xi, only } = task;
  const unit = (wavenumber / grid.dt) ** 2 / grid.dt;
  const energy: EnergyCheck = {
    signal: reading.model.energy * unit,
    continuous: null,
    discrete: null,
  };
  if (!Number.isFinite(energy.signal)) {
    throw new NftError(
      'limit-exceeded',
      `With a step of ${grid.dt}, ∫q² dt overflows. Rescale the time.`,
    );
  }
  if (xi && only === 'continuous') return { xi, energy, discrete: noBoundStates() };

  const found = survey(reading, -1, surveyDepth(task), engine);
  const radiation = radiationEnergy(reading, found, -1, engine);
  const discrete =
    only === 'continuous'
      ? noBoundStates()
      : boundStates(problem, reading, radiation, task, engine);
  energy.continuous = radiation.value * unit;
  if (only !== 'continuous') {
    energy.discrete = discrete.boundStates.reduce(
      (sum, { multiplicity, lambda }) => sum + (16 / 3) * multiplicity * lambda.im ** 3,
      0,
    );
  }
  return { xi: xi ?? gridBesideZero(found, grid), energy, discrete };
}

/** Refuses early a hump with too many bound states, by the WKB estimates of their number and their sum. */
function checkDepth(samples: Samples, wavenumber: number): void {
  let [number, heights] = [0, 0];
  for (const value of samples.q.re) {
    number += Math.sqrt(Math.max(0, value * wavenumber)) / Math.PI;
    heights += Math.max(0, value * wavenumber) / 4;
  }
  if (number > LIMITS.boundStates) throw tooManyBoundStates(number);
  checkSearchWork(heights, samples.count);
  if (samples.area / Math.PI <= LIMITS.boundStates) return;
  throw new NftError(
    'limit-exceeded',
    `The signal is too strong: ∫√|q| dt is above ${rounded(samples.area)}. Check that q and t are in normalised units.`,
  );
}

function boundStates(
  { margins, wavenumber }: Problem,
  reading: Reading,
  radiation: Integral,
  { tolerance }: SpectrumTask,
  engine: Engine,
): DiscreteSpectrum {
  const { samples, model } = reading;
  if (!samples.q.re.some((value) => value > 0)) return noBoundStates();
  // No eigenvalue lies higher than √max q, or than half of ∫|q|.
  const highest = Math.min(
    Math.sqrt(wavenumber * Math.min(model.bound, 2 * samples.peak)),
    wavenumber * samples.area,
  );
  const height = 1.05 * highest + 1 / (model.end - model.start);
  const { searchIn, describe } = searcherOf({ reading, tolerance, margins }, 0, engine);
  const doubt = { inside: Math.min(reading.doubt(0), 1e-6) + model.dropped, tails: margins.doubt };
  const findings = searchIn(
    { centre: 0, half: height / 4, height },
    {
      unsure: 0,
      count: (tiles, region, duration, insist) =>
        countWaves(tiles, region, duration, insist, doubt),
    },
  );
  const balanced = traceHolds(
    reading,
    radiation,
    findings.states,
    (y) => ((16 / 3) * y ** 3) / wavenumber ** 2,
  );
  return concluded({ ...findings, realZero: undefined }, balanced, reading, (state) =>
    onAxis(describe(state)),
  );
}

/** The default grid of the other equations, made even and moved by half a step. */
function gridBesideZero(found: Survey, { count, dt }: Spectrum['grid']): Float64Array {
  const reach = Math.max(-found.extent.from, found.extent.to);
  const whole = defaultGrid({ ...found, extent: { from: -reach, to: reach } }, count, dt);
  return whole.subarray(1).map((x, k) => (x + whole[k]) / 2);
}

function warningsAtZero(
  { continuous, checks }: Spectrum,
  wavenumber: number,
  tolerance: number,
): Warning[] {
  const warnings: Warning[] = [];
  const floor = checks.count?.floor ?? 0;
  if (floor > Math.max(tolerance, 1e-6 * wavenumber)) {
    warnings.push({
      code: 'near-real-zero',
      message: `The signal is on the verge of a further bound state: one below Im λ = ${rounded(floor)} can be neither found nor ruled out.`,
    });
  }
  if (
    continuous.xi.some(
      (_, k) =>
        Math.abs(abs(at(continuous.a, k)) / POLE - 1) < 1e-9 &&
        Math.abs(continuous.xi[k]) < 1e-100 * wavenumber,
    )
  ) {
    warnings.push({
      code: 'out-of-range',
      message:
        'a and b have a pole at ξ = 0, as they do for most KdV signals. There both are scaled down to |a| = 1e150; the reflection, −1, is unaffected.',
    });
  }
  return warnings;
}
