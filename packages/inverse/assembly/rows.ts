/**
 * Arithmetic on rows of complex doubles; src/kernels/js-rows.ts states it plainly. A pair of entries
 * is two real parts and then two imaginary parts. Addresses and steps count bytes.
 */
import {
  add,
  conjugateProductIm,
  conjugateProductRe,
  mul,
  productIm,
  productRe,
  sub,
} from '../../poly/assembly/simd';

export function multiplyAdd(
  n: i32,
  out: usize,
  x: usize,
  y: usize,
  yStep: usize,
  z: usize,
  zStep: usize,
): void {
  for (; n > 0; n -= 2, out += 32, x += 32, y += yStep, z += zStep) {
    const xr = v128.load(x);
    const xi = v128.load(x, 16);
    const yr = v128.load(y);
    const yi = v128.load(y, 16);
    v128.store(out, add(productRe(xr, xi, yr, yi), v128.load(z)));
    v128.store(out, add(productIm(xr, xi, yr, yi), v128.load(z, 16)), 16);
  }
}

/** u = (a, b) and v = (x, y). */
export function rotate(n: i32, a: usize, b: usize, uStep: usize, x: usize, y: usize): void {
  for (; n > 0; n -= 2, a += uStep, b += uStep, x += 32, y += 32) {
    const ar = v128.load(a);
    const ai = v128.load(a, 16);
    const br = v128.load(b);
    const bi = v128.load(b, 16);
    const xr = v128.load(x);
    const xi = v128.load(x, 16);
    const yr = v128.load(y);
    const yi = v128.load(y, 16);
    v128.store(x, add(conjugateProductRe(ar, ai, xr, xi), conjugateProductRe(br, bi, yr, yi)));
    v128.store(x, add(conjugateProductIm(ar, ai, xr, xi), conjugateProductIm(br, bi, yr, yi)), 16);
    v128.store(y, sub(productRe(ar, ai, yr, yi), productRe(br, bi, xr, xi)));
    v128.store(y, sub(productIm(ar, ai, yr, yi), productIm(br, bi, xr, xi)), 16);
  }
}

/** The larger of the powers of two just below the two parts, from their exponent bits. */
function magnitude(z: usize): v128 {
  const exponent = i64x2.splat((<i64>0x7ff) << 52);
  return f64x2.pmax(v128.and(v128.load(z), exponent), v128.and(v128.load(z, 16), exponent));
}

/** In place of the third row of a vector that has only two. */
const ABSENT: usize = 0;

/** For either precision. */
export function rescale(n: i32, x: usize, y: usize, z: usize, factors: usize, step: usize): void {
  for (let at: usize = 0; n > 0; n -= 2, at += step) {
    let largest = f64x2.pmax(inline.always(magnitude(x + at)), inline.always(magnitude(y + at)));
    if (z !== ABSENT) largest = f64x2.pmax(largest, inline.always(magnitude(z + at)));
    const factor = i64x2.sub(i64x2.splat((<i64>2046) << 52), largest);
    for (let part = at; part < at + step; part += 16) {
      v128.store(x + part, mul(v128.load(x + part), factor));
      v128.store(y + part, mul(v128.load(y + part), factor));
      if (z !== ABSENT) v128.store(z + part, mul(v128.load(z + part), factor));
      v128.store(factors + part, f64x2.splat(0));
    }
    v128.store(factors + at, factor);
  }
}

/** For either precision. */
export function conjugate(n: i32, out: usize, x: usize, step: usize): void {
  const end = <usize>((n + 1) >> 1) * step;
  for (let at: usize = 0; at < end; at += 32) {
    v128.store(out + at, v128.load(x + at));
    v128.store(out + at, f64x2.neg(v128.load(x + at, 16)), 16);
  }
}

/** For either precision. */
export function addProjection(
  n: i32,
  out: usize,
  x: usize,
  y: usize,
  z: usize,
  step: usize,
  weight: f64,
): void {
  const hasThird = z !== ABSENT;
  for (; n > 0; n -= 2, out += step, x += step, y += step, z += step) {
    const xr = v128.load(x);
    const xi = v128.load(x, 16);
    const yr = v128.load(y);
    const yi = v128.load(y, 16);
    let square = add(conjugateProductRe(xr, xi, xr, xi), conjugateProductRe(yr, yi, yr, yi));
    if (hasThird) {
      const zr = v128.load(z);
      const zi = v128.load(z, 16);
      square = add(square, conjugateProductRe(zr, zi, zr, zi));
    }
    const factor = f64x2.div(f64x2.splat(weight), square);
    v128.store(out, add(v128.load(out), mul(factor, productRe(xr, xi, yr, yi))));
    v128.store(out, sub(v128.load(out, 16), mul(factor, productIm(xr, xi, yr, yi))), 16);
  }
}

/** Taylor's series to this degree are exact in a double for angles up to π/2. */
const DEGREE: usize = 21;
const INVERSE_FACTORIALS = memory.data(16 * 22, 16);

for (let k: usize = 0, factorial: f64 = 1; k <= DEGREE; factorial *= <f64>++k) {
  v128.store(INVERSE_FACTORIALS + 16 * k, f64x2.splat(1 / factorial));
}

/** Adding this leaves a whole number in the last bits of a double. */
const SHIFT: f64 = 6755399441055744;

/** For whole exponents up to 0. */
function powerOfTwo(exponent: v128): v128 {
  const biased = add(f64x2.pmax(exponent, f64x2.splat(-1023)), f64x2.splat(SHIFT + 1023));
  return i64x2.shl(biased, 52);
}

export function exponential(n: i32, z: usize, x: usize, y: usize): void {
  const zero = f64x2.splat(0);
  for (; n > 0; n -= 2, z += 32, x += 32, y += 32) {
    const bits = mul(v128.load(z), f64x2.splat(Math.LOG2E));
    const wholeBits = f64x2.nearest(bits);
    const growth = mul(sub(bits, wholeBits), f64x2.splat(Math.LN2));
    const halfTurns = f64x2.div(v128.load(z, 16), f64x2.splat(Math.PI));
    const wholeHalfTurns = f64x2.nearest(halfTurns);
    const angle = mul(sub(halfTurns, wholeHalfTurns), f64x2.splat(Math.PI));

    const growthSquare = mul(growth, growth);
    const angleSquare = mul(angle, angle);
    let cosh = zero;
    let sinh = zero;
    let cos = zero;
    let sin = zero;
    for (let k = 16 * (DEGREE + 1); k > 0; k -= 32) {
      const even = v128.load(INVERSE_FACTORIALS + k - 32);
      const odd = v128.load(INVERSE_FACTORIALS + k - 16);
      cosh = add(even, mul(cosh, growthSquare));
      sinh = add(odd, mul(sinh, growthSquare));
      cos = sub(even, mul(cos, angleSquare));
      sin = sub(odd, mul(sin, angleSquare));
    }
    const power = inline.always(powerOfTwo(f64x2.pmin(wholeBits, zero)));
    const sign = i64x2.shl(add(wholeHalfTurns, f64x2.splat(SHIFT)), 63);
    const size = v128.xor(mul(add(cosh, mul(sinh, growth)), power), sign);
    v128.store(x, inline.always(powerOfTwo(f64x2.pmin(f64x2.neg(wholeBits), zero))));
    v128.store(x, zero, 16);
    v128.store(y, mul(size, cos));
    v128.store(y, mul(size, mul(sin, angle)), 16);
  }
}
