import type { Complex } from '@nft/core';
import { add, complex, sub } from '@nft/core/internal';
import { divide, multiply, power } from '../functions/arithmetic.js';
import { FUNCTIONS } from '../functions/elementary.js';
import type { Algebra } from './compile.js';

/** Complex numbers in double precision: the fast way, which serves at nearly every point. */
export const PLAIN: Algebra<Complex> = {
  number: (value) => value,
  negate: (value) => complex(0 - value.re, 0 - value.im),
  operators: { '+': add, '-': sub, '*': multiply, '/': divide, '^': power },
  function: (name) => FUNCTIONS[name],
};
