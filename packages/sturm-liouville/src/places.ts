/** Checks of the places at which eigenfunctions are wanted. */
import { NftError } from '@nft/core';
import { checkPoints, LIMITS } from '@nft/core/internal';
import { place } from './problem/refuse.js';
import type { EigenfunctionOptions } from './results.js';

export function checkPlaces(
  given: NonNullable<EigenfunctionOptions['x']>,
  { domain }: { domain: readonly [number, number] },
): Float64Array {
  const [from, to] = domain;
  // An end that is typed as a decimal may be a rounding error outside.
  const [low, high] = [from - 1e-14 * Math.abs(from), to + 1e-14 * Math.abs(to)];
  return checkPoints(given, 'x').map((x) => {
    if (x >= low && x <= high) return Math.max(from, Math.min(to, x));
    throw new NftError(
      'invalid-option',
      `x = ${x} lies outside the domain, from ${place(from)} to ${place(to)}.`,
    );
  });
}

export function checkSize(functions: number, places: number): void {
  if (functions * places <= LIMITS.samples) return;
  throw new NftError(
    'limit-exceeded',
    `${functions} eigenfunctions at ${places} places are more than the limit of ${LIMITS.samples} values. Ask for fewer of either.`,
  );
}
