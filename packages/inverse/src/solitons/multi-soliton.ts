import { NftError, signalFromFunction, type Sampling, type Signal, type Warning } from '@nft/core';
import { checkOptionNames, checkTolerance, modulus, rounded, timeGrid } from '@nft/core/internal';
import { darboux } from './darboux.js';
import { sortedSolitons, type PrescribedBoundState, type Soliton } from './solitons.js';

export interface MultiSolitonOptions extends Sampling {
  /** A warning is given if the error estimate is above this. Default 1e-8. */
  tolerance?: number;
}

/** A signal built from a spectrum. */
export interface Synthesis extends Signal {
  /** The worst error of a sample, divided by the largest sample. */
  errorEstimate: number;
  warnings: Warning[];
}

/** Samples times pairs of solitons. This many take a few minutes. */
const MOST_STEPS = 1e10;

/** Empirical: the true error stays below this multiple of the largest change under noise. */
const SAFETY = 8;

/** One disturbed run of a single sample can come close by chance; this many do not. */
const FEWEST_TRIALS = 16;

/**
 * Samples the focusing signal that has the given bound states and no radiation, so that b = 0 and
 * a = Π (ξ − λₖ)/(ξ − λₖ*) on the real axis. Costs O(K²) a sample for K solitons.
 *
 * The only error is rounding, but many overlapping solitons amplify it. The estimate measures that
 * by a second run with disturbed rounding.
 */
export function multiSoliton(
  boundStates: readonly PrescribedBoundState[],
  options: MultiSolitonOptions,
): Synthesis {
  checkOptionNames(options, ['window', 'samples', 'tolerance']);
  const tolerance = checkTolerance(options.tolerance ?? 1e-8);
  const { count } = timeGrid(options);
  const solitons = sortedSolitons(boundStates);
  const zeros = solitons.reduce((sum, { slope }) => sum + (slope ? 2 : 1), 0);
  if ((Math.max(count, FEWEST_TRIALS) * zeros ** 2) / 2 > MOST_STEPS) {
    throw new NftError(
      'limit-exceeded',
      `${zeros} solitons at ${count} samples need more than ${rounded(MOST_STEPS)} steps. Use fewer of either.`,
    );
  }
  const signal = sample(solitons, options);
  const errorEstimate = amplifiedRounding(signal, solitons, options);
  const warnings: Warning[] = [];
  if (errorEstimate > tolerance) {
    warnings.push({
      code: 'tolerance-not-reached',
      message: `The samples may be wrong by ${rounded(errorEstimate)} of their peak, above the tolerance of ${rounded(tolerance)}. Rounding errors grow with the number of solitons that overlap and with their distance from t = 0; more samples will not help.`,
    });
  }
  return { ...signal, errorEstimate, warnings };
}

function sample(solitons: Soliton[], sampling: Sampling, noise?: () => number): Signal {
  const q = darboux(solitons, noise);
  return signalFromFunction((t) => {
    const value = q(t);
    if (Number.isFinite(value.re + value.im)) return value;
    throw new NftError(
      'invalid-spectrum',
      `At t = ${t} the solitons are beyond the range of a double. Change the unit of time, so that the eigenvalues are nearer to 1.`,
    );
  }, sampling);
}

function amplifiedRounding(signal: Signal, solitons: Soliton[], sampling: Sampling): number {
  const { re, im } = signal.q;
  const noise = noiseSource();
  let peak = 0;
  let change = 0;
  for (let trials = 0; trials < FEWEST_TRIALS; trials += re.length) {
    const disturbed = sample(solitons, sampling, noise).q;
    for (let n = 0; n < re.length; n++) {
      peak = Math.max(peak, modulus(re[n], im[n]));
      change = Math.max(change, modulus(re[n] - disturbed.re[n], im[n] - disturbed.im[n]));
    }
  }
  // Samples that cancel exactly, as at the centre of an odd signal, have no peak but the noise.
  const relative = change === 0 ? 0 : change / (peak || change);
  return SAFETY * (relative + Number.EPSILON);
}

/** Numbers in [−1, 1] from Marsaglia's xorshift, with a fixed seed so that results repeat. */
function noiseSource(): () => number {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}
