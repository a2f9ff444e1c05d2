/** Complex numbers in double-double. */
import type { Complex } from '@nft/core';
import { complex, dd, modulus, sqrt, type DoubleDouble } from '@nft/core/internal';

export interface Wide {
  re: DoubleDouble;
  im: DoubleDouble;
}

/** For |u| ≤ 1/16, the series of e^u − 1 up to this degree errs by less than 2⁻¹⁰⁶. */
const DEGREE = 16;
const SMALL = 1 / 16;

/** Below this, e^u changes no digit of 1. */
const LEAST_EXPONENT = -80;

export function from(re: number, im: number = 0): Wide {
  return { re: dd.from(re), im: dd.from(im) };
}

export function high({ re, im }: Wide): Complex {
  return complex(re.hi, im.hi);
}

export function add(x: Wide, y: Wide): Wide {
  return { re: dd.add(x.re, y.re), im: dd.add(x.im, y.im) };
}

export function sub(x: Wide, y: Wide): Wide {
  return { re: dd.sub(x.re, y.re), im: dd.sub(x.im, y.im) };
}

export function mul(x: Wide, y: Wide): Wide {
  return {
    re: dd.sub(dd.mul(x.re, y.re), dd.mul(x.im, y.im)),
    im: dd.add(dd.mul(x.re, y.im), dd.mul(x.im, y.re)),
  };
}

export function scale({ re, im }: Wide, factor: number): Wide {
  return { re: dd.scale(re, factor), im: dd.scale(im, factor) };
}

export function inverse({ re, im }: Wide): Wide {
  const norm = dd.add(dd.mul(re, re), dd.mul(im, im));
  return { re: dd.div(re, norm), im: dd.negate(dd.div(im, norm)) };
}

/** One step of Newton's method from the double's root. */
export function root(z: Wide): Wide {
  const { re, im } = sqrt(high(z));
  const guess = from(re, im);
  return re === 0 && im === 0 ? guess : scale(add(guess, mul(z, inverse(guess))), 0.5);
}

/** e^u − 1 for Re u ≤ 0, by halving u and doubling back with e^{2u} − 1 = E(E + 2). */
export function expm1(u: Wide): Wide {
  if (u.re.hi < LEAST_EXPONENT) return from(-1);
  const turns = Math.round(u.im.hi / (2 * Math.PI));
  const rest = { re: u.re, im: dd.sub(u.im, dd.scale(dd.PI, 2 * turns)) };
  const size = modulus(rest.re.hi, rest.im.hi);
  if (!Number.isFinite(size)) return from(NaN);
  const halvings = Math.max(0, Math.ceil(Math.log2(size / SMALL)));
  const small = scale(rest, 2 ** -halvings);
  // Horner's rule on DEGREE! times the series, whose coefficients are whole numbers below 2⁵³.
  let [sum, weight] = [small, 1];
  for (let n = DEGREE; n > 1; n--) sum = mul(add(sum, from((weight *= n))), small);
  sum = { re: dd.div(sum.re, dd.from(weight)), im: dd.div(sum.im, dd.from(weight)) };
  for (let n = 0; n < halvings; n++) sum = mul(sum, add(sum, from(2)));
  return sum;
}
