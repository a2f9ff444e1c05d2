import type { Sampling, Signal, Warning } from '@nft/core';
import { checkOptionNames, checkTolerance, rounded, timeGrid } from '@nft/core/internal';
import { engineFor } from '../engine.js';
import { pureSolitons } from './pure-solitons.js';
import { sortedSolitons, type PrescribedBoundState } from './solitons.js';
import { envelope } from './trials.js';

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

/**
 * Samples the focusing signal that has the given bound states and no radiation, so that b = 0 and
 * a = Π (ξ − λₖ)/(ξ − λₖ*) on the real axis. Costs O(K²) a sample for K solitons.
 */
export function multiSoliton(
  boundStates: readonly PrescribedBoundState[],
  options: MultiSolitonOptions,
): Synthesis {
  checkOptionNames(options, ['window', 'samples', 'tolerance']);
  const tolerance = checkTolerance(options.tolerance ?? 1e-8);
  const grid = timeGrid(options);
  const solitons = sortedSolitons(boundStates);
  const { q, rounding, conditioning } = pureSolitons(solitons, grid, tolerance, engineFor());
  const error = rounding + conditioning;
  // Samples that cancel exactly, as at the centre of an odd signal, have no peak but the error.
  const errorEstimate = error === 0 ? 0 : error / (envelope(q).peak || error);
  const warnings: Warning[] = [];
  if (errorEstimate > tolerance) {
    const isInData = conditioning > rounding;
    const cause = isInData
      ? 'The bound states, with their errors and their rounding, do not fix the signal any better'
      : 'Rounding errors grow with the number of solitons that overlap';
    warnings.push({
      code: isInData ? 'ill-conditioned' : 'tolerance-not-reached',
      message: `The samples may be wrong by ${rounded(errorEstimate)} of their peak, above the tolerance of ${rounded(tolerance)}. ${cause}; more samples will not help.`,
    });
  }
  return { q, t0: grid.t0, dt: grid.dt, errorEstimate, warnings };
}
