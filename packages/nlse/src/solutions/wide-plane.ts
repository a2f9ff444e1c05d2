/**
 * The vectors of the plane wave in double-double. Close eigenvalues have nearly parallel vectors, and the
 * Darboux steps live on their differences. So whatever depends on λ needs the further digits. The
 * rounding of t, z and the coefficients is the same for all, and is not magnified.
 */
import type { Complex } from '@nft/core';
import { abs, dd } from '@nft/core/internal';
import type { Slip } from './rounding.js';
import * as wide from './wide.js';
import type { Wide } from './wide.js';

export type WideVector = readonly [Wide, Wide];

/** The rounding of double-double over that of a double, with room for its less exact operations. */
const FINER = 2 ** -50;

/**
 * The direction of exp(wL) (1, 1) as a function of τ, where w = τ − delay + λμ(λ)x and `pace` holds the
 * falling coefficients of μ. With E = e^{2iρw} − 1, it is that of (2 + E) (1, 1) + E/(iρ) · L (1, 1).
 */
export function wideVector(
  given: Complex,
  pace: readonly number[],
  x: Wide,
  delay: number,
  slip: Slip,
): (tau: number) => WideVector {
  const lambda = wide.from(given.re, given.im);
  const mu = pace.reduce((sum, c) => wide.add(wide.mul(sum, lambda), wide.from(c)), wide.from(0));
  const size = pace.reduce((sum, c) => sum * abs(given) + Math.abs(c), 0) * abs(given);
  const start = wide.sub(wide.mul(wide.mul(lambda, mu), x), wide.from(delay));
  const [i, two] = [wide.from(0, 1), wide.from(2)];
  const rate = wide.mul(i, wide.root(wide.mul(wide.sub(lambda, i), wide.add(lambda, i))));
  const slowness = abs(wide.high(rate)) > 1e-100 ? wide.inverse(rate) : undefined;
  const moved = { re: dd.sum(1, given.im), im: dd.from(-given.re) };
  const slipped = (value: Wide, by: number): Wide =>
    wide.add(value, wide.from(FINER * by * slip(), FINER * by * slip()));

  return (tau) => {
    const reach = Math.abs(tau) + Math.abs(delay) + size * Math.abs(x.re.hi);
    const w = slipped(wide.add(start, wide.from(tau)), reach);
    const exponent = wide.mul(rate, w);
    // Either root serves as ρ, so the one is taken for which nothing grows.
    const sign = exponent.re.hi > 0 ? -1 : 1;
    const rest = wide.expm1(wide.scale(exponent, 2 * sign));
    const sine = slowness ? wide.scale(wide.mul(rest, slowness), sign) : wide.scale(w, 2);
    const [even, odd] = [wide.add(rest, two), wide.mul(sine, moved)];
    const length = abs(wide.high(even)) + abs(wide.high(odd));
    return [slipped(wide.add(even, odd), length), slipped(wide.sub(even, odd), length)];
  };
}
