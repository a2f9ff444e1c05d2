/** The functions of the formula language, on complex arguments, with their principal values. */
import { NftError, type Complex } from '@nft/core';
import { abs, complex, gamma, sqrt } from '@nft/core/internal';
import type { FunctionName } from '../syntax/names.js';
import { divide, exponential, logarithm } from './arithmetic.js';
import { complexErf, realErf } from './erf.js';

type ComplexFunction = (z: Complex) => Complex;

/** Past this |Re z|, e^{−2|Re z|} is lost beside 1. */
const ONE_SIDED = 20;
const LARGEST_FACTORIAL = 170;

export const FUNCTIONS: Readonly<Record<FunctionName, ComplexFunction>> = {
  sqrt: (z) => (z.im === 0 && z.re >= 0 ? complex(Math.sqrt(z.re)) : sqrt(z)),
  exp: exponential,
  log: logarithm,
  sin: extend(Math.sin, (z) => overI(sinh(timesI(z)))),
  cos: extend(Math.cos, (z) => cosh(timesI(z))),
  tan: extend(Math.tan, (z) => overI(tanh(timesI(z)))),
  sinh: extend(Math.sinh, sinh),
  cosh: extend(Math.cosh, cosh),
  tanh: extend(Math.tanh, tanh),
  sech: extend((x) => 1 / Math.cosh(x), sech),
  asin,
  acos,
  atan: extend(Math.atan, atan),
  abs: (z) => complex(z.im === 0 ? Math.abs(z.re) : abs(z)),
  sign: extend(Math.sign, (z) => divide(z, complex(abs(z)))),
  erf: extend(realErf, complexErf),
  gamma: extend(realGamma, gamma),
  step,
};

/** Whether the imaginary part is no more than rounding leaves, as in exp(it) + exp(−it). */
export function isNearlyReal(z: Complex): boolean {
  return Math.abs(z.im) <= 1e-13 * Math.max(1, Math.abs(z.re));
}

function extend(onAxis: (x: number) => number, offAxis: ComplexFunction): ComplexFunction {
  return (z) => (z.im === 0 ? complex(onAxis(z.re)) : offAxis(z));
}

function timesI(z: Complex): Complex {
  return complex(-z.im, z.re);
}

function overI(z: Complex): Complex {
  return complex(z.im, -z.re);
}

function sinh({ re, im }: Complex): Complex {
  return complex(Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im));
}

function cosh({ re, im }: Complex): Complex {
  return complex(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));
}

function tanh({ re, im }: Complex): Complex {
  if (Math.abs(re) > ONE_SIDED) {
    return complex(Math.sign(re), 2 * Math.sin(2 * im) * Math.exp(-2 * Math.abs(re)));
  }
  const norm = 2 * (Math.sinh(re) ** 2 + Math.cos(im) ** 2);
  return complex(Math.sinh(2 * re) / norm, Math.sin(2 * im) / norm);
}

function sech(z: Complex): Complex {
  if (Math.abs(z.re) <= ONE_SIDED) return divide(complex(1), cosh(z));
  const half = exponential(complex(-Math.abs(z.re), -Math.sign(z.re) * z.im));
  return complex(2 * half.re, 2 * half.im);
}

/** √(1 − z) and √(1 + z), from which asin and acos follow without cancellation. */
function branchRoots(z: Complex): [Complex, Complex] {
  return [sqrt(complex(1 - z.re, -z.im)), sqrt(complex(1 + z.re, z.im))];
}

function asin(z: Complex): Complex {
  if (z.im === 0 && Math.abs(z.re) <= 1) return complex(Math.asin(z.re));
  const [u, v] = branchRoots(z);
  const angle = Math.atan2(z.re, u.re * v.re - u.im * v.im);
  return complex(angle, Math.asinh(u.re * v.im - u.im * v.re));
}

function acos(z: Complex): Complex {
  if (z.im === 0 && Math.abs(z.re) <= 1) return complex(Math.acos(z.re));
  const [u, v] = branchRoots(z);
  return complex(2 * Math.atan2(u.re, v.re), Math.asinh(v.re * u.im - v.im * u.re));
}

function atan({ re, im }: Complex): Complex {
  const height = Math.abs(im);
  const angle = Math.atan2(2 * re, (1 - height) * (1 + height) - re * re) / 2;
  const rise = Math.log1p((4 * height) / (re * re + (1 - height) ** 2)) / 4;
  return complex(angle, Math.sign(im) * rise);
}

/** Factorials are multiplied out, so that the small ones are exact. */
function realGamma(x: number): number {
  if (!Number.isInteger(x)) return gamma(complex(x)).re;
  if (x <= 0 || x > LARGEST_FACTORIAL + 1) return Infinity;
  let product = 1;
  for (let factor = 2; factor < x; factor++) product *= factor;
  return product;
}

function step(z: Complex): Complex {
  if (Number.isNaN(z.re) || Number.isNaN(z.im)) return complex(NaN);
  if (isNearlyReal(z)) return complex(z.re >= 0 ? 1 : 0);
  throw new NftError(
    'invalid-expression',
    `step needs a real argument, but the formula gives it one with the imaginary part ${z.im}. Take abs of the argument, or leave i out of it.`,
  );
}
