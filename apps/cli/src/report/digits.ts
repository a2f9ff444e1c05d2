/** Numbers with only those digits that their errors leave meaningful. */
import type { Complex } from '@nft/core';

/** Outside these powers of ten a number gets an exponent. */
const PLAIN_FROM = -3;
const PLAIN_TO = 5;

/** A value within an error this small is as good as zero. Within a larger one it is just unsure. */
export const NEGLIGIBLE = 1e-3;

/** `error` is absolute. The last digit is the first that it touches; ~ says that none is sure. */
export function formatComplex(z: Complex, error: number, mostDigits: number): string {
  const size = Math.max(Math.abs(z.re), Math.abs(z.im));
  if (!Number.isFinite(size)) return 'undefined';
  if (size === 0) return '0';
  const exponent = exponentOf(size, mostDigits);
  const digits = knownDigits(exponent, error, mostDigits);
  if (digits < 1) {
    const bound = Math.hypot(z.re, z.im) + error;
    return bound < NEGLIGIBLE ? `below ${formatError(bound)}` : `~ ${formatComplex(z, 0, 2)}`;
  }
  const decimals = digits - 1 - exponent;
  if (exponent >= PLAIN_FROM && exponent <= PLAIN_TO && decimals >= 0) return fixed(z, decimals);
  const mantissa = { re: z.re / 10 ** exponent, im: z.im / 10 ** exponent };
  return `(${fixed(mantissa, digits - 1)})e${exponent}`;
}

/** The number whose natural logarithm is given, which may be far beyond the range of a double. */
export function formatFromLog(log: Complex, relativeError: number, mostDigits: number): string {
  if (log.re === -Infinity) return '0';
  const exponent = Math.floor(log.re / Math.LN10);
  const size = Math.exp(log.re - exponent * Math.LN10);
  const mantissa = { re: size * Math.cos(log.im), im: size * Math.sin(log.im) };
  const digits = knownDigits(0, relativeError * size, mostDigits);
  if (digits < 1) return `~ ${formatFromLog(log, 0, 2)}`;
  return `(${fixed(mantissa, digits - 1)})e${exponent}`;
}

/** One digit, rounded up, since it is a bound. */
export function formatError(error: number): string {
  if (!Number.isFinite(error)) return 'unknown';
  if (error === 0) return '0';
  const nearest = error.toExponential(0);
  const [digit, exponent] = nearest.split('e').map(Number);
  const bound =
    Number(nearest) >= error ? nearest : Number(`${digit + 1}e${exponent}`).toExponential(0);
  return /e(?:-1|\+[012])$/.test(bound) ? String(Number(bound)) : bound.replace('e+', 'e');
}

function exponentOf(size: number, digits: number): number {
  // After rounding, so that 0.9999999999 is laid out as 1 is.
  return Number(size.toExponential(digits - 1).split('e')[1]);
}

function knownDigits(exponent: number, error: number, mostDigits: number): number {
  if (Number.isNaN(error)) return 0;
  const digits = exponent + 1 - Math.floor(Math.log10(error));
  return digits < 2 ? 0 : Math.min(mostDigits, digits);
}

function fixed({ re, im }: Complex, decimals: number): string {
  const [x, y] = [re, im].map((part) => Math.abs(part).toFixed(decimals));
  const isNegative = (part: number, text: string): boolean => part < 0 && Number(text) !== 0;
  return `${isNegative(re, x) ? '-' : ''}${x} ${isNegative(im, y) ? '-' : '+'} ${y}i`;
}
