/** The format of the files in `cases/`. */
import type { WarningCode } from '@nft/core';
import type { Eigenproblem } from '@nft/sturm-liouville';
import chebyshev from './cases/chebyshev.json' with { type: 'json' };
import closedForms from './cases/closed-forms.json' with { type: 'json' };
import illPosed from './cases/ill-posed.json' with { type: 'json' };
import pryce from './cases/pryce.json' with { type: 'json' };
import sinc from './cases/sinc.json' with { type: 'json' };

export interface EigenCase {
  id: string;
  about: string;
  /** Its `breakpoints` are withheld from the solver. */
  problem: Eigenproblem;
  /**
   * By index, each a decimal or a constant formula. A decimal of eight digits or more is good to one
   * unit of its last digit, and any other value is exact.
   */
  eigenvalues: Record<string, string>;
  /** If present, this is asked for in place of the indices, and the list is complete. null is −∞. */
  range?: [number | null, number];
  /** An error may reach tolerance · max(|λ|, floor). The defaults are 1e-10 and 1. */
  tolerance?: number;
  floor?: number;
  /** The number of eigenvalues below the continuous spectrum, if it is finite. */
  count?: number;
  /** Warnings that are fair to give. So is `tolerance-not-reached`, if `tolerance` is above 1e-10. */
  may?: WarningCode[];
}

/** A problem that has no eigenvalues to count from 0. */
export interface IllPosedCase {
  id: string;
  about: string;
  problem: Eigenproblem;
  /** The x that the refusal must name. */
  place?: number;
}

// JSON modules have no tuples or literal types, so the tests check the data instead.
const files: unknown[][] = [pryce, sinc, chebyshev, closedForms];

export const EIGEN_CASES = files.flat() as readonly EigenCase[];
export const ILL_POSED_CASES = illPosed as unknown as readonly IllPosedCase[];
