/**
 * The products of rows.ts in double-double. The low words of a pair of entries lie 32 bytes after
 * the high ones. Without a fused multiply-add, the error of a product comes from Dekker's splitting.
 *
 * High words are passed as values, so that the engine splits each only once.
 */
import { add, mul, productIm, productRe, sub } from '../../poly/assembly/simd';

/** The leading 26 bits. */
function head(x: v128): v128 {
  const shifted = mul(x, f64x2.splat(134217729));
  return sub(shifted, sub(shifted, x));
}

/** What fl(xy) leaves out of (x + xLow)(y + yLow). */
function productLow(x: v128, xLow: v128, y: v128, yLow: v128): v128 {
  const xHead = inline.always(head(x));
  const yHead = inline.always(head(y));
  const xTail = sub(x, xHead);
  const yTail = sub(y, yHead);
  const leading = add(sub(mul(xHead, yHead), mul(x, y)), mul(xHead, yTail));
  const error = add(add(leading, mul(xTail, yHead)), mul(xTail, yTail));
  return add(error, add(mul(x, yLow), mul(xLow, y)));
}

function sumError(x: v128, y: v128): v128 {
  const sum = add(x, y);
  const part = sub(sum, x);
  return add(sub(x, sub(sum, part)), sub(y, part));
}

function differenceError(x: v128, y: v128): v128 {
  const difference = sub(x, y);
  const part = sub(difference, x);
  return sub(sub(x, sub(difference, part)), add(y, part));
}

function storeSum(out: usize, x: v128, xLow: v128, y: v128, yLow: v128): void {
  const high = add(x, y);
  const low = add(add(xLow, yLow), inline.always(sumError(x, y)));
  const sum = add(high, low);
  v128.store(out, sum);
  v128.store(out, sub(low, sub(sum, high)), 32);
}

/** out ← z + xy, given the high words of x and y, the low ones of x, and the addresses of the rest. */
function addProduct(
  out: usize,
  z: usize,
  xr: v128,
  xi: v128,
  xrLow: v128,
  xiLow: v128,
  yr: v128,
  yi: v128,
  y: usize,
): void {
  const yrLow = v128.load(y, 32);
  const yiLow = v128.load(y, 48);
  const rr = inline.always(productLow(xr, xrLow, yr, yrLow));
  const ii = inline.always(productLow(xi, xiLow, yi, yiLow));
  const ri = inline.always(productLow(xr, xrLow, yi, yiLow));
  const ir = inline.always(productLow(xi, xiLow, yr, yrLow));
  const re = productRe(xr, xi, yr, yi);
  const im = productIm(xr, xi, yr, yi);
  const reLow = add(sub(rr, ii), inline.always(differenceError(mul(xr, yr), mul(xi, yi))));
  const imLow = add(add(ri, ir), inline.always(sumError(mul(xr, yi), mul(xi, yr))));
  if (z === NOTHING) {
    v128.store(out, re);
    v128.store(out, im, 16);
    v128.store(out, reLow, 32);
    v128.store(out, imLow, 48);
  } else {
    inline.always(storeSum(out, re, reLow, v128.load(z), v128.load(z, 32)));
    inline.always(storeSum(out + 16, im, imLow, v128.load(z, 16), v128.load(z, 48)));
  }
}

/** In place of z: the product is the first of a sum, and is not rounded to a double-double yet. */
const NOTHING: usize = 0;
const ALONG = memory.data(64, 16);
const ACROSS = memory.data(64, 16);

export function wideMultiplyAdd(
  n: i32,
  out: usize,
  x: usize,
  y: usize,
  yStep: usize,
  z: usize,
  zStep: usize,
): void {
  for (; n > 0; n -= 2, out += 64, x += 64, y += yStep, z += zStep) {
    const xr = v128.load(x);
    const xi = v128.load(x, 16);
    const yr = v128.load(y);
    const yi = v128.load(y, 16);
    inline.always(addProduct(out, z, xr, xi, v128.load(x, 32), v128.load(x, 48), yr, yi, y));
  }
}

/** u = (a, b) and v = (x, y). */
export function wideRotate(n: i32, a: usize, b: usize, uStep: usize, x: usize, y: usize): void {
  for (; n > 0; n -= 2, a += uStep, b += uStep, x += 64, y += 64) {
    const xr = v128.load(x);
    const xi = v128.load(x, 16);
    const yr = v128.load(y);
    const yi = v128.load(y, 16);
    const ar = v128.load(a);
    const ai = v128.load(a, 16);
    const arLow = v128.load(a, 32);
    const aiLow = v128.load(a, 48);
    inline.always(
      addProduct(ALONG, NOTHING, ar, f64x2.neg(ai), arLow, f64x2.neg(aiLow), xr, xi, x),
    );
    inline.always(addProduct(ACROSS, NOTHING, ar, ai, arLow, aiLow, yr, yi, y));
    const br = v128.load(b);
    const bi = f64x2.neg(v128.load(b, 16));
    const brLow = v128.load(b, 32);
    const biLow = f64x2.neg(v128.load(b, 48));
    inline.always(addProduct(ALONG, ALONG, br, bi, brLow, biLow, yr, yi, y));
    inline.always(addProduct(y, ACROSS, f64x2.neg(br), bi, f64x2.neg(brLow), biLow, xr, xi, x));
    for (let part: usize = 0; part < 64; part += 16) v128.store(x + part, v128.load(ALONG + part));
  }
}
