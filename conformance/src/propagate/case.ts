/** The format of `cases/reference.json`. A complex number is [re, im]. */
import { signalFromFunction, type Kappa, type Sampling, type Signal } from '@nft/core';
import { parseExpression } from '@nft/expression';
import type { Fibre, FibreScales, Invariants } from '@nft/nlse';
import type { Pair } from '../forward/case.js';
import reference from './cases/reference.json' with { type: 'json' };
import type { Problem } from './solver.js';

/** A number, or a formula without a variable. */
type Constant = number | string;

export interface Start {
  id: string;
  /** The signal, as a formula in `t`. It is periodic over the window. */
  q: string;
  window: [Constant, Constant];
  samples: number;
  kappa: Kappa;
  distance: Constant;
  equation?: 'hirota' | 'sasa-satsuma';
  coefficient?: number;
}

/** The field at the distance is the formula `expectedQ`, or is known at some `points`. */
export interface FieldCase extends Start {
  about: string;
  expectedQ?: string;
  points?: { t: number; q: Pair }[];
  /** Of the points, over the peak. */
  uncertainty?: number;
}

export interface InvariantCase extends Start {
  invariants: Omit<Invariants, 'energy'>;
}

/** The bounds are on the largest Fourier amplitude whose index is no multiple of `periods`. */
export interface PruningCase extends Start {
  periods: number;
  unprunedAtLeast: number;
  prunedAtMost: number;
}

export interface FibreCase {
  id: string;
  fibre: Fibre;
  time: number;
  /** The D that belongs to the fibre's β₂. */
  dispersion: number;
  scales: Partial<FibreScales>;
}

// JSON modules have no tuples or literal types.
export const CASES = reference as unknown as {
  fields: FieldCase[];
  invariants: InvariantCase[];
  pruning: PruningCase[];
  fibres: FibreCase[];
};

function valueOf(constant: Constant): number {
  return typeof constant === 'number' ? constant : parseExpression(constant).real(0);
}

export function samplingOf({ window, samples }: Start): Sampling {
  return { window: [valueOf(window[0]), valueOf(window[1])], samples };
}

export function signalOf(start: Start): Signal {
  return signalFromFunction(parseExpression(start.q).complex, samplingOf(start));
}

export function problemOf({ kappa, distance, equation, coefficient }: Start): Problem {
  return {
    distance: valueOf(distance),
    nonlinearity: 2 * kappa,
    ...(equation && { equation, coefficient }),
  };
}
