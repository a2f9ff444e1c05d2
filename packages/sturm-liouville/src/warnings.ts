/** The warnings on accuracy that all kinds of problem share. */
import type { Warning } from '@nft/core';
import { rounded } from '@nft/core/internal';
import type { Task } from './options.js';

interface Estimated {
  index: number;
  errorEstimate: number;
}

export function toleranceWarnings(
  pairs: readonly Estimated[],
  given: Warning[],
  { tolerance, method }: Task,
): Warning[] {
  const missed = pairs.filter(({ errorEstimate }) => errorEstimate > tolerance);
  if (missed.length === 0 || given.some(({ code }) => code === 'tolerance-not-reached')) return [];
  const worst = missed.reduce((a, b) => (b.errorEstimate > a.errorEstimate ? b : a));
  const others = missed.length > 1 ? `, as are ${missed.length - 1} more` : '';
  const cause = given.some(({ code }) => code === 'undersampled')
    ? ''
    : method.name === 'shooting'
      ? ' Rounding or noise in the coefficients allows no more. At a singular end, it helps to move that end to x = 0.'
      : ` That is what the method ${method.name} reaches here.`;
  const message = `Eigenvalue ${worst.index} may be wrong by ${rounded(worst.errorEstimate)}, above the tolerance of ${rounded(tolerance)}${others}.${cause}`;
  return [{ code: 'tolerance-not-reached', message }];
}

/** `worst` is the largest doubt that a second reading of the tables has shown. */
export function tableWarnings(worst: number, tolerance: number): Warning[] {
  if (worst <= tolerance / 2) return [];
  const message = `What lies between the table's values leaves a doubt of ${rounded(worst)} in the eigenvalues. Give more values or digits, or name the interpolation to define the coefficient by it.`;
  return [{ code: 'undersampled', message }];
}

export function conditionWarnings(functions: readonly Estimated[], { tolerance }: Task): Warning[] {
  const allowed = Math.sqrt(Math.max(tolerance, 1e-16));
  const missed = functions.filter(({ errorEstimate }) => errorEstimate > allowed);
  if (missed.length === 0) return [];
  const worst = missed.reduce((a, b) => (b.errorEstimate > a.errorEstimate ? b : a));
  const message = `Eigenfunction ${worst.index} may be wrong by ${rounded(worst.errorEstimate)} of its peak. An eigenfunction is the less certain, the closer another eigenvalue lies to its own.`;
  return [{ code: 'ill-conditioned', message }];
}
