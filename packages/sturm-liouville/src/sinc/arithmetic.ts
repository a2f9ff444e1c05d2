/** The two kinds of number in which a map is evaluated: doubles, and 77 digits. */
import { long, LONG_FUNCTIONS, type Long } from '@nft/expression/internal';

export interface Arithmetic<T> {
  from: (x: number) => T;
  toNumber: (x: T) => number;
  add: (x: T, y: T) => T;
  sub: (x: T, y: T) => T;
  mul: (x: T, y: T) => T;
  div: (x: T, y: T) => T;
  scale: (x: T, factor: number) => T;
  sqrt: (x: T) => T;
  exp: (x: T) => T;
  log1p: (x: T) => T;
  /** sinh x and cosh x. */
  hyperbolic: (x: T) => [T, T];
}

export const DOUBLE: Arithmetic<number> = {
  from: (x) => x,
  toNumber: (x) => x,
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  mul: (x, y) => x * y,
  div: (x, y) => x / y,
  scale: (x, factor) => x * factor,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log1p: Math.log1p,
  hyperbolic: (x) => [Math.sinh(x), Math.cosh(x)],
};

export const LONG: Arithmetic<Long> = {
  from: long.long,
  toNumber: long.toNumber,
  add: long.add,
  sub: long.sub,
  mul: long.mul,
  div: long.div,
  scale: (x, factor) => long.mul(x, long.long(factor)),
  sqrt: LONG_FUNCTIONS.sqrt,
  exp: LONG_FUNCTIONS.exp,
  log1p: (x) =>
    Math.abs(long.toNumber(x)) < 1e-38 ? x : LONG_FUNCTIONS.log(long.add(long.ONE, x)),
  hyperbolic(x) {
    const up = LONG_FUNCTIONS.exp(x);
    const down = long.div(long.ONE, up);
    return [long.shift(long.sub(up, down), -1), long.shift(long.add(up, down), -1)];
  },
};
