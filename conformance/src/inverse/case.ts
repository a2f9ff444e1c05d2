/** The format of the files in `cases/`. A complex number is [re, im]. */
import type { Kappa, UniformGrid } from '@nft/core';
import type { Pair, TabulatedState } from '../forward/case.js';
import type { ChirpedSechOptions } from '../signals/chirped-sech.js';
import closedForms from './cases/closed-forms.json' with { type: 'json' };
import literature from './cases/literature.json' with { type: 'json' };
import unrealisable from './cases/unrealisable.json' with { type: 'json' };
import type { Demand } from './verdict.js';

export interface WrittenSpectrum {
  /** b/a, as a formula in `xi`. */
  reflection?: string;
  b?: string;
  /** The formula is taken as 0 outside this interval of ξ. */
  support?: [number, number];
  boundStates?: TabulatedState[];
}

/** Either `spectrum` with `q` or `points`, or `sech`, whose closed form gives both sides. */
export interface InverseCase extends Demand {
  id: string;
  about: string;
  /** Default 1. */
  kappa?: Kappa;
  spectrum?: WrittenSpectrum;
  /** The signal, as a formula in `t`. */
  q?: string;
  /** Values of the signal at some of the samples' times. */
  points?: { t: number; q: Pair }[];
  sech?: Omit<ChirpedSechOptions, 'kappa'>;
  /** What the solver gets of the radiation of `sech`; with `solitons`, nothing. Default `b`. */
  given?: 'b' | 'reflection' | 'solitons';
  /** What it gets beside each eigenvalue of `sech`. Default `norming`. */
  constant?: 'norming' | 'residue' | 'logNorming' | 'logResidue';
  /** If present, it gets the radiation of `sech` as samples at these points. */
  xi?: UniformGrid;
  window: [number, number];
  samples: number;
  /** Default 1e-8. */
  tolerance?: number;
}

/** Data that is the spectrum of no signal. */
export interface UnrealisableCase {
  id: string;
  about: string;
  kappa: Kappa;
  spectrum: WrittenSpectrum;
}

// JSON modules have no tuples or literal types, so the tests check the data instead.
const files: unknown[][] = [literature, closedForms];

export const INVERSE_CASES = files.flat() as readonly InverseCase[];
export const UNREALISABLE_CASES = unrealisable as unknown as readonly UnrealisableCase[];
