/** Breathers and solitons on a plane, dn or cn wave. */
import { NftError, type Complex, type ComplexArray } from '@nft/core';
import {
  abs,
  at,
  cis,
  complex,
  dd,
  distance,
  EPSILON,
  mul,
  rounded,
  scale,
  setAt,
} from '@nft/core/internal';
import { peakOf } from '../fields.js';
import { ellipticMode, stepsPerPeriod } from './elliptic-mode.js';
import { commonPeriod, extentOf } from './extent.js';
import { bandOf, type ExtendedTerms, type Field, type Grid, type Sampled } from './field.js';
import { planeMode, type Mode, type Vector } from './modes.js';
import { NO_SLIP, slipped, slips, type Slip } from './rounding.js';
import { motionOf, paceOf, paceTerms, type Seed } from './seed.js';
import { dressed, type Undressed } from './steps.js';
import { wideVector, type WideVector } from './wide-plane.js';

/** An eigenvalue, and the place at which its vector has equal components. */
export interface Constituent {
  lambda: Complex;
  z: number;
  t: number;
}

export interface Dressing {
  seed: Seed;
  terms: Required<ExtendedTerms>;
  constituents: readonly Constituent[];
}

/** For each eigenvalue, its vector as a function of τ. */
interface Vectors {
  precision: Undressed['precision'];
  eigenvalues: readonly Complex[];
  vectors: ((tau: number) => Vector | WideVector)[];
}

/** Empirical: the true error stays below this multiple of the largest change in the trials. */
const SAFETY = 6;

/** Few samples give few chances to see a change, so they get more trials. */
const TRIALS = 2;
const TRIALS_OF_FEW = 6;
const FEW = 64;

/** Taylor steps in the tables of all eigenvalues. */
const MOST_STEPS = 20_000;

/** Samples times eigenvalues that double-double is tried for. They take about a minute. */
const MOST_WIDE = 2e6;

export function onBackground(given: Dressing, tolerance: number): Field {
  // By falling Im λ, the order in which the steps are most stable.
  const constituents = [...given.constituents].sort((x, y) => y.lambda.im - x.lambda.im);
  const dressing = { ...given, constituents };
  const { seed } = dressing;
  const eigenvalues = constituents.map(({ lambda }) => lambda);
  checkSteps(seed, eigenvalues);
  const modes = eigenvalues.map((lambda) => modeOf(seed, lambda, NO_SLIP));
  const highest = eigenvalues.reduce((sum, { im }) => sum + 2 * im, seed.height);

  const slip = slips();
  const trials: Mode[][] = [];
  const trial = (index: number): Mode[] =>
    (trials[index] ??= eigenvalues.map((one) => modeOf(seed, movedSlightly(one, slip), slip)));

  /** `vectorsOf` takes the number of a trial, or nothing for the result itself. */
  const judged = (grid: Grid, z: number, vectorsOf: (index?: number) => Vectors): Sampled => {
    const q = samplesOf(dressing, vectorsOf(), grid, z, NO_SLIP);
    let change = EPSILON * highest;
    for (let index = 0; index < (grid.count < FEW ? TRIALS_OF_FEW : TRIALS); index++) {
      const other = samplesOf(dressing, vectorsOf(index), grid, z, slip);
      for (let n = 0; n < grid.count; n++) {
        change = Math.max(change, distance(at(q, n), at(other, n)));
      }
    }
    return { q, error: SAFETY * change < 2 * highest ? SAFETY * change : 2 * highest };
  };

  return {
    kappa: 1,
    eigenvalues,
    period: commonPeriod(seed, modes),
    band: bandOf(seed.height, eigenvalues),
    extent: (z) => extentOf(dressing, modes, z),
    sample(grid, z) {
      const plain = judged(grid, z, (index) =>
        index === undefined
          ? plainVectors(dressing, modes, z, NO_SLIP)
          : plainVectors(dressing, trial(index), z, slip),
      );
      const mayGain = !seed.wave && modes.length > 1 && grid.count * modes.length <= MOST_WIDE;
      if (!mayGain || plain.error <= tolerance * peakOf([plain.q])) return plain;
      const wide = judged(grid, z, (index) =>
        wideVectors(dressing, z, index === undefined ? NO_SLIP : slip),
      );
      return Number.isFinite(peakOf([wide.q])) ? wide : plain;
    },
  };
}

export function modeOf(seed: Seed, lambda: Complex, slip: Slip): Mode {
  return seed.wave ? ellipticMode(seed, seed.wave, lambda, slip) : planeMode(lambda, slip);
}

function checkSteps({ wave }: Seed, eigenvalues: readonly Complex[]): void {
  const steps = wave ? eigenvalues.reduce((sum, one) => sum + stepsPerPeriod(wave, one), 0) : 0;
  if (steps <= MOST_STEPS) return;
  throw new NftError(
    'limit-exceeded',
    `These eigenvalues need ${rounded(steps)} steps over a period of the seed, above the limit of ${MOST_STEPS}. Use fewer or smaller ones.`,
  );
}

function movedSlightly({ re, im }: Complex, slip: Slip): Complex {
  return complex(re * (1 + slip()), im * (1 + slip()));
}

/** An elliptic wave is not the same at all times, so it has no shift in t. */
function delayOf({ seed, terms }: Dressing, { z, t }: Constituent, slip: Slip): number {
  const { drift } = motionOf(seed, terms);
  const x = seed.wave ? 0 : 2 * z;
  return t + drift.value * x + (Math.abs(t) + drift.size * Math.abs(x)) * slip();
}

function plainVectors(dressing: Dressing, modes: readonly Mode[], z: number, slip: Slip): Vectors {
  const { seed, terms, constituents } = dressing;
  const vectors = constituents.map((one, k) => {
    const pace = paceOf(seed, terms, one.lambda);
    const travel = 2 * pace.size * (Math.abs(z) + Math.abs(one.z));
    const y = slipped(scale(pace.value, 2 * (z - one.z)), travel, slip);
    const delay = delayOf(dressing, one, slip);
    return (tau: number): Vector => {
      const v = modes[k].at(tau - delay, y);
      if (slip === NO_SLIP) return v;
      const size = abs(v[0]) + abs(v[1]);
      return [slipped(v[0], size, slip), slipped(v[1], size, slip)];
    };
  });
  return { precision: 'double', eigenvalues: constituents.map(({ lambda }) => lambda), vectors };
}

function wideVectors(dressing: Dressing, z: number, slip: Slip): Vectors {
  const { seed, terms, constituents } = dressing;
  const pace = paceTerms(seed, terms).map(({ value, size }) => value + size * slip());
  const eigenvalues = constituents.map(({ lambda }) => movedSlightly(lambda, slip));
  const vectors = constituents.map((one, k) => {
    const x = { re: dd.sum(2 * z, -2 * one.z * (1 + slip())), im: dd.ZERO };
    return wideVector(eigenvalues[k], pace, x, delayOf(dressing, one, slip), slip);
  });
  return { precision: 'double-double', eigenvalues, vectors };
}

function samplesOf(
  { seed, terms }: Dressing,
  { precision, eigenvalues, vectors }: Vectors,
  { t0, dt, count }: Grid,
  z: number,
  slip: Slip,
): ComplexArray {
  const { drift, rotation } = motionOf(seed, terms);
  const x = 2 * z;
  const reach = Math.max(Math.abs(t0), Math.abs(t0 + (count - 1) * dt)) + Math.abs(x) * drift.size;
  const taus = new Float64Array(count).map(
    (_, n) => t0 + n * dt + drift.value * x + reach * slip(),
  );
  const value = (n: number): number => seed.wave?.at(taus[n])[0] ?? seed.height;
  const q = dressed(
    { count, precision, value, vector: (n, k) => vectors[k](taus[n]) },
    eigenvalues,
  );
  const turn = cis(x * (rotation.value + rotation.size * slip()));
  for (let n = 0; n < count; n++) setAt(q, n, mul(at(q, n), turn));
  return q;
}
