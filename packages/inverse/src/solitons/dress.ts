/** Solitons on radiation, in the precision that they need. */
import type { ComplexArray, Signal } from '@nft/core';
import type { Engine } from '../engine.js';
import type { Precision } from '../kernels/kernels.js';
import type { Noise } from '../noise.js';
import { stepCount, stepSeconds, VECTOR_SECONDS } from './steps.js';
import { dressedComb } from './dressed-comb.js';
import { crowding } from './residues.js';
import { Rows, UNITS } from './rows.js';
import type { Soliton } from './solitons.js';
import {
  envelope,
  firmNoise,
  largestChange,
  largestError,
  MOST_SECONDS,
  outOfRange,
  probes,
  roundingFrom,
  tooMuchWork,
} from './trials.js';

const PROBES = 96;

/**
 * The phases of the trials' probes. Double-double only shows rounding with many solitons, whose
 * disturbances cannot all cancel by chance, so one trial does.
 */
const TRIALS: Record<Precision, number[]> = { double: [0.25, 0.75], 'double-double': [0.5] };

/** Amplified past this, rounding errors come in narrow spikes, so a trial takes every node. */
const SPIKY = 1e-14;

/** The lattice indices first + k·stride, for k = 0 … count − 1. The stride is at least 1. */
export interface Nodes {
  first: number;
  stride: number;
  count: number;
}

export interface Dressed {
  q: ComplexArray;
  /** An estimate of the absolute error that rounding left. */
  rounding: number;
}

/**
 * Adds solitons to a comb, which has kicks dt·q at the times t0 + n·dt and is zero beyond them. The
 * result is the whole signal at the nodes, which may lie anywhere. Against the dressed smooth seed
 * its error is a series in dt², which starts to converge once dt · Σ Im λ is about 3.
 *
 * Double precision is used if its rounding is below `allowed`, and double-double otherwise.
 */
export function dress(
  seed: Signal,
  solitons: readonly Soliton[],
  nodes: Nodes,
  allowed: number,
  engine: Engine,
): Dressed {
  const seconds = (precision: Precision): number => {
    // Up to three sweeps and the steps, and about as much again for the trials.
    const sweeps = 3 * seed.q.re.length * stepCount(solitons) * VECTOR_SECONDS[precision];
    return 2 * engine.kernels.slowness * (sweeps + stepSeconds(solitons, nodes.count, precision));
  };
  if (seconds('double') > MOST_SECONDS) throw tooMuchWork(solitons, nodes.count, seconds('double'));
  const indices = new Float64Array(nodes.count).map((_, k) => nodes.first + k * nodes.stride);
  const amplification = crowding(solitons);
  const seedPeak = envelope(seed).peak;

  const attempt = (precision: Precision): Dressed => {
    const noise = firmNoise();
    let runs = 0;
    const at = (where: Float64Array, disturbance?: Noise): ComplexArray => {
      const run = runs++;
      const report = (done: number): void =>
        engine.report('solitons', (run + done) / (1 + TRIALS[precision].length));
      return engine.kernels.withRows(precision, (kernels) =>
        dressedComb(new Rows(kernels, precision, disturbance), seed, solitons, where, report),
      );
    };
    const q = at(indices);
    const shape = envelope({ q });
    if (shape.peak === Infinity) return { q, rounding: Infinity };
    const takesAll = UNITS[precision] * amplification > SPIKY && nodes.count > PROBES;
    const changes = TRIALS[precision].map((phase, trial) => {
      const tried = takesAll && trial === 0 ? [...indices.keys()] : probes(shape, PROBES, phase);
      const again = at(new Float64Array(tried.map((k) => indices[k])), noise);
      return largestChange({ q }, tried, { q: again });
    });
    const rounding = roundingFrom(Math.max(...changes), shape.peak + seedPeak);
    return { q, rounding: Math.min(rounding, largestError(solitons)) };
  };

  const mayWiden = seconds('double-double') <= MOST_SECONDS;
  const isHopeless = UNITS.double * amplification * seedPeak > 20 * allowed;
  let best = mayWiden && isHopeless ? undefined : attempt('double');
  if (!best || (mayWiden && best.rounding > allowed)) best = attempt('double-double');
  if (best.rounding === Infinity) throw outOfRange();
  return best;
}
