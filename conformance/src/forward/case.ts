/** The format of the files in `cases/`. A complex number is [re, im]. */
import type { Kappa, UniformGrid } from '@nft/core';
import type { ChirpedSechOptions } from '../signals/chirped-sech.js';
import hard from './cases/hard.json' with { type: 'json' };
import literature from './cases/literature.json' with { type: 'json' };
import noisy from './cases/noisy.json' with { type: 'json' };
import warnings from './cases/warnings.json' with { type: 'json' };
import type { WarningRule } from './verdict.js';

export type Pair = [re: number, im: number];

export interface TabulatedState {
  lambda: Pair;
  /** Default 1. */
  multiplicity?: number;
  norming?: Pair;
  logNorming?: Pair;
  residue?: Pair;
  logResidue?: Pair;
  normingDerivative?: Pair;
}

export type Shape =
  | { formula: string }
  | { sech: Omit<ChirpedSechOptions, 'kappa'> }
  | { rectangle: { height: Pair; from: number; to: number } }
  /** The signal without radiation that has the case's `boundStates`. */
  | { solitons: true };

/** Gaussian noise. With `oversampling` it is band-limited and tapered at both ends, else white. */
export interface Noise {
  seed: number;
  /** The root mean square of |q|. */
  rms: number;
  oversampling?: number;
}

/**
 * Each part of the reference is the case's own table if it has one, else the closed form of its
 * shape, else what the oracle finds from the samples.
 */
export interface ForwardCase extends WarningRule {
  id: string;
  about: string;
  /** Default 1. */
  kappa?: Kappa;
  shape?: Shape;
  noise?: Noise;
  window: [number, number];
  samples: number;
  /** Default 1e-8. */
  tolerance?: number;
  /** How far the reference may be from the spectrum of the rounded samples. Default 1e-12. */
  uncertainty?: number;
  /** The points to ask for, if there is no table. */
  xi?: UniformGrid;
  continuous?: { xi: number; a: Pair; b: Pair }[];
  boundStates?: TabulatedState[];
  completeAbove?: number;
  /** The samples do not determine the spectrum, so no value is judged. */
  warningsOnly?: boolean;
}

// JSON modules have no tuples or literal types, so the tests check the data instead.
const files: unknown[][] = [literature, hard, noisy, warnings];

export const FORWARD_CASES = files.flat() as readonly ForwardCase[];
