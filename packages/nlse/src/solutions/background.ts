/** Breathers and solitons on a plane, dn or cn wave. */
import { NftError, type Complex, type ComplexArray } from '@nft/core';
import {
  abs,
  at,
  cis,
  complex,
  distance,
  EPSILON,
  mul,
  rounded,
  scale,
  setAt,
} from '@nft/core/internal';
import { ellipticMode, stepsPerPeriod } from './elliptic-mode.js';
import { commonPeriod, extentOf } from './extent.js';
import { bandOf, type ExtendedTerms, type Field, type Grid } from './field.js';
import { planeMode, type Mode, type Vector } from './modes.js';
import { NO_SLIP, slipped, slips, type Slip } from './rounding.js';
import { motionOf, paceOf, type Seed } from './seed.js';
import { dressed } from './steps.js';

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

/** Empirical: the true error stays below this multiple of the largest change in the trials. */
const SAFETY = 6;

/** Few samples give few chances to see a change, so they get more trials. */
const TRIALS = 2;
const TRIALS_OF_FEW = 6;
const FEW = 64;

/** Taylor steps in the tables of all eigenvalues. */
const MOST_STEPS = 20_000;

export function onBackground(given: Dressing): Field {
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
    (trials[index] ??= eigenvalues.map(({ re, im }) =>
      modeOf(seed, complex(re * (1 + slip()), im * (1 + slip())), slip),
    ));

  return {
    kappa: 1,
    eigenvalues,
    period: commonPeriod(seed, modes),
    band: bandOf(seed.height, eigenvalues),
    extent: (z) => extentOf(dressing, modes, z),
    sample(grid, z) {
      const q = samplesOf(dressing, modes, grid, z, NO_SLIP);
      let change = EPSILON * highest;
      for (let index = 0; index < (grid.count < FEW ? TRIALS_OF_FEW : TRIALS); index++) {
        const other = samplesOf(dressing, trial(index), grid, z, slip);
        for (let n = 0; n < grid.count; n++) {
          change = Math.max(change, distance(at(q, n), at(other, n)));
        }
      }
      return { q, error: SAFETY * change < 2 * highest ? SAFETY * change : 2 * highest };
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

function samplesOf(
  { seed, terms, constituents }: Dressing,
  modes: readonly Mode[],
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
  const starts = constituents.map(({ lambda, ...shift }) => {
    const pace = paceOf(seed, terms, lambda);
    const size = 2 * pace.size * (Math.abs(z) + Math.abs(shift.z));
    const y = slipped(scale(pace.value, 2 * (z - shift.z)), size, slip);
    // An elliptic wave is not the same at all times, so it has no shift in t.
    const moved = seed.wave ? 0 : 2 * shift.z;
    const delay = shift.t + drift.value * moved;
    return { y, delay: delay + (Math.abs(shift.t) + drift.size * Math.abs(moved)) * slip() };
  });
  const vector = (n: number, k: number): Vector => {
    const v = modes[k].at(taus[n] - starts[k].delay, starts[k].y);
    if (slip === NO_SLIP) return v;
    const size = abs(v[0]) + abs(v[1]);
    return [slipped(v[0], size, slip), slipped(v[1], size, slip)];
  };
  const value = (n: number): number => seed.wave?.at(taus[n])[0] ?? seed.height;
  const eigenvalues = constituents.map(({ lambda }) => lambda);
  const q = dressed({ count, value, vector }, eigenvalues);
  const turn = cis(x * (rotation.value + rotation.size * slip()));
  for (let n = 0; n < count; n++) setAt(q, n, mul(at(q, n), turn));
  return q;
}
