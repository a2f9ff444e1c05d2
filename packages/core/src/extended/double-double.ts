/**
 * Numbers of about 32 digits, as the sum of two doubles. Each operation has a relative error of a
 * few `UNIT`s, for sizes from 1e-290 to 1e290.
 */
import { productError, sumError } from './rounding-errors.js';

export interface DoubleDouble {
  /** The nearest double. */
  readonly hi: number;
  readonly lo: number;
}

export const UNIT = 2 ** -106;
export const ZERO: DoubleDouble = from(0);
export const ONE: DoubleDouble = from(1);
export const PI: DoubleDouble = { hi: Math.PI, lo: 1.2246467991473532e-16 };

export function from(x: number): DoubleDouble {
  return { hi: x, lo: 0 };
}

/** x + y, exactly. */
export function sum(x: number, y: number): DoubleDouble {
  return { hi: x + y, lo: sumError(x, y) };
}

export function negate(x: DoubleDouble): DoubleDouble {
  return { hi: -x.hi, lo: -x.lo };
}

export function abs(x: DoubleDouble): DoubleDouble {
  return x.hi < 0 ? negate(x) : x;
}

export function add(x: DoubleDouble, y: DoubleDouble): DoubleDouble {
  const high = x.hi + y.hi;
  const middle = sumError(x.hi, y.hi) + (x.lo + y.lo);
  return sum(high + middle, sumError(high, middle) + sumError(x.lo, y.lo));
}

export function sub(x: DoubleDouble, y: DoubleDouble): DoubleDouble {
  return add(x, negate(y));
}

export function mul(x: DoubleDouble, y: DoubleDouble): DoubleDouble {
  return sum(x.hi * y.hi, productError(x.hi, y.hi) + (x.hi * y.lo + x.lo * y.hi));
}

/** The product with a double. */
export function scale(x: DoubleDouble, factor: number): DoubleDouble {
  return sum(x.hi * factor, productError(x.hi, factor) + x.lo * factor);
}

/** Long division, with three doubles for digits. */
export function div(x: DoubleDouble, y: DoubleDouble): DoubleDouble {
  const first = x.hi / y.hi;
  const rest = sub(x, scale(y, first));
  const second = rest.hi / y.hi;
  return add(sum(first, second), from(sub(rest, scale(y, second)).hi / y.hi));
}

/** One step of Newton's method from the double's root. */
export function sqrt(x: DoubleDouble): DoubleDouble {
  if (x.hi === 0) return ZERO;
  const root = Math.sqrt(x.hi);
  return sum(root, sub(x, scale(from(root), root)).hi / (2 * root));
}

/** Negative, zero or positive, as for `sort`. */
export function compare(x: DoubleDouble, y: DoubleDouble): number {
  return x.hi - y.hi || x.lo - y.lo;
}

/** Σ x[k] y[k], with an error of a few `UNIT`s of Σ |x[k] y[k]|. */
export function dot(x: readonly DoubleDouble[], y: readonly DoubleDouble[]): DoubleDouble {
  let hi = 0;
  let lo = 0;
  for (let k = 0; k < x.length; k++) {
    const a = x[k];
    const b = y[k];
    const product = a.hi * b.hi;
    const high = hi + product;
    const low = sumError(hi, product) + lo + productError(a.hi, b.hi) + (a.hi * b.lo + a.lo * b.hi);
    hi = high + low;
    lo = sumError(high, low);
  }
  return { hi, lo };
}
