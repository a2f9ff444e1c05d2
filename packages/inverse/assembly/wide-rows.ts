/**
 * The products of rows.ts in double-double. The low words of a pair of entries lie 32 bytes after
 * the high ones. Without a fused multiply-add, the error of a product comes from Dekker's splitting.
 */
import { add, mul, sub } from '../../poly/assembly/simd';

/** The leading 26 bits. */
function head(x: v128): v128 {
  const shifted = mul(x, f64x2.splat(134217729));
  return sub(shifted, sub(shifted, x));
}

/** What the product of the high words at x and y leaves out of the product of the whole numbers. */
function productLow(x: usize, y: usize): v128 {
  const xHigh = v128.load(x);
  const yHigh = v128.load(y);
  const xHead = inline.always(head(xHigh));
  const yHead = inline.always(head(yHigh));
  const xTail = sub(xHigh, xHead);
  const yTail = sub(yHigh, yHead);
  const leading = add(sub(mul(xHead, yHead), mul(xHigh, yHigh)), mul(xHead, yTail));
  const error = add(add(leading, mul(xTail, yHead)), mul(xTail, yTail));
  return add(error, add(mul(xHigh, v128.load(y, 32)), mul(v128.load(x, 32), yHigh)));
}

function sumError(x: v128, y: v128): v128 {
  const sum = add(x, y);
  const part = sub(sum, x);
  return add(sub(x, sub(sum, part)), sub(y, part));
}

/** out ← z + xy + sign · XY, for real numbers. */
function addProducts(
  out: usize,
  z: usize,
  x: usize,
  y: usize,
  sign: f64,
  X: usize,
  Y: usize,
): void {
  const first = mul(v128.load(x), v128.load(y));
  const second = mul(f64x2.splat(sign), mul(v128.load(X), v128.load(Y)));
  const secondLow = mul(f64x2.splat(sign), inline.always(productLow(X, Y)));
  const both = add(first, second);
  const bothLow = add(add(inline.always(productLow(x, y)), secondLow), sumError(first, second));
  const high = add(both, v128.load(z));
  const low = add(add(bothLow, v128.load(z, 32)), sumError(both, v128.load(z)));
  const sum = add(high, low);
  v128.store(out, sum);
  v128.store(out, sub(low, sub(sum, high)), 32);
}

const ZERO = memory.data(64, 16);
const RESULT = memory.data(128, 16);

function copy(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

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
    inline.always(addProducts(RESULT, z, x, y, -1, x + 16, y + 16));
    inline.always(addProducts(RESULT + 16, z + 16, x, y + 16, 1, x + 16, y));
    inline.always(copy(out, RESULT));
  }
}

/** u = (a, b) and v = (x, y). */
export function wideRotate(n: i32, a: usize, b: usize, uStep: usize, x: usize, y: usize): void {
  const alongRe = RESULT;
  const alongIm = RESULT + 16;
  const acrossRe = RESULT + 64;
  const acrossIm = RESULT + 80;
  for (; n > 0; n -= 2, a += uStep, b += uStep, x += 64, y += 64) {
    inline.always(addProducts(alongRe, ZERO, a, x, 1, a + 16, x + 16));
    inline.always(addProducts(alongIm, ZERO, a, x + 16, -1, a + 16, x));
    inline.always(addProducts(acrossRe, ZERO, a, y, -1, b, x));
    inline.always(addProducts(acrossIm, ZERO, a, y + 16, -1, b, x + 16));
    inline.always(addProducts(alongRe, alongRe, b, y, 1, b + 16, y + 16));
    inline.always(addProducts(alongIm, alongIm, b, y + 16, -1, b + 16, y));
    inline.always(addProducts(acrossRe, acrossRe, b + 16, x + 16, -1, a + 16, y + 16));
    inline.always(addProducts(acrossIm, acrossIm, a + 16, y, -1, b + 16, x));
    inline.always(copy(x, alongRe));
    inline.always(copy(y, acrossRe));
  }
}
