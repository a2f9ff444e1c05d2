import type { Complex } from '@nft/core';
import type { ExpectedState } from '../forward/expectation.js';

/** Logarithms of a and b on the real axis, and the zeros of a in the upper half plane. */
export interface Half {
  logA: (xi: number) => Complex;
  logB: (xi: number) => Complex;
  boundStates: ExpectedState[];
}

/** A signal on the whole line, with its exact spectrum. */
export interface Form extends Half {
  q: (t: number) => number | Complex;
  r?: (t: number) => Complex;
  /** ā and b̄ at −λ, so that their zeros too lie in the upper half plane. */
  mirror?: Half;
}
