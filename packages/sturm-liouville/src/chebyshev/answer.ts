/** What each way to an eigenvalue gives, and how it is handed on. */
import { formatDecimal, type DoubleDouble } from '@nft/core/internal';
import type { EigenfunctionAt, Eigenpair } from '../methods/method.js';

export interface Answer {
  value: DoubleDouble;
  /** Absolute. */
  error: number;
  eigenfunction: EigenfunctionAt;
}

const DIGITS = 32;

/** The estimate includes the last rounding: to a double, or to the digits. It holds over the true size too. */
export function pairOf(index: number, answer: Answer, extended: boolean): Eigenpair {
  const { value, error, eigenfunction } = answer;
  const size = Math.abs(value.hi);
  const rounding = size * (extended ? 5 * 10 ** -DIGITS : Number.EPSILON / 2);
  const errorEstimate = (error + rounding) / Math.max(1, size - error);
  const pair = { index, value: value.hi, errorEstimate, eigenfunction };
  return extended ? { ...pair, digits: formatDecimal(value, DIGITS) } : pair;
}
