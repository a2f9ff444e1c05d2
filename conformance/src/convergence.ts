import { rounded } from '@nft/core/internal';
import type { Fault } from './runner.js';

export interface Refinement {
  /** The sizes to try, each twice the one before. */
  sizes: readonly number[];
  /** Errors below this are rounding, and say nothing about the order. */
  floor: number;
  errorAt: (size: number) => number;
  /** How far the observed order may be from the stated one. It must stay below 1. */
  slack?: number;
}

/** Orders are whole numbers, and the next term of the error may move the slope this far. */
const SLACK = 0.3;

/**
 * Doubles the size until the error meets the floor or the sizes run out. Over the last doubling
 * above the floor, where the leading term dominates most, the error must fall by 2^order.
 */
export function orderFaults(
  order: number,
  { sizes, floor, errorAt, slack = SLACK }: Refinement,
): Fault[] {
  const errors: number[] = [];
  for (const size of sizes) {
    const error = errorAt(size);
    if (error < floor) break;
    errors.push(error);
  }
  if (errors.length < 2) {
    const message = `The error is at rounding from ${sizes[errors.length]} samples on, so the order cannot be seen. A solver that adapts has the order null.`;
    return [{ kind: 'wrong-order', message }];
  }
  const [coarse, fine] = errors.slice(-2);
  const observed = Math.log2(coarse / fine);
  if (Math.abs(observed - order) <= slack) return [];
  const size = sizes[errors.length - 1];
  const message = `From ${size / 2} to ${size} samples the error goes from ${rounded(coarse)} to ${rounded(fine)}: order ${observed.toFixed(2)}, not ${order}.`;
  return [{ kind: 'wrong-order', message }];
}
