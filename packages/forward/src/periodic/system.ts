/** From a signal and the name of its equation to the linear system over one period, in cell units. */
import type { ComplexArray, Equation, Kappa, Signal } from '@nft/core';
import { at, cis, complexArray, mul, setAt } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import {
  freeSystem,
  schrodingerSystem,
  symmetricSystem,
  type System,
} from '../general/transfer.js';
import { scaledModel } from '../model/model.js';
import { readSamples, type Reading } from '../model/reading.js';
import { inCellUnits, type Samples } from '../model/samples.js';
import { staircaseDoubt } from '../model/steps.js';
import { potentialsOf, type PotentialTask } from './potentials.js';
import { seamOf } from './seam.js';

export interface SystemTask extends PotentialTask {
  kappa?: Kappa;
  phase: number | 'auto';
}

export interface PeriodicSystem {
  core: System;
  /** Of q, and then of a free r. */
  readings: Reading[];
  length: number;
  dt: number;
  /** θ. It is taken out of the samples, which adds `shift` to λ, or else out of M, as `turn`. */
  phase: number;
  shift: number;
  turn: number;
  /** The core has q/balance and r·balance, which are of a like size. */
  balance: number;
  /** About the largest √|qr|, and a bound on |Im λ| in the main spectrum. */
  peak: number;
  height: number;
  /** Whether Δ is real on the real axis, and whether it is between −1 and 1 all along it. */
  mirrored: boolean;
  unitary: boolean;
  /** ∫|q| and ∫|r| in the core. */
  areas: [number, number];
  /** ∫|δq| in the core, from not knowing what lies between the samples, for |Re λ| ≤ reach. */
  doubt(reach: number): number;
  /** How far the field of a Gordon equation is from joining its own start, if it does not. */
  fieldJump?: number;
}

/** The error in ∫|q| that a model may add. Telling a narrow gap from a double point needs every digit. */
const FULL_ACCURACY = 1e-15;

export function periodicSystem(
  signal: Signal & { r?: ComplexArray },
  task: SystemTask,
  engine: Engine,
): PeriodicSystem {
  const { equation, tolerance, interpolation } = task;
  const { dt } = signal;
  const potentials = potentialsOf(signal, task, engine.poly);
  const given = potentials.signals.map((q) => inCellUnits({ q, t0: 0, dt }));
  const length = given[0].count;
  const phase = task.phase === 'auto' ? phaseOf(given[0]) : task.phase;
  // Turning the samples would make ramps of steps.
  const isSteps = (samples: Samples): boolean =>
    interpolation === 'step' || (interpolation === 'auto' && staircaseDoubt(samples) < Infinity);
  const turn = given.every(isSteps) ? phase : 0;
  const readings = given.map((samples, index) => {
    const q = untwisted(samples.q, index === 0 ? phase - turn : turn - phase);
    const target = Math.max(
      1e-290,
      FULL_ACCURACY * Math.min(samples.area, weightOf(samples, equation)),
    );
    const harmless = (tolerance / 100) * Math.min(samples.area, weightOf(samples, equation));
    const options = { interpolation, target, harmless, reach: Infinity };
    return readSamples({ ...samples, q }, options, engine.poly);
  });
  const coupling = couplingOf(readings, task);
  const { balance, core } = coupling;
  const shift = (phase - turn) / (2 * length);
  const doubt = (reach: number): number =>
    readings.reduce(
      (sum, reading, index) => sum + reading.doubt(reach) * (index === 0 ? 1 / balance : balance),
      core.dropped + potentials.doubt,
    );
  return {
    ...coupling,
    readings,
    length,
    dt,
    phase,
    shift,
    turn,
    doubt,
    fieldJump: potentials.fieldJump,
  };
}

/** The ∫|δq| that changes M by about 1. */
function weightOf({ peak, count }: Samples, equation: Equation): number {
  return equation === 'kdv' ? Math.max(Math.sqrt(peak), 1 / count) : 1;
}

function phaseOf(samples: Samples): number {
  const { jump, error, phase } = seamOf(samples);
  return jump <= error + 1e-13 * samples.peak ? 0 : phase;
}

/** The samples times e^{−iθt/ℓ}, with t counted from the start of the window. */
export function untwisted(q: ComplexArray, phase: number): ComplexArray {
  if (phase === 0) return q;
  const count = q.re.length;
  const result = complexArray(count);
  for (let n = 0; n < count; n++)
    setAt(result, n, mul(at(q, n), cis((-phase * (n + 0.5)) / count)));
  return result;
}

type Coupling = Pick<
  PeriodicSystem,
  'core' | 'balance' | 'peak' | 'height' | 'mirrored' | 'unitary' | 'areas'
>;

function couplingOf([first, second]: Reading[], { equation, kappa = 1 }: SystemTask): Coupling {
  const { model, samples } = first;
  const { count, area, peak } = samples;
  const span = { start: 0, end: count };
  const powerOfTwo = (size: number): number => 2 ** Math.round(Math.log2(size));
  if (equation === 'kdv') {
    const balance = powerOfTwo(weightOf(samples, equation));
    return {
      core: schrodingerSystem(model, balance, span),
      balance,
      peak: Math.sqrt(peak),
      height: Math.sqrt(model.bound),
      mirrored: true,
      unitary: false,
      areas: [area / balance, balance * count],
    };
  }
  if (equation === 'akns') {
    const other = second.samples;
    const ratio =
      peak > 0 && other.peak > 0
        ? Math.sqrt(peak) / Math.sqrt(other.peak)
        : Math.max(1, area) / Math.max(1, other.area);
    const balance = powerOfTwo(ratio);
    const [q, r] = [scaledModel(model, 1 / balance), scaledModel(second.model, balance)];
    return {
      core: freeSystem([q], [r], span),
      balance,
      peak: Math.sqrt(peak) * Math.sqrt(other.peak),
      height: Math.sqrt(q.bound) * Math.sqrt(r.bound),
      mirrored: false,
      unitary: false,
      areas: [area / balance, other.area * balance],
    };
  }
  return {
    core: symmetricSystem([model], kappa, span),
    balance: 1,
    peak,
    height: kappa === 1 ? model.bound : 0,
    mirrored: true,
    unitary: kappa === 1,
    areas: [area, area],
  };
}
