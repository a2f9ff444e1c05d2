/** Complex arithmetic that keeps real numbers real, even infinite ones: ∞·0i is not formed. */
import type { Complex } from '@nft/core';
import { abs, cis, complex, div, log, mul, scale } from '@nft/core/internal';

/** Up to this exponent, repeated multiplication is faster and no less exact than the general way. */
const SMALL_POWER = 16;

export function isFiniteComplex(z: Complex): boolean {
  return Number.isFinite(z.re) && Number.isFinite(z.im);
}

export function multiply(x: Complex, y: Complex): Complex {
  return x.im === 0 && y.im === 0 ? complex(x.re * y.re) : mul(x, y);
}

export function divide(x: Complex, y: Complex): Complex {
  if (y.im !== 0) return div(x, y);
  return complex(x.re / y.re, x.im === 0 ? 0 : x.im / y.re);
}

/** The principal value. */
export function power(base: Complex, exponent: Complex): Complex {
  const isWhole = exponent.im === 0 && Number.isInteger(exponent.re);
  if (isWhole && exponent.re >= 0 && exponent.re <= SMALL_POWER) {
    return wholePower(base, exponent.re);
  }
  if (base.im === 0) {
    if (base.re === Math.E) return exponential(exponent);
    if (exponent.im === 0 && (isWhole || base.re >= 0)) return complex(base.re ** exponent.re);
    if (base.re === 0) return complex(exponent.re > 0 ? 0 : NaN);
  }
  const { re: logSize, im: angle } = logarithm(base);
  const size = abs(base) ** exponent.re * Math.exp(-angle * exponent.im);
  return scale(cis(angle * exponent.re + logSize * exponent.im), size);
}

function wholePower(base: Complex, exponent: number): Complex {
  if (exponent <= 1) return exponent === 0 ? complex(1) : base;
  const half = wholePower(base, exponent >> 1);
  const square = multiply(half, half);
  return exponent % 2 === 0 ? square : multiply(square, base);
}

export function exponential(z: Complex): Complex {
  const size = Math.exp(z.re);
  return z.im === 0 || size === 0 ? complex(size) : scale(cis(z.im), size);
}

/** A negative number has the angle +π, whatever the sign of its zero imaginary part. */
export function logarithm(z: Complex): Complex {
  if (z.im !== 0) return log(z);
  return complex(Math.log(Math.abs(z.re)), z.re < 0 ? Math.PI : 0);
}
