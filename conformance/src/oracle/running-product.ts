import { complexArray, type Complex, type ComplexArray, type Kappa, type Signal } from '@nft/core';
import { add, checkKappa, checkSignal, complex, exp, log, setAt } from '@nft/core/internal';
import { CellTransfer, type Vector } from './cell-transfer.js';
import { taylorInterpolant, type Interpolant } from './interpolant.js';

export interface Scattering {
  a: ComplexArray;
  b: ComplexArray;
  /** Logarithms, which stay finite where a and b overflow. */
  logA: ComplexArray;
  logB: ComplexArray;
}

/**
 * a and b of a signal's periodic trigonometric interpolant, cut off at the window, at real or
 * complex points. It is slow and plain: O(D) a point for D samples, with only rounding errors,
 * which add up to at most about 1e-16 · D.
 *
 * Off the real axis b is that of a one-way sweep, which is no way to a norming constant.
 */
export function runningProduct(
  signal: Signal,
  xi: ArrayLike<number | Complex>,
  options: { kappa?: Kappa } = {},
): Scattering {
  const kappa = checkKappa(options.kappa ?? 1);
  const interpolant = taylorInterpolant(checkSignal(signal));
  const [a, b, logA, logB] = Array.from({ length: 4 }, () => complexArray(xi.length));
  Array.from(xi).forEach((point, n) => {
    const logs = sweep(interpolant, kappa, typeof point === 'number' ? complex(point) : point);
    setAt(logA, n, logs.logA);
    setAt(logB, n, logs.logB);
    setAt(a, n, exp(logs.logA));
    setAt(b, n, exp(logs.logB));
  });
  return { a, b, logA, logB };
}

/** ln a(λ) and ln b(λ), by carrying (1, 0) across the window. */
export function sweep(
  interpolant: Interpolant,
  kappa: Kappa,
  lambda: Complex,
): { logA: Complex; logB: Complex } {
  const { cells, start, dt } = interpolant;
  const transfer = new CellTransfer(interpolant, kappa, lambda);
  const v = Float64Array.of(1, 0, 0, 0);
  let exponent = 0;
  for (let cell = 0; cell < cells; cell++) {
    transfer.carry(v, cell, 1);
    exponent += rescale(v);
  }
  const logScale = exponent * Math.LN2;
  const wave = (time: number): Complex => complex(logScale - lambda.im * time, lambda.re * time);
  return {
    logA: add(log(complex(v[0], v[1])), wave(cells * dt)),
    logB: add(log(complex(v[2], v[3])), wave(-2 * start - cells * dt)),
  };
}

/** Divides v by a power of two if it has grown or shrunk far, and returns the exponent. */
export function rescale(v: Vector): number {
  const size = Math.abs(v[0]) + Math.abs(v[1]) + Math.abs(v[2]) + Math.abs(v[3]);
  if (size > 1e-9 && size < 1e9) return 0;
  const exponent = Math.round(Math.log2(size));
  for (let part = 0; part < 4; part++) v[part] *= 2 ** -exponent;
  return exponent;
}
