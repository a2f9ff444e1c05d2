/** Checks that the parameters of several solutions share. */
import { NftError } from '@nft/core';
import { checkCount, checkFinite } from '@nft/core/internal';
import { refuse } from '../checks.js';
import type { ExtendedTerms } from './field.js';

export const TERMS = ['alpha', 'gamma', 'delta'] as const;

const MOST_EIGENVALUES = 1000;

export function checkTerms({
  alpha = 0,
  gamma = 0,
  delta = 0,
}: ExtendedTerms): Required<ExtendedTerms> {
  return {
    alpha: checkFinite('alpha', alpha),
    gamma: checkFinite('gamma', gamma),
    delta: checkFinite('delta', delta),
  };
}

export function checkParameter(value: unknown): number {
  const m = checkFinite('m', value);
  if (m >= 0 && m < 1) return m;
  return refuse(
    `m, the square of the elliptic modulus, must be at least 0 and below 1, not ${m}. At 1 the wave is a soliton: add the eigenvalue 0.5i to the zero seed.`,
  );
}

export function checkOrder(name: string, value: unknown): number {
  const order = checkCount(name, value);
  if (order <= MOST_EIGENVALUES) return order;
  throw new NftError(
    'limit-exceeded',
    `${name} is ${order}, above the limit of ${MOST_EIGENVALUES}. Use fewer.`,
  );
}

export function beyondRange(): NftError {
  return new NftError(
    'limit-exceeded',
    'The solution is beyond the range of a double here. Use a smaller distance, window, amplitude or eigenvalue.',
  );
}
