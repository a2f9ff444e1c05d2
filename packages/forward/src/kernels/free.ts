/** The motion of a system where it has no signal, and the solution that comes in from there. */
import type { Complex } from '@nft/core';
import { abs, add, complex, div, mul, scale, sub } from '@nft/core/internal';
import { turn } from './js-column.js';
import type { FullCoupling, Sweeper } from './kernels.js';

export type Vacuum = Pick<FullCoupling, 'order' | 'background'>;

/** What a background adds to the second component over a time t: background·(e^{2iλt} − 1)/(2iλ). */
export function shear(
  lambda: Complex,
  t: number,
  background: number,
): { value: Complex; slope: Complex } {
  if (background === 0) return { value: complex(0), slope: complex(0) };
  // E = (e^z − 1)/z and its derivative, at z = 2iλt.
  const z = complex(-2 * lambda.im * t, 2 * lambda.re * t);
  let [value, slope] = [complex(1), complex(0)];
  if (abs(z) > 1) {
    const whole = turn(lambda, 2 * t);
    value = div(sub(whole, complex(1)), z);
    slope = div(sub(whole, value), z);
  } else {
    for (let k = 19; k > 1; k--) {
      slope = scale(add(value, mul(z, slope)), 1 / k);
      value = add(complex(1), scale(mul(z, value), 1 / k));
    }
  }
  return {
    value: scale(value, background * t),
    slope: mul(slope, complex(0, 2 * background * t * t)),
  };
}

/** A block without signal, laid out like one block of `Sweeper.matrices`. */
export function freeBlock(
  lambda: Complex,
  length: number,
  { order, background }: Vacuum,
): Float64Array {
  const half = 2 * order * order;
  const matrix = new Float64Array(2 * half);
  const put = (entry: number, value: Complex, slope: Complex): void => {
    matrix[2 * entry] = value.re;
    matrix[2 * entry + 1] = value.im;
    matrix[half + 2 * entry] = slope.re;
    matrix[half + 2 * entry + 1] = slope.im;
  };
  const whole = turn(lambda, 2 * length);
  for (let i = 1; i < order; i++) put(i * (order + 1), whole, mul(whole, complex(0, 2 * length)));
  const { value, slope } = shear(lambda, length, background);
  put(order, value, slope);
  return matrix;
}

/** The transfer matrix of such a block for a real ξ, by rows, as pairs. */
export function freeTransfer(
  xi: number,
  length: number,
  { order, background }: Vacuum,
): Float64Array {
  const matrix = new Float64Array(2 * order * order);
  const [cos, sin] = [Math.cos(xi * length), Math.sin(xi * length)];
  for (let i = 0; i < order; i++) matrix.set([cos, i === 0 ? -sin : sin], 2 * i * (order + 1));
  matrix[2 * order] = background * (xi === 0 ? length : sin / xi);
  return matrix;
}

/** The free solution that goes like e^{−iλt}, as pairs, and then its derivative in λ. */
export function incoming(lambda: Complex, { order, background }: Vacuum): Float64Array {
  const vector = new Float64Array(4 * order);
  if (background === 0) vector[0] = 1;
  else
    vector.set([
      (2 * lambda.im) / background,
      (-2 * lambda.re) / background,
      1,
      0,
      0,
      -2 / background,
    ]);
  return vector;
}

/** `Sweeper.product`, for full matrices. */
export function productOf(
  apply: Sweeper['apply'],
  lambda: Complex,
  vacuum: Vacuum,
): ReturnType<Sweeper['product']> {
  const v = incoming(lambda, vacuum);
  const exponent = apply(lambda, v);
  const half = 2 * vacuum.order;
  return { value: complex(v[0], v[1]), slope: complex(v[half], v[half + 1]), exponent };
}
