/** Running error analysis: each value carries a first-order bound on its rounding error. */
import type { Complex } from '@nft/core';
import { abs, complex, distance } from '@nft/core/internal';
import type { Algebra } from './compile.js';
import { PLAIN } from './plain.js';

export interface Bounded {
  value: Complex;
  /** Infinity or NaN if nothing can be said. */
  error: number;
}

const { operators } = PLAIN;

export const BOUNDED: Algebra<Bounded> = {
  number: (value) => {
    const isExact = Number.isInteger(value.re) && Number.isInteger(value.im);
    return isExact ? { value, error: 0 } : withRounding(value, 0);
  },
  negate: ({ value, error }) => ({ value: PLAIN.negate(value), error }),
  operators: {
    '+': (x, y) => withRounding(operators['+'](x.value, y.value), x.error + y.error),
    '-': (x, y) => withRounding(operators['-'](x.value, y.value), x.error + y.error),
    '*': (x, y) => {
      const inherited = x.error * (abs(y.value) + y.error) + y.error * abs(x.value);
      return withRounding(operators['*'](x.value, y.value), inherited);
    },
    '/': (x, y) => {
      const value = operators['/'](x.value, y.value);
      const smallestDivisor = Math.max(0, abs(y.value) - y.error);
      return withRounding(value, (x.error + y.error * abs(value)) / smallestDivisor);
    },
    '^': (x, y) => {
      const value = operators['^'](x.value, y.value);
      const byBase = distance(value, operators['^'](nudged(x), y.value));
      const byExponent = distance(value, operators['^'](x.value, nudged(y)));
      return withRounding(value, byBase + byExponent);
    },
  },
  function: (name) => {
    const apply = PLAIN.function(name);
    // A jump is no rounding error: the side that the argument falls on decides.
    const isFlat = name === 'step' || name === 'sign';
    return (x) => {
      const value = apply(x.value);
      return withRounding(value, isFlat ? 0 : distance(value, apply(nudged(x))));
    };
  },
};

function withRounding(value: Complex, inherited: number): Bounded {
  return { value, error: inherited + Number.EPSILON * abs(value) };
}

/** The value moved by its error. What that does to a result stands in for the derivative. */
function nudged({ value, error }: Bounded): Complex {
  return complex(value.re + error, value.im);
}
