/** The exact solutions, as a user names them. */
import type { Complex, Kappa } from '@nft/core';
import type { BreatherChoice } from './breather.js';
import type { ExtendedTerms, Placement } from './field.js';
import type { FamilyChoice } from './maximal.js';
import type { SeedName } from './seed.js';

interface Soliton extends ExtendedTerms {
  name: 'soliton';
  /** −1 gives the dark soliton. Default 1. */
  kappa?: Kappa;
  /** dt/dz under the cubic equation. Default 0. */
  velocity?: number;
}

interface DarkSoliton {
  name: 'dark-soliton';
  /** 0, the default, is black. The rest are grey, up to twice the amplitude. */
  velocity?: number;
}

/** `a` and `nu` are those of amplitude 1. Frequencies and periods are those of the result. */
interface Breather extends ExtendedTerms, BreatherChoice {
  name: 'akhmediev' | 'kuznetsov-ma';
}

interface Peregrine extends ExtendedTerms {
  name: 'peregrine';
}

interface Darboux extends ExtendedTerms {
  name: 'darboux';
  /** 0 (the default), 1, dn(t, m) or √m cn(t, m). */
  seed?: SeedName;
  m?: number;
  /** Distinct, and in the upper half plane. */
  eigenvalues?: readonly Complex[];
  /** For each eigenvalue, where its soliton or breather alone would peak. By default at the origin. */
  shifts?: readonly { z?: number; t?: number }[];
}

interface MaximalBreather extends ExtendedTerms, FamilyChoice {
  name: 'maximal-breather';
}

interface ConvertedBreather extends ExtendedTerms {
  name: 'breather-to-soliton';
  /** Im λ, at amplitude 1. Default 0.9. */
  nu?: number;
  /** Which root of `breatherToSoliton`, counted from 0. By default the one nearest to 0. */
  root?: number;
}

/**
 * `amplitude` (default 1) is the peak of a bright soliton, or the height of a background. `position`
 * moves the solution in t, and `phase` turns it.
 */
export type Solution = Partial<Placement> & { kappa?: Kappa } & (
    Soliton | DarkSoliton | Breather | Peregrine | Darboux | MaximalBreather | ConvertedBreather
  );
