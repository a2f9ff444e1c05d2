/** Complex numbers that carry their derivative with respect to λ. */
import type { Complex } from '@nft/core';

/** The value re + i·im, and the derivative dRe + i·dIm. */
export interface Dual extends Complex {
  dRe: number;
  dIm: number;
}

export function dual(value: Complex, slope?: Complex): Dual {
  return { re: value.re, im: value.im, dRe: slope?.re ?? 0, dIm: slope?.im ?? 0 };
}

export function slopeOf(x: Dual): Complex {
  return { re: x.dRe, im: x.dIm };
}

/** x + weight·y. */
export function plus(x: Dual, y: Dual, weight: number = 1): Dual {
  return {
    re: x.re + weight * y.re,
    im: x.im + weight * y.im,
    dRe: x.dRe + weight * y.dRe,
    dIm: x.dIm + weight * y.dIm,
  };
}

export function times(x: Dual, y: Dual): Dual {
  return {
    re: x.re * y.re - x.im * y.im,
    im: x.re * y.im + x.im * y.re,
    dRe: x.dRe * y.re - x.dIm * y.im + x.re * y.dRe - x.im * y.dIm,
    dIm: x.dRe * y.im + x.dIm * y.re + x.re * y.dIm + x.im * y.dRe,
  };
}

/** x times the constant re + i·im. */
export function scaled(x: Dual, re: number, im: number = 0): Dual {
  return {
    re: x.re * re - x.im * im,
    im: x.re * im + x.im * re,
    dRe: x.dRe * re - x.dIm * im,
    dIm: x.dRe * im + x.dIm * re,
  };
}

/** f(x), given the value and the derivative of f there. */
export function chained(x: Dual, value: Complex, slope: Complex): Dual {
  return {
    re: value.re,
    im: value.im,
    dRe: x.dRe * slope.re - x.dIm * slope.im,
    dIm: x.dRe * slope.im + x.dIm * slope.re,
  };
}

export function exponential(x: Dual): Dual {
  const size = Math.exp(x.re);
  const value = { re: size * Math.cos(x.im), im: size * Math.sin(x.im) };
  return chained(x, value, value);
}

export function reciprocal(x: Dual): Dual {
  const square = x.re * x.re + x.im * x.im;
  const [re, im] = [x.re / square, -x.im / square];
  return chained(x, { re, im }, { re: im * im - re * re, im: -2 * re * im });
}

export function logarithm(x: Dual): Dual {
  const value = { re: Math.log(Math.hypot(x.re, x.im)), im: Math.atan2(x.im, x.re) };
  return chained(x, value, reciprocal(x));
}

export const ZERO: Dual = { re: 0, im: 0, dRe: 0, dIm: 0 };
export const ONE: Dual = { re: 1, im: 0, dRe: 0, dIm: 0 };
