/** Sines and cosines of two angles at once, by Taylor's series. */
import { add, mul, sub } from '../../poly/assembly/simd';

/** Entry n is ±1/n!, with the sign that it has in the series of the sine or the cosine. */
const SERIES = memory.data(16 * 24, 16);

function fillSeries(): void {
  let factorial: f64 = 1;
  for (let n: usize = 1; n < 24; n++) {
    factorial *= <f64>n;
    v128.store(SERIES + 16 * n, f64x2.splat((n & 2 ? -1 : 1) / factorial));
  }
}
fillSeries();

/** c_n + x²c_{n+2}. */
function two(square: v128, n: usize): v128 {
  return add(v128.load(SERIES + 16 * n), mul(square, v128.load(SERIES + 16 * n, 32)));
}

/** c_n + x²c_{n+2} + … + x⁸c_{n+8}. */
function five(square: v128, n: usize): v128 {
  const fourth = mul(square, square);
  const upper = add(
    inline.always(two(square, n + 4)),
    mul(fourth, v128.load(SERIES + 16 * n, 128)),
  );
  return add(inline.always(two(square, n)), mul(fourth, upper));
}

function ten(square: v128, n: usize): v128 {
  const fourth = mul(square, square);
  const tenth = mul(mul(fourth, fourth), square);
  return add(inline.always(five(square, n)), mul(tenth, inline.always(five(square, n + 10))));
}

/** The short series are exact to rounding for x² below this. */
export const TINY: f64 = 4e-7;
/** Likewise the medium ones. The long ones reach to π/2. */
export const SMALL: f64 = 0.02;

export function shortSine(x: v128, square: v128): v128 {
  return mul(x, inline.always(two(square, 1)));
}

export function shortCosineLessOne(square: v128): v128 {
  return mul(square, inline.always(two(square, 2)));
}

export function mediumSine(x: v128, square: v128): v128 {
  return mul(x, inline.always(five(square, 1)));
}

export function mediumCosineLessOne(square: v128): v128 {
  return mul(square, inline.always(five(square, 2)));
}

export function longSine(x: v128, square: v128): v128 {
  return add(x, mul(mul(x, square), inline.always(ten(square, 3))));
}

export function longCosineLessOne(square: v128): v128 {
  return mul(square, inline.always(ten(square, 2)));
}

/** 1 for an even whole number, and −1 for an odd one. */
export function parity(whole: v128, one: v128, half: v128): v128 {
  const halved = mul(whole, half);
  const rest = sub(halved, f64x2.floor(halved));
  const odd = add(rest, rest);
  return sub(one, add(odd, odd));
}
