/**
 * The spectrum of v′ = [[−iξ, q], [r, iξ]] v for any r. Scaling q by 1/s and r by s only scales b and b̄,
 * so the two are brought to one size. They are read like two polarisations, q and r*.
 */
import type { ComplexArray, EnergyCheck, Signal, Spectrum } from '@nft/core';
import { modulus } from '@nft/core/internal';
import { radiationEnergy } from '../continuous/energy.js';
import { defaultGrid, survey } from '../continuous/survey.js';
import { noBoundStates, type DiscreteSpectrum } from '../discrete/discrete.js';
import type { Engine } from '../engine.js';
import { freeSystem, symmetricSystem, transferOnAxis, type System } from '../general/transfer.js';
import { readDual } from '../manakov/reading.js';
import { dualMargins, type DualMargins } from '../manakov/samples.js';
import { scaledModel } from '../model/model.js';
import type { Reading, ReadingOptions } from '../model/reading.js';
import { analyse, gridOf, surveyDepth, type SpectrumTask } from '../spectrum.js';
import { halfBand, jointBand, transfersOf, type Half, type Transfers } from './band.js';
import { aknsBoundStates } from './bound-states.js';
import { overlap } from './overlap.js';

/** q and r of the AKNS system, on one time axis. */
export interface AknsSignal extends Signal {
  r: ComplexArray;
}

interface Problem {
  grid: Spectrum['grid'];
  margins: DualMargins;
  balance: number;
}

/** What the two halves share. */
interface Shared {
  reading: Reading;
  system: System;
  transfers: Transfers;
}

interface Overview {
  xi: Float64Array;
  energy: EnergyCheck;
  halves: DiscreteSpectrum[];
}

export function aknsSpectrum(signal: AknsSignal, task: SpectrumTask): Spectrum {
  const { q, r, t0, dt } = signal;
  const balance = balanceOf(signal);
  const balanced = {
    q: { re: q.re.map((x) => x / balance), im: q.im.map((x) => x / balance) },
    q2: { re: r.re.map((x) => x * balance), im: r.im.map((x) => -x * balance) },
  };
  const grid = gridOf(signal);
  const margins = dualMargins({ ...balanced, t0, dt }, task.tolerance);
  const problem = { grid, margins, balance };
  let shared: Shared | undefined;
  let whole: Overview | undefined;
  const [upper, lower] = ([1, -1] as const).map((half: Half) => {
    const read = (options: ReadingOptions, engine: Engine): Reading => {
      const { reading, system, transfers } = (shared ??= readPair(margins, options, engine));
      const unit = balance ** -half;
      return {
        ...reading,
        coupled: {
          system,
          band: (asked, accuracy) => halfBand(system, transfers(asked, accuracy), half, unit),
        },
      };
    };
    const { spectrum } = analyse(
      {
        grid,
        margins,
        read,
        overview: (_, own, engine) => {
          whole ??= overview(problem, shared!, own, engine);
          return { ...whole, discrete: whole.halves[half === 1 ? 0 : 1] };
        },
      },
      task,
    );
    return spectrum;
  });
  const own = lower.warnings
    .filter(({ message }) => !upper.warnings.some((known) => known.message === message))
    .map(({ code, message }) => ({ code, message: `In the lower half (ā and b̄): ${message}` }));
  const { continuous, boundStates, checks } = lower;
  return {
    ...upper,
    lower: { continuous, boundStates, count: checks.count },
    warnings: [...upper.warnings, ...own],
  };
}

/** A weak pair is scaled only as far as brings both areas to 1, since scaling b back scales its error too. */
function balanceOf({ q, r, dt }: AknsSignal): number {
  const [upper, lower] = [q, r].map(({ re, im }) => {
    let [peak, area] = [0, 0];
    for (let n = 0; n < re.length; n++) {
      peak = Math.max(peak, modulus(re[n], im[n]));
      area += modulus(re[n], im[n]) * dt;
    }
    return { peak, area };
  });
  if (upper.area * lower.area < 1) return Math.min(Math.max(1, upper.area), 1 / lower.area);
  return Math.sqrt(upper.peak) / Math.sqrt(lower.peak);
}

function readPair(margins: DualMargins, options: ReadingOptions, engine: Engine): Shared {
  const pair = readDual(margins, -1, options, engine.poly);
  const [q, conjugate] = pair.coupled!.system.q;
  const [r] = symmetricSystem([conjugate], -1).r;
  const system = freeSystem([q], [r]);
  const transfers = transfersOf(system, engine);
  const reading: Reading = {
    ...pair,
    coupled: {
      system,
      energy: 0 - overlap(q, r),
      band: (asked, accuracy, _, factor) => {
        const own =
          factor === 1 ? system : freeSystem([scaledModel(q, factor)], [scaledModel(r, factor)]);
        return jointBand(transferOnAxis(own, asked, accuracy, engine));
      },
    },
  };
  return { reading, system, transfers };
}

/** The trace formula is −Re ∫ qr dt = −(1/π) ∫ ln|aā| dξ + 2 Σ |Im λ|, over both half planes. */
function overview(
  { grid, margins, balance }: Problem,
  { reading, system }: Shared,
  task: SpectrumTask,
  engine: Engine,
): Overview {
  const { xi, only, tolerance } = task;
  const signal = (reading.coupled?.energy ?? 0) / grid.dt;
  const none = [noBoundStates(), noBoundStates()];
  if (xi && only === 'continuous')
    return { xi, energy: { signal, continuous: null, discrete: null }, halves: none };

  const found = survey(reading, -1, surveyDepth(task), engine);
  const radiation = radiationEnergy(reading, found, -1, engine);
  const search = { reading, survey: found, radiation, tolerance, margins, system, balance };
  const halves =
    only === 'continuous' ? none : aknsBoundStates({ ...search, parts: margins.parts }, engine);
  const discrete = halves
    .flatMap(({ boundStates }) => boundStates)
    .reduce((sum, { multiplicity, lambda }) => sum + 2 * multiplicity * Math.abs(lambda.im), 0);
  return {
    xi: xi ?? defaultGrid(found, grid.count, grid.dt),
    energy: {
      signal,
      continuous: radiation.value / grid.dt,
      discrete: only === 'continuous' ? null : discrete,
    },
    halves,
  };
}
