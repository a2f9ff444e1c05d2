/** The error function. Numbers of formulas are those of Abramowitz and Stegun's handbook. */
import type { Complex } from '@nft/core';
import { abs, add, complex, div, mul, scale, sub } from '@nft/core/internal';
import { exponential } from './arithmetic.js';

const ROOT_PI = Math.sqrt(Math.PI);

/** From here on erf x rounds to 1. */
const SATURATED = 6;

/** From this |z| on, the asymptotic series reaches 1e-17 within its first 20 terms. */
const ASYMPTOTIC = 8;

export function realErf(x: number): number {
  const size = Math.abs(x);
  if (size >= SATURATED) return Math.sign(x);
  const weight = Math.exp(-x * x) / ROOT_PI;
  if (size > 2) {
    // 7.1.14, the continued fraction for erfc. The depth is empirical.
    let fraction = size;
    for (let n = Math.ceil(200 / (x * x)); n > 0; n--) fraction = size + n / 2 / fraction;
    return Math.sign(x) * (1 - weight / fraction);
  }
  // 7.1.6, whose terms all have one sign, summed from its small end.
  let series = 1;
  for (let n = 12 + Math.ceil(10 * size); n > 0; n--) {
    series = 1 + (series * 2 * x * x) / (2 * n + 1);
  }
  return 2 * x * weight * series;
}

export function complexErf(z: Complex): Complex {
  if (z.re < 0) return scale(complexErf(scale(z, -1)), -1);
  return abs(z) < ASYMPTOTIC ? nearOrigin(z) : farOut(z);
}

/** 7.1.29, with 1 − cosh ny cos 2xy rewritten so that it does not cancel. */
function nearOrigin({ re: x, im: y }: Complex): Complex {
  const sine = Math.sin(2 * x * y);
  const cosine = Math.cos(2 * x * y);
  const versine = 2 * Math.sin(x * y) ** 2;
  let re = x === 0 ? 0 : versine / (4 * x);
  let im = x === 0 ? y / 2 : sine / (4 * x);
  for (let n = 1; n < 2 * Math.abs(y) + 14; n++) {
    const weight = Math.exp((-n * n) / 4) / (n * n + 4 * x * x);
    const odd = n * Math.sinh(n * y);
    const coshLessOne = 2 * Math.sinh((n * y) / 2) ** 2;
    re += weight * (2 * x * (versine - coshLessOne * cosine) + odd * sine);
    im += weight * (2 * x * (1 + coshLessOne) * sine + odd * cosine);
  }
  const factor = (2 / Math.PI) * Math.exp(-x * x);
  return complex(realErf(x) + factor * re, factor * im);
}

/** 7.1.23, for Re z ≥ 0. */
function farOut(z: Complex): Complex {
  const square = complex((z.re - z.im) * (z.re + z.im), 2 * z.re * z.im);
  const ratio = div(complex(-0.5), square);
  let series = complex(1);
  for (let n = 20; n > 0; n--) series = add(complex(1), scale(mul(series, ratio), 2 * n - 1));
  const erfc = div(mul(exponential(scale(square, -1)), series), scale(z, ROOT_PI));
  return sub(complex(z.re === 0 ? 0 : 1), erfc);
}
