import type { Complex, Kappa } from '@nft/core';
import { complex, exp, principalAngle, sub } from '@nft/core/internal';

/** A simple zero of a, known exactly. */
export interface ExactBoundState {
  lambda: Complex;
  multiplicity: number;
  /** Null if it is beyond the range of a double. */
  norming: Complex | null;
  /** Null if it is beyond the range of a double. */
  residue: Complex | null;
  logNorming: Complex;
  logResidue: Complex;
}

/** A signal on the whole line together with its exact spectrum. */
export interface ClosedForm {
  kappa: Kappa;
  q: (t: number) => Complex;
  a: (xi: number) => Complex;
  b: (xi: number) => Complex;
  /** A logarithm of a, finite even where a overflows. */
  logA: (xi: number) => Complex;
  /** A logarithm of b. Its real part is −∞ where b vanishes. */
  logB: (xi: number) => Complex;
  /** By falling Im λ. */
  boundStates: ExactBoundState[];
}

/** e^700 and its reciprocal are still normal doubles. */
const LOG_RANGE = 700;

/** The bound state at λ, from ln b(λ) and ln a′(λ). */
export function exactBoundState(
  lambda: Complex,
  logB: Complex,
  logSlope: Complex,
): ExactBoundState {
  const principal = (z: Complex): Complex => complex(z.re, principalAngle(z.im));
  const value = (z: Complex): Complex | null => (Math.abs(z.re) < LOG_RANGE ? exp(z) : null);
  const logNorming = principal(logB);
  const logResidue = principal(sub(logB, logSlope));
  return {
    lambda,
    multiplicity: 1,
    norming: value(logNorming),
    residue: value(logResidue),
    logNorming,
    logResidue,
  };
}
