/** The exponential of a row, as a vector whose ratio may be far beyond the range of a double. */
import { productError, sumError } from '@nft/core/internal';
import { place, powerOfTwo } from '../kernels/js-rows.js';
import type { Row, VectorRow } from '../kernels/kernels.js';
import type { Rows } from './rows.js';

/** What the doubles nearest to ln 2 and 2π leave out. */
export const LN2_LOW = 2.3190468138462996e-17;
const TURN_LOW = 2.4492935982947064e-16;

/** Halving |z| ≤ 3.2 five times leaves Taylor's series of degree 18 an error below 2⁻¹¹⁰. */
const HALVINGS = 5;
const DEGREE = 18;

/** Sets v to (1, e^z), scaled down to a length near 1. Overwrites z. */
export type Exponential = (n: number, z: Row, v: VectorRow) => void;

export function exponentialFor(rows: Rows, length: number): Exponential {
  if (!rows.isWide) return rows.kernels.exponential;
  const powers = rows.row(length);
  const coefficients: Row[] = [];
  for (let k = 0, factorial = 1; k <= DEGREE; factorial *= ++k) {
    const high = 1 / factorial;
    const low = (1 - high * factorial - productError(high, factorial)) / factorial;
    coefficients.push(rows.constant(high, 0, low));
  }
  return (n, z, [first, second]) => {
    const memory = rows.kernels.memory();
    for (let i = 0; i < n; i++) {
      const bits = reduce(memory, place(z, i), Math.LN2, LN2_LOW);
      reduce(memory, place(z, i) + 2, 2 * Math.PI, TURN_LOW);
      rows.set(first, i, powerOfTwo(-Math.max(bits, 0)), 0);
      rows.set(powers, i, powerOfTwo(Math.min(bits, 0)), 0);
    }
    rows.fill(n, second, coefficients[DEGREE]);
    for (let k = DEGREE - 1; k >= 0; k--) rows.multiply(n, second, second, z, coefficients[k]);
    for (let k = 0; k < HALVINGS; k++) rows.multiply(n, second, second, second);
    rows.multiply(n, second, second, powers);
  };
}

/** Takes whole periods off the double-double at `at`, halves the rest, and returns their number. */
function reduce(memory: Float64Array, at: number, period: number, periodLow: number): number {
  const whole = Math.round(memory[at] / period);
  const high = memory[at] - whole * period;
  const low = memory[at + 4] - productError(whole, period) - whole * periodLow;
  // Past 2⁵³ periods nothing of the rest is known, and it must not spoil the series.
  const weight = Math.abs(whole) < 2 ** 52 ? 2 ** -HALVINGS : 0;
  memory[at] = (high + low) * weight;
  memory[at + 4] = sumError(high, low) * weight;
  return whole;
}
