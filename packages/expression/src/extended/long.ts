/**
 * Floating-point numbers of 256 bits. That is so far above the 106 of a double-double that a formula
 * may cancel 40 digits, and the functions need no care for rounding.
 */
import { dd, toBinary, type Binary } from '@nft/core/internal';

/** The mantissa has `BITS` bits, give or take one, or is 0. The exponent is NaN for no number. */
export type Long = Binary;

/** Beyond this, exponents are no longer whole numbers. */
const LARGEST_EXPONENT = 2 ** 50;

export const BITS = 256;
export const NAN: Long = { mantissa: 0n, exponent: NaN };
export const ZERO: Long = { mantissa: 0n, exponent: 0 };
export const ONE: Long = long(1);

export function normalised(mantissa: bigint, exponent: number): Long {
  if (!(exponent < LARGEST_EXPONENT)) return NAN;
  if (mantissa === 0n || exponent < -LARGEST_EXPONENT) return ZERO;
  const excess = Math.ceil(Math.log2(Math.abs(Number(mantissa)))) - BITS;
  return { mantissa: mantissa >> BigInt(excess), exponent: exponent + excess };
}

export function long(x: number): Long {
  if (!Number.isFinite(x)) return NAN;
  const { mantissa, exponent } = toBinary(dd.from(x));
  return normalised(mantissa, exponent);
}

export function isNumber(x: Long): boolean {
  return !Number.isNaN(x.exponent);
}

export function toNumber(x: Long): number {
  return (Number(x.mantissa) / 2 ** BITS) * 2 ** (x.exponent + BITS);
}

/** −1, 0, 1 or NaN. */
export function signOf(x: Long): number {
  return isNumber(x) ? Math.sign(Number(x.mantissa)) : NaN;
}

export function negate(x: Long): Long {
  return { mantissa: -x.mantissa, exponent: x.exponent };
}

export function abs(x: Long): Long {
  return x.mantissa < 0n ? negate(x) : x;
}

/** x · 2^bits. */
export function shift(x: Long, bits: number): Long {
  return normalised(x.mantissa, x.exponent + bits);
}

/** Whether adding x leaves y as it is. */
export function isNegligible(x: Long, y: Long): boolean {
  return x.mantissa === 0n || (y.mantissa !== 0n && x.exponent < y.exponent - BITS - 2);
}

export function add(x: Long, y: Long): Long {
  if (!isNumber(x) || !isNumber(y)) return NAN;
  if (isNegligible(x, y)) return y;
  if (isNegligible(y, x)) return x;
  if (x.exponent < y.exponent) return add(y, x);
  return normalised((x.mantissa << BigInt(x.exponent - y.exponent)) + y.mantissa, y.exponent);
}

export function sub(x: Long, y: Long): Long {
  return add(x, negate(y));
}

export function mul(x: Long, y: Long): Long {
  return normalised(x.mantissa * y.mantissa, x.exponent + y.exponent);
}

export function div(x: Long, y: Long): Long {
  if (y.mantissa === 0n) return NAN;
  return normalised((x.mantissa << BigInt(BITS)) / y.mantissa, x.exponent - y.exponent - BITS);
}

/** x/n for a small whole number. */
export function over(x: Long, n: number): Long {
  return normalised((x.mantissa << 32n) / BigInt(n), x.exponent - 32);
}

/** The whole number nearest to x, which must be below 2^BITS. */
export function nearestWhole(x: Long): bigint {
  if (x.exponent < -2 * BITS) return 0n;
  return ((x.mantissa >> BigInt(-x.exponent - 1)) + 1n) >> 1n;
}

export function wholePower(x: Long, n: number): Long {
  if (n < 0) return div(ONE, wholePower(x, -n));
  if (n === 0) return isNumber(x) ? ONE : NAN;
  const half = wholePower(x, Math.floor(n / 2));
  return n % 2 === 0 ? mul(half, half) : mul(mul(half, half), x);
}
