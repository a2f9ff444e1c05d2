/** The samples as a scheme sees them: time counts cells, Q = q·dt and x = −iλ·dt. */
import type { Complex, ComplexArray, Kappa, Signal } from '@nft/core';
import { complex, complexArray } from '@nft/core/internal';
import { dual, exponential, plus, scaled, slopeOf, ZERO, times, type Dual } from './dual.js';
import type { SchemeValue } from './scheme.js';

export interface Cells {
  /** Q at the midpoints. */
  q: ComplexArray;
  count: number;
  kappa: Kappa;
  dt: number;
  /** The time of the middle of the window, in cells. */
  centre: number;
}

export function cellsOf({ q, t0, dt }: Signal, kappa: Kappa): Cells {
  const count = q.re.length;
  const values = { re: q.re.map((x) => x * dt), im: q.im.map((x) => x * dt) };
  return { q: values, count, kappa, dt, centre: t0 / dt + (count - 1) / 2 };
}

/** x = −iλ·dt. */
export function freeRate(lambda: Complex, dt: number): Dual {
  return dual(complex(lambda.im * dt, -lambda.re * dt), complex(0, -dt));
}

/** −κQ*, the lower left entry of the system. */
export function partner(q: Complex, kappa: Kappa): Complex {
  return complex(-kappa * q.re, kappa * q.im);
}

/**
 * Q at the D + 1 borders of the cells, from the cubic through the four nearest samples. A mean of two
 * samples would hold a fourth-order scheme to second order.
 */
export function borderValues({ q, count }: Cells): ComplexArray {
  const width = Math.min(4, count);
  const borders = complexArray(count + 1);
  for (let n = 0; n <= count; n++) {
    const first = Math.min(Math.max(n - 2, 0), count - width);
    for (let j = 0; j < width; j++) {
      let weight = 1;
      for (let k = 0; k < width; k++) if (k !== j) weight *= (n - 0.5 - first - k) / (j - k);
      borders.re[n] += weight * q.re[first + j];
      borders.im[n] += weight * q.im[first + j];
    }
  }
  return borders;
}

/** A column of the transfer matrix over the window. Each row is `value`·e^`log`, which cannot overflow. */
export type Column = readonly [top: Row, bottom: Row];

export interface Row {
  value: Dual;
  log: Dual;
}

/** `value`·e^(`log` + `shift`), finite whenever the product is. */
export function rowValue({ value, log }: Row, shift: Dual = ZERO): Dual {
  if (value.re === 0 && value.im === 0 && value.dRe === 0 && value.dIm === 0) return ZERO;
  const half = exponential(scaled(plus(log, shift), 0.5));
  return times(times(value, half), half);
}

/** a = M₁₁ e^{iλ(T₂ − T₁)} and b = M₂₁ e^{−iλ(T₁ + T₂)}, from the first column of M. */
export function coefficientsOf([top, bottom]: Column, x: Dual, cells: Cells): SchemeValue {
  const a = rowValue(top, scaled(x, -cells.count));
  const b = rowValue(bottom, scaled(x, 2 * cells.centre));
  return { a: complex(a.re, a.im), aDerivative: slopeOf(a), b: complex(b.re, b.im) };
}
