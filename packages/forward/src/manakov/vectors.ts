/** Short complex vectors. */
import type { Complex, Pair } from '@nft/core';
import { abs, add, complex, conj, modulus, mul, scale } from '@nft/core/internal';

export type Vector = readonly Complex[];

/** Σ xᵢyᵢ, with neither conjugated. */
export function dot(x: Vector, y: Vector): Complex {
  return x.reduce((sum, part, i) => add(sum, mul(part, y[i])), complex(0));
}

export function lengthOf(vector: Vector): number {
  return vector.reduce((size, part) => modulus(size, abs(part)), 0);
}

export function scaled(vector: Vector, factor: number): Vector {
  return vector.map((part) => scale(part, factor));
}

/** αx + βy. */
export function combination(alpha: Complex, x: Vector, beta: Complex, y: Vector): Vector {
  return x.map((part, i) => add(mul(alpha, part), mul(beta, y[i])));
}

/** The unit vector along a pair, or (1, 0) if it has no direction. */
export function unit(pair: Pair<Complex>): Pair<Complex> {
  const size = lengthOf(pair);
  if (!(size > 0 && size < Infinity)) return [complex(1), complex(0)];
  const [x, y] = pair.map(({ re, im }) => complex(re / size, im / size));
  return [x, y];
}

/** The pair of the same length at right angles. */
export function across([x, y]: Pair<Complex>): Pair<Complex> {
  return [scale(conj(y), -1), conj(x)];
}

/** As `follow` takes a vector whose derivative is 0. */
export function packed(vector: Vector): Float64Array {
  const values = new Float64Array(4 * vector.length);
  vector.forEach(({ re, im }, i) => values.set([re, im], 2 * i));
  return values;
}
