/**
 * The first two derivatives of the phase of a or b. Both are entire, so a few close values give their
 * Taylor series about a wavelength, however far away the next wavelength is. x counts steps of that stencil.
 */
import type { Complex } from '@nft/core';
import { abs, add, complex, div, mul, scale, sub } from '@nft/core/internal';

/** The stencil reaches from x = −WING to WING. */
export const WING = 5;
export const POINTS = 2 * WING + 1;

/** Zeros further away do little harm, and the series knows them less well. */
const NEAR = 3;
const MOST_ZEROS = 3;

/** However doubtful the profile, a zero further from the real axis is not taken to lie on it. */
const OFF_AXIS = 0.01;

export interface PhaseSlopes {
  first: number;
  second: number;
  firstError: number;
  secondError: number;
}

/** The errors of a series. `noise` differs from point to point, and `doubt` varies smoothly. */
export interface Uncertainty {
  noise: number;
  doubt: number;
}

/** About the most that a smooth error changes in one step, over its size. */
const RATE = 0.2;

let lagrange: number[][] | undefined;

/** The coefficients of the polynomial that is 1 at point j and 0 at the others. */
function cardinal(j: number): number[] {
  let [terms, divisor] = [[1], 1];
  for (let i = 0; i < POINTS; i++) {
    if (i === j) continue;
    const before = terms;
    terms = [...before, 0].map((term, k) => (before[k - 1] ?? 0) - (i - WING) * term);
    divisor *= j - i;
  }
  return terms.map((term) => term / divisor);
}

export function taylorSeries(values: readonly Complex[]): Complex[] {
  const weights = (lagrange ??= values.map((_, j) => cardinal(j)));
  return values.map((_, k) => {
    const sum = complex(0);
    for (let j = 0; j < POINTS; j++) {
      sum.re += weights[j][k] * values[j].re;
      sum.im += weights[j][k] * values[j].im;
    }
    return sum;
  });
}

/** What the outermost two points change in the first two coefficients: (4!)² times the last two. */
export function truncationOf(series: readonly Complex[]): number {
  return 576 * (abs(series[POINTS - 2]) + abs(series[POINTS - 1]));
}

/**
 * At a real zero the phase jumps by π, and rounding would turn that jump into a spike of any height.
 * So a zero that cannot be told from a real one is divided out, which gives the limit from both sides.
 * Undefined where the function is lost in its noise.
 */
export function phaseSlopes(
  given: Complex[],
  { noise, doubt }: Uncertainty,
): PhaseSlopes | undefined {
  const rough = 2 * noise + truncationOf(given);
  let [series, zeros] = [given, 0];
  for (; zeros < MOST_ZEROS; zeros++) {
    const quotient = withoutRealZero(
      series,
      rough + Math.min(doubt * RATE ** zeros, OFF_AXIS * abs(series[1])),
    );
    if (!quotient) break;
    series = quotient;
  }
  const size = abs(series[0]);
  if (size <= rough) return undefined;
  const errors = [0, 1, 2].map((k) => (rough + doubt * RATE ** (zeros + k)) / size);
  const first = div(series[1], series[0]);
  const bend = scale(div(series[2], series[0]), 2);
  const firstError = errors[1] + abs(first) * errors[0];
  return {
    first: first.im,
    second: bend.im - 2 * first.re * first.im,
    firstError,
    secondError: 2 * errors[2] + abs(bend) * errors[0] + 2 * abs(first) * firstError,
  };
}

/** The quotient by x − x₀, if Newton's method finds a zero x₀ nearby that is real within the error. */
function withoutRealZero(series: Complex[], error: number): Complex[] | undefined {
  let zero = complex(0);
  for (let iteration = 0; iteration < 40; iteration++) {
    const { quotient, value } = divide(series, zero);
    const slope = divide(quotient, zero).value;
    const step = div(value, slope);
    zero = sub(zero, step);
    if (!(abs(zero) <= NEAR)) return undefined;
    if (abs(step) > 1e-13 && abs(value) > 1e-3 * error) continue;
    return Math.abs(zero.im) * abs(slope) <= error ? divide(series, zero).quotient : undefined;
  }
  return undefined;
}

/** Horner's rule. */
function divide(series: Complex[], x: Complex): { quotient: Complex[]; value: Complex } {
  const quotient = series.slice(1);
  let value = series[series.length - 1];
  for (let k = series.length - 2; k >= 0; k--) {
    quotient[k] = value;
    value = add(series[k], mul(value, x));
  }
  return { quotient, value };
}
