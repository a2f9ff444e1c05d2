/** A bound on the error of plain Darboux steps, for solitons so benign that they need no trials. */
import { abs } from '@nft/core/internal';
import { crowding } from './residues.js';
import type { Soliton } from './solitons.js';

/** The roundings of one step on one vector. */
const ROUNDINGS = 8;

/**
 * Bounds the absolute error of the steps in double precision, at times up to `reach` from 0.
 *
 * The order of the steps does not change the signal, so any soliton may be taken as the last. The
 * earlier steps then magnify a turn of its vector by at most the crowding c, and its term of q moves
 * by 4 Im λ times that. Rounding on the way is like a turn at the start that is c times as large.
 */
export function errorBound(
  solitons: readonly Soliton[],
  reach: number,
): { rounding: number; conditioning: number } {
  if (solitons.some(({ slope }) => slope)) return { rounding: Infinity, conditioning: Infinity };
  const count = solitons.length;
  const magnified = crowding(solitons);
  let [rounding, conditioning] = [0, 0];
  for (const soliton of solitons) {
    const { lambda, lambdaError = 0, normingError = 0 } = soliton;
    const weight = 4 * lambda.im * magnified;
    const shift = lambdaError + 2 * Number.EPSILON * abs(lambda);
    rounding += weight * ROUNDINGS * count * magnified * Number.EPSILON;
    conditioning += weight * (normingError + Number.EPSILON * (1 + soliton.rounding));
    conditioning += weight * shift * (2 * reach + count / lambda.im);
  }
  return { rounding, conditioning };
}
