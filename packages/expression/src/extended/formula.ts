/** Real formulas in extended precision. */
import { dd, decimalParts, fromBinary, type DoubleDouble } from '@nft/core/internal';
import { compile, type Algebra } from '../evaluation/compile.js';
import { parse } from '../syntax/parser.js';
import { LONG_FUNCTIONS, PI, power } from './functions.js';
import * as long from './long.js';
import type { Long } from './long.js';

/** The distance, relative to x, from which a limit is taken. Its error is about the square of this. */
const LIMIT_STEP = 2 ** -60;

const LONG: Algebra<Long> = {
  number: ({ re }) => long.long(re),
  literal,
  negate: long.negate,
  operators: { '+': long.add, '-': long.sub, '*': long.mul, '/': long.div, '^': power },
  function: (name) => LONG_FUNCTIONS[name],
};

function literal(text: string): Long {
  if (text === 'pi' || text === 'π') return PI;
  if (text === 'e') return LONG_FUNCTIONS.exp(long.ONE);
  const parts = decimalParts(text);
  if (!parts) return long.NAN;
  // Digits past the 200th cannot matter, and would overflow the measure of a mantissa.
  const dropped = Math.max(0, String(parts.digits).length - 200);
  const digits = long.normalised(parts.digits / 10n ** BigInt(dropped), 0);
  const tens = parts.power + dropped;
  if (Math.abs(tens) > 1e6) return long.ZERO;
  return (tens < 0 ? long.div : long.mul)(digits, long.wholePower(long.long(10), Math.abs(tens)));
}

/**
 * A formula's values, rounded to double-doubles from 77 digits. Literals and constants are exact: `0.1`
 * is a tenth. Where the formula reads 0/0 the value is the limit. It is not finite at a pole, and
 * where any part of the formula is not real.
 */
export function extendedFormula(
  text: string,
  variable: string = 'x',
): (x: DoubleDouble) => DoubleDouble {
  const evaluate = longFormula(text, variable);
  return (x) => {
    if (!Number.isFinite(x.hi + x.lo)) return dd.from(NaN);
    const value = evaluate(long.add(long.long(x.hi), long.long(x.lo)));
    return long.isNumber(value) ? fromBinary(value) : dd.from(NaN);
  };
}

/** The same with all 77 digits, for differences and for points very near an end. */
export function longFormula(text: string, variable: string = 'x'): (x: Long) => Long {
  const evaluate = compile(parse(text, variable), LONG);
  return (x) => {
    const direct = evaluate(x);
    return long.isNumber(direct) ? direct : limit(evaluate, x);
  };
}

/** The value of a formula without a variable, such as `pi/2`. */
export function extendedConstant(text: string): DoubleDouble {
  return extendedFormula(text)(dd.ZERO);
}

function limit(f: (x: Long) => Long, x: Long): Long {
  const step = LIMIT_STEP * (Math.abs(long.toNumber(x)) || 1);
  const [left, right, farther] = [-1, 1, 2].map((k) => f(long.add(x, long.long(k * step))));
  const size = Math.max(1, Math.abs(long.toNumber(right)));
  const isNear = (y: Long): boolean => Math.abs(long.toNumber(long.sub(y, right))) < 1e-12 * size;
  return isNear(left) && isNear(farther) ? long.shift(long.add(left, right), -1) : long.NAN;
}
