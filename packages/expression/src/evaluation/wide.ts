/**
 * Numbers of unbounded range, for formulas such as sinh(t)/cosh(t)^2 or step(t)*exp(-t), whose
 * parts overflow where the whole does not.
 */
import type { Complex } from '@nft/core';
import { abs, add, cis, complex, logGamma, scale } from '@nft/core/internal';
import { divide, logarithm, multiply, power } from '../functions/arithmetic.js';
import { FUNCTIONS } from '../functions/elementary.js';
import type { FunctionName } from '../syntax/names.js';
import type { Algebra } from './compile.js';

/** The number `digits`·e^`exponent`. */
export interface Wide {
  digits: Complex;
  exponent: number;
}

/** Digits stay within e^±ROOM, so that a product of two cannot overflow. */
const ROOM = 300;

export function widen(digits: Complex, exponent: number = 0): Wide {
  const size = abs(digits);
  if (size === 0) return { digits, exponent: 0 };
  const logSize = Math.log(size);
  if (Math.abs(logSize) < ROOM) return { digits, exponent };
  return { digits: divide(digits, complex(size)), exponent: exponent + logSize };
}

export function narrow({ digits, exponent }: Wide): Complex {
  const half = complex(Math.exp(exponent / 2));
  return multiply(multiply(digits, half), half);
}

function negate(x: Wide): Wide {
  return { digits: scale(x.digits, -1), exponent: x.exponent };
}

function sum(x: Wide, y: Wide): Wide {
  if (abs(x.digits) === 0) return y;
  if (abs(y.digits) === 0) return x;
  const exponent = Math.max(x.exponent, y.exponent);
  const aligned = (term: Wide): Complex => scale(term.digits, Math.exp(term.exponent - exponent));
  return widen(add(aligned(x), aligned(y)), exponent);
}

function quotient(x: Wide, y: Wide): Wide {
  return widen(divide(x.digits, y.digits), x.exponent - y.exponent);
}

function exp(z: Complex): Wide {
  return widen(cis(z.im), z.re);
}

function log(x: Wide): Complex {
  return add(logarithm(x.digits), complex(x.exponent));
}

function raise(base: Wide, exponent: Complex): Wide {
  const direct = power(base.digits, exponent);
  const isInRange = Math.abs(Math.log(abs(direct))) < 2 * ROOM;
  if (!isInRange && abs(base.digits) !== 0) return exp(multiply(log(base), exponent));
  const rest = exp(scale(exponent, base.exponent));
  return widen(multiply(direct, rest.digits), rest.exponent);
}

/** sinh or cosh, of which only one exponential is left far from the imaginary axis. */
function hyperbolic(name: 'sinh' | 'cosh', z: Complex): Wide {
  if (Math.abs(z.re) < ROOM) return widen(FUNCTIONS[name](z));
  const side = Math.sign(z.re);
  const { digits, exponent } = exp(scale(z, side));
  return { digits: scale(digits, name === 'sinh' ? side / 2 : 1 / 2), exponent };
}

/** The functions whose arguments or values may be out of range. */
const FAR_REACHING: Partial<Record<FunctionName, (x: Wide) => Wide>> = {
  exp: (x) => exp(narrow(x)),
  log: (x) => widen(log(x)),
  sqrt: (x) => widen(FUNCTIONS.sqrt(x.digits), x.exponent / 2),
  abs: (x) => widen(FUNCTIONS.abs(x.digits), x.exponent),
  sinh: (x) => hyperbolic('sinh', narrow(x)),
  cosh: (x) => hyperbolic('cosh', narrow(x)),
  sech: (x) => quotient(widen(complex(1)), hyperbolic('cosh', narrow(x))),
  gamma: (x) => exp(logGamma(narrow(x))),
};

export const WIDE: Algebra<Wide> = {
  number: (value) => widen(value),
  negate,
  operators: {
    '+': sum,
    '-': (x, y) => sum(x, negate(y)),
    '*': (x, y) => widen(multiply(x.digits, y.digits), x.exponent + y.exponent),
    '/': quotient,
    '^': (x, y) => raise(x, narrow(y)),
  },
  function: (name) => FAR_REACHING[name] ?? ((x) => widen(FUNCTIONS[name](narrow(x)))),
};
