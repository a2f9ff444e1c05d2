/** The functions of the language on long numbers, by their series. NAN where one is not real. */
import type { FunctionName } from '../syntax/names.js';
import {
  abs,
  add,
  BITS,
  div,
  isNegligible,
  isNumber,
  long,
  mul,
  NAN,
  nearestWhole,
  negate,
  normalised,
  ONE,
  over,
  shift,
  signOf,
  sub,
  toNumber,
  wholePower,
  ZERO,
  type Long,
} from './long.js';

/** Past this, reducing an argument would use up the spare digits. */
const LARGEST_ANGLE = 1e30;

/** Here e^{−x} is below 2⁻²⁵⁶. */
const DECAYED = 180;
const LARGEST_GAMMA = 1e4;

/** Sums terms, each made from the last and from its own number 1, 2, …, until they vanish. */
function series(first: Long, next: (term: Long, k: number) => Long): Long {
  let sum = first;
  for (let k = 1, term = next(first, 1); !isNegligible(term, sum); term = next(term, ++k)) {
    sum = add(sum, term);
  }
  return sum;
}

/** atanh x for sign 1 and atan x for sign −1, if |x| is well below 1. */
function inverseTangent(x: Long, sign: number): Long {
  const square = mul(mul(x, x), long(sign));
  let power = x;
  return series(x, (_, k) => over((power = mul(power, square)), 2 * k + 1));
}

/** sinh x for sign 1 and sin x for sign −1, if |x| is at most about 1. */
function sine(x: Long, sign: number): Long {
  const square = mul(mul(x, x), long(sign));
  return series(x, (term, k) => over(mul(term, square), 2 * k * (2 * k + 1)));
}

const LN2 = shift(inverseTangent(over(ONE, 3), 1), 1);

/** Machin's formula. */
export const PI = sub(
  shift(inverseTangent(over(ONE, 5), -1), 4),
  shift(inverseTangent(over(ONE, 239), -1), 2),
);
const HALF_PI = shift(PI, -1);

function sqrt(x: Long): Long {
  if (!(signOf(x) > 0)) return signOf(x) === 0 ? ZERO : NAN;
  const half = Math.floor((x.exponent + BITS) / 2);
  let root = shift(long(Math.sqrt(toNumber(shift(x, -2 * half)))), half);
  for (let step = 0; step < 3; step++) root = shift(add(root, div(x, root)), -1);
  return root;
}

function exp(x: Long): Long {
  const twos = Math.round(toNumber(x) / Math.LN2);
  if (!(Math.abs(twos) < 2 ** 49)) return twos < 0 ? ZERO : NAN;
  const rest = sub(x, mul(LN2, long(twos)));
  return shift(
    series(ONE, (term, k) => over(mul(term, rest), k)),
    twos,
  );
}

function log(x: Long): Long {
  if (!(signOf(x) > 0)) return NAN;
  const twos = x.exponent + Math.round(Math.log2(Number(x.mantissa)));
  const rest = shift(x, -twos);
  const half = inverseTangent(div(sub(rest, ONE), add(rest, ONE)), 1);
  return add(shift(half, 1), mul(LN2, long(twos)));
}

/** sin(x + quarters · π/2). */
function turnedSine(x: Long, quarters: bigint): Long {
  if (!(Math.abs(toNumber(x)) < LARGEST_ANGLE)) return NAN;
  const whole = nearestWhole(div(x, HALF_PI));
  const s = sine(sub(x, mul(HALF_PI, normalised(whole, 0))), -1);
  const quadrant = (whole + quarters) & 3n;
  const value = quadrant & 1n ? sqrt(sub(ONE, mul(s, s))) : s;
  return quadrant & 2n ? negate(value) : value;
}

function cosh(x: Long): Long {
  const rise = exp(abs(x));
  return shift(add(rise, div(ONE, rise)), -1);
}

function sinh(x: Long): Long {
  return Math.abs(toNumber(x)) < 1 ? sine(x, 1) : shift(sub(exp(x), exp(negate(x))), -1);
}

function sech(x: Long): Long {
  const fall = exp(negate(abs(x)));
  return div(shift(fall, 1), add(ONE, mul(fall, fall)));
}

/** The angle of the point (x, y) for x ≥ 0. Adding the radius to x halves it. */
function angle(y: Long, x: Long): Long {
  for (let halving = 0; halving < 3; halving++) x = add(x, sqrt(add(mul(x, x), mul(y, y))));
  return shift(inverseTangent(div(y, x), -1), 3);
}

function erf(x: Long): Long {
  const square = mul(x, x);
  if (toNumber(square) > DECAYED) return long(signOf(x));
  const sum = series(x, (term, k) => over(mul(term, shift(square, 1)), 2 * k + 1));
  return div(mul(shift(sum, 1), exp(negate(square))), sqrt(PI));
}

/** Γ(s) for s near 1 is the incomplete function at N = `DECAYED`: Nˢ e⁻ᴺ Σ Nᵏ / (s (s+1) … (s+k)). */
function gamma(x: Long): Long {
  const steps = Math.round(toNumber(x)) - 1;
  if (!(Math.abs(steps) < LARGEST_GAMMA)) return NAN;
  const s = sub(x, long(steps));
  const n = long(DECAYED);
  let value = ONE;
  if (signOf(sub(s, ONE)) !== 0) {
    const sum = series(div(ONE, s), (term, k) => div(mul(term, n), add(s, long(k))));
    value = mul(sum, exp(sub(mul(s, log(n)), n)));
  }
  for (let k = 0; k < steps; k++) value = mul(value, add(s, long(k)));
  for (let k = 0; k < -steps; k++) value = div(value, add(x, long(k)));
  return value;
}

export function power(base: Long, exponent: Long): Long {
  const whole = Math.round(toNumber(exponent));
  if (Math.abs(whole) < 2 ** 40) {
    // An exponent such as 0.1*20 is whole but for rounding.
    const isWhole = Math.abs(toNumber(sub(exponent, long(whole)))) <= 1e-70 * Math.abs(whole);
    if (isWhole) return wholePower(base, whole);
  }
  return signOf(base) === 0 && signOf(exponent) > 0 ? ZERO : exp(mul(exponent, log(base)));
}

export const LONG_FUNCTIONS: Readonly<Record<FunctionName, (x: Long) => Long>> = {
  sqrt,
  exp,
  log,
  sin: (x) => turnedSine(x, 0n),
  cos: (x) => turnedSine(x, 1n),
  tan: (x) => div(turnedSine(x, 0n), turnedSine(x, 1n)),
  sinh,
  cosh,
  tanh: (x) => (Math.abs(toNumber(x)) > DECAYED ? long(signOf(x)) : div(sinh(x), cosh(x))),
  sech,
  asin: (x) => angle(x, sqrt(sub(ONE, mul(x, x)))),
  acos: (x) => shift(angle(sqrt(sub(ONE, x)), sqrt(add(ONE, x))), 1),
  atan: (x) => angle(x, ONE),
  abs,
  sign: (x) => long(signOf(x)),
  erf,
  gamma,
  step: (x) => (isNumber(x) ? long(signOf(x) >= 0 ? 1 : 0) : NAN),
};
