/** Arithmetic on whole vectors. A target may be one of the sources. */
import { add, laneMax, laneSum, mul, productIm, productRe } from '../../poly/assembly/simd';
import { plane, size, vector } from './grid';

export function combine(target: usize, a: f64, x: usize, b: f64, y: usize): void {
  const first = f64x2.splat(a);
  const second = f64x2.splat(b);
  for (let start: usize = 0; start < vector; start += plane) {
    for (let k = start, end = start + 8 * size; k < end; k += 16) {
      v128.store(target + k, add(mul(first, v128.load(x + k)), mul(second, v128.load(y + k))));
    }
  }
}

export function multiply(target: usize, table: usize, source: usize): void {
  const im = plane;
  for (let start: usize = 0; start < vector; start += 2 * im) {
    for (let k = start, w = table, end = start + 8 * size; k < end; k += 16, w += 16) {
      const xr = v128.load(source + k);
      const xi = v128.load(source + k + im);
      const wr = v128.load(w);
      const wi = v128.load(w + im);
      v128.store(target + k, productRe(wr, wi, xr, xi));
      v128.store(target + k + im, productIm(wr, wi, xr, xi));
    }
  }
}

export function square(re: usize, im: usize): v128 {
  const xr = v128.load(re);
  const xi = v128.load(im);
  return add(mul(xr, xr), mul(xi, xi));
}

/** |q₁|² + |q₂|² of two neighbouring entries. */
export function power(re: usize, im: usize, isDual: bool): v128 {
  const first = inline.always(square(re, re + im));
  return isDual ? add(first, inline.always(square(re + 2 * im, re + 3 * im))) : first;
}

export function sumSquares(values: usize): f64 {
  const im = plane;
  const isDual = vector > 2 * im;
  let sum = f64x2.splat(0);
  for (let k = values, end = values + 8 * size; k < end; k += 16) {
    sum = add(sum, inline.always(power(k, im, isDual)));
  }
  return laneSum(sum);
}

export function largestSquare(values: usize): f64 {
  const im = plane;
  const isDual = vector > 2 * im;
  let largest = f64x2.splat(0);
  for (let k = values, end = values + 8 * size; k < end; k += 16) {
    largest = f64x2.pmax(largest, inline.always(power(k, im, isDual)));
  }
  return laneMax(largest);
}

/** The sum of the moduli of the modes whose number is above `from` in size. */
export function sumModuli(values: usize, numbers: usize, from: f64): f64 {
  const im = plane;
  const isDual = vector > 2 * im;
  const bound = f64x2.splat(from);
  let sum = f64x2.splat(0);
  for (let k: usize = 0, end = size * 8; k < end; k += 16) {
    const chosen = f64x2.gt(f64x2.abs(v128.load(numbers + k)), bound);
    if (!v128.any_true(chosen)) continue;
    sum = add(sum, v128.and(chosen, f64x2.sqrt(inline.always(power(values + k, im, isDual)))));
  }
  return laneSum(sum);
}
