/** Transfer matrices from their Faber series, and their product. The twin is src/kernels/js-sweep.ts. */
import { add, entry, laneSum, mul, sub, wholeEntry } from '../../poly/assembly/simd';

/** Per term, F_k e^{iλL} and its derivative, as pairs. */
const BASIS = memory.data(32 * 128, 16);

const TINY: f64 = 6.223015277861142e-61;
const TINY_BITS: f64 = 200;

function timesI(z: v128): v128 {
  return mul(f64x2.shuffle(z, z, 1, 0), f64x2(-1, 1));
}

function times(z: v128, re: f64, im: f64): v128 {
  return add(mul(z, f64x2.splat(re)), mul(timesI(z), f64x2.splat(im)));
}

/** From the sums over the real and the imaginary parts of the coefficients of A and of B. */
function storeMatrix(to: usize, ar: v128, ai: v128, br: v128, bi: v128, free: v128): void {
  v128.store(to, add(ar, timesI(ai)));
  v128.store(to, sub(timesI(bi), br), 16);
  v128.store(to, add(br, timesI(bi)), 32);
  v128.store(to, add(free, sub(ar, timesI(ai))), 48);
}

/** Fills BASIS. `shape` holds count, terms, centre, radius, μ and length. */
function fillBasis(shape: usize, re: f64, im: f64): void {
  const terms = wholeEntry(shape, 1);
  const unit = 1 / entry(shape, 3);
  const mu = f64x2.splat(entry(shape, 4));
  const length = entry(shape, 5);
  const ur = (re - entry(shape, 2)) * unit;
  const ui = im * unit;
  NativeMath.sincos(re * length);
  const wr = Math.exp(-im * length) * NativeMath.sincos_cos;
  const wi = Math.exp(-im * length) * NativeMath.sincos_sin;
  const w = f64x2(wr, wi);
  const dw = times(w, 0, length);
  v128.store(BASIS, w);
  v128.store(BASIS, dw, 16);
  let before = add(w, w);
  let slopeBefore = add(dw, dw);
  let value = times(w, ur, ui);
  let slope = add(times(dw, ur, ui), mul(w, f64x2.splat(unit)));
  for (let k: usize = 1; k < terms; k++) {
    v128.store(BASIS + 32 * k, value);
    v128.store(BASIS + 32 * k, slope, 16);
    const next = sub(times(value, ur, ui), mul(mu, before));
    const nextSlope = add(
      sub(times(slope, ur, ui), mul(mu, slopeBefore)),
      mul(value, f64x2.splat(unit)),
    );
    before = value;
    slopeBefore = slope;
    value = next;
    slope = nextSlope;
  }
}

/** The blocks' matrices, from the series of their first columns. */
export function blockMatrices(
  shape: usize,
  kept: usize,
  coefficients: usize,
  re: f64,
  im: f64,
  output: usize,
): void {
  fillBasis(shape, re, im);
  const terms = wholeEntry(shape, 1);
  const free = times(v128.load(BASIS), entry(BASIS, 0), entry(BASIS, 1));
  const freeSlope = times(free, 0, 2 * entry(shape, 5));

  for (let block: usize = 0; block < wholeEntry(shape, 0); block++) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let d0 = s0;
    let d1 = s0;
    let d2 = s0;
    let d3 = s0;
    const first = coefficients + 32 * terms * block;
    for (let k: usize = 32 * wholeEntry(kept, block); k > 0;) {
      k -= 32;
      const f = v128.load(BASIS + k);
      const g = v128.load(BASIS + k, 16);
      const c0 = v128.load64_splat(first + k);
      s0 = add(s0, mul(c0, f));
      d0 = add(d0, mul(c0, g));
      const c1 = v128.load64_splat(first + k, 8);
      s1 = add(s1, mul(c1, f));
      d1 = add(d1, mul(c1, g));
      const c2 = v128.load64_splat(first + k, 16);
      s2 = add(s2, mul(c2, f));
      d2 = add(d2, mul(c2, g));
      const c3 = v128.load64_splat(first + k, 24);
      s3 = add(s3, mul(c3, f));
      d3 = add(d3, mul(c3, g));
    }
    storeMatrix(output + 128 * block, s0, s1, s2, s3, free);
    storeMatrix(output + 128 * block + 64, d0, d1, d2, d3, freeSlope);
  }
}

/** The same from the series of all `entries`. `free` holds the matrix of a block without signal. */
export function fullMatrices(
  shape: usize,
  kept: usize,
  coefficients: usize,
  re: f64,
  im: f64,
  output: usize,
  entries: usize,
  free: usize,
): void {
  fillBasis(shape, re, im);
  const stride: usize = 16 * entries;
  for (let block: usize = 0; block < wholeEntry(shape, 0); block++) {
    const first = coefficients + stride * wholeEntry(shape, 1) * block;
    const terms = wholeEntry(kept, block);
    for (let e: usize = 0; e < stride; e += 16) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let d0 = s0;
      let d1 = s0;
      for (let k: usize = 32 * terms, c = first + e + stride * terms; k > 0;) {
        k -= 32;
        c -= stride;
        const f = v128.load(BASIS + k);
        const g = v128.load(BASIS + k, 16);
        const c0 = v128.load64_splat(c);
        const c1 = v128.load64_splat(c, 8);
        s0 = add(s0, mul(c0, f));
        d0 = add(d0, mul(c0, g));
        s1 = add(s1, mul(c1, f));
        d1 = add(d1, mul(c1, g));
      }
      const to = output + 2 * stride * block + e;
      v128.store(to, add(v128.load(free + e), add(s0, timesI(s1))));
      v128.store(to + stride, add(v128.load(free + stride + e), add(d0, timesI(d1))));
    }
  }
}

/** Per column of a product under way: three values, then their derivatives. */
const NEXT = memory.data(96, 16);

/**
 * Applies the blocks to `columns` vectors in place. Each is `order` pairs and then their derivatives.
 * All end up divided by one power of two, whose exponent is returned.
 */
export function applyBlocks(
  matrices: usize,
  count: usize,
  order: usize,
  columns: usize,
  vectors: usize,
): f64 {
  const half: usize = 16 * order;
  const stride = half * order;
  const end = vectors + 2 * half * columns;
  let exponent: f64 = 0;
  for (let m = matrices; m < matrices + 2 * stride * count; m += 2 * stride) {
    let size = f64x2.splat(0);
    for (let v = vectors; v < end; v += 2 * half) {
      for (let i: usize = 0, row = m; i < half; i += 16, row += half) {
        let x = f64x2.splat(0);
        let dx = x;
        for (let k: usize = 0; k < half; k += 16) {
          const y = v128.load(v + k);
          const re = entry(row + k, 0);
          const im = entry(row + k, 1);
          x = add(x, times(y, re, im));
          dx = add(dx, times(v128.load(v + half + k), re, im));
          dx = add(dx, times(y, entry(row + stride + k, 0), entry(row + stride + k, 1)));
        }
        v128.store(NEXT + i, i === 0 ? add(x, v128.load(v)) : x);
        v128.store(NEXT + half + i, i === 0 ? add(dx, v128.load(v + half)) : dx);
      }
      for (let i: usize = 0; i < 2 * half; i += 16) {
        v128.store(v + i, v128.load(NEXT + i));
        size = add(size, f64x2.abs(v128.load(NEXT + i)));
      }
    }
    const total = laneSum(size);
    if (total < TINY || total > 1 / TINY) {
      const factor = f64x2.splat(total < TINY ? 1 / TINY : TINY);
      for (let p = vectors; p < end; p += 16) v128.store(p, mul(factor, v128.load(p)));
      exponent += total < TINY ? -TINY_BITS : TINY_BITS;
    }
  }
  return exponent;
}

/** One row of a matrix, at `row`, times the column (x, y). */
function rowTimes(row: usize, x: v128, y: v128): v128 {
  return add(times(x, entry(row, 0), entry(row, 1)), times(y, entry(row, 2), entry(row, 3)));
}

/** Writes a and a′ as pairs, both divided by a power of two, whose exponent is returned. */
export function multiplyBlocks(matrices: usize, count: usize, output: usize): f64 {
  let x = f64x2(1, 0);
  let y = f64x2.splat(0);
  let dx = y;
  let dy = y;
  let exponent: f64 = 0;
  for (let m = matrices; m < matrices + 128 * count; m += 128) {
    const nextX = add(x, rowTimes(m, x, y));
    const nextDx = add(dx, add(rowTimes(m, dx, dy), rowTimes(m + 64, x, y)));
    dy = add(rowTimes(m + 32, dx, dy), rowTimes(m + 96, x, y));
    y = rowTimes(m + 32, x, y);
    x = nextX;
    dx = nextDx;
    const size = add(add(f64x2.abs(x), f64x2.abs(y)), f64x2.abs(dx));
    if (i64x2.all_true(f64x2.lt(size, f64x2.splat(TINY)))) {
      const factor = f64x2.splat(1 / TINY);
      x = mul(x, factor);
      y = mul(y, factor);
      dx = mul(dx, factor);
      dy = mul(dy, factor);
      exponent -= TINY_BITS;
    }
  }
  v128.store(output, x);
  v128.store(output, dx, 16);
  return exponent;
}
