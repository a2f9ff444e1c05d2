/** The sums and the weights of a multistep method. See src/kernels/kernels.ts. Lists hold doubles. */
import { add, entry, mul, productIm, productRe, sub, wholeEntry } from '../../poly/assembly/simd';
import { plane, size, vector } from './grid';

const MOST = 12;

/** The addresses and weights of a list, in the forms that the loops need. */
const SOURCES = memory.data(4 * MOST, 16);
const TABLES = memory.data(4 * MOST, 16);
const WEIGHTS = memory.data(16 * MOST * MOST, 16);
const MOMENTS = memory.data(32 * MOST, 16);

/** Below this |θ| the moments come downwards from a series of so many terms. */
const SLOW: f64 = 2;
const SERIES_TERMS = 16;

/** `list` holds a source, a weight and a table for each term. */
function readTerms(list: usize, count: usize): void {
  for (let j: usize = 0; j < count; j++) {
    store<usize>(SOURCES + 4 * j, wholeEntry(list, 3 * j));
    v128.store(WEIGHTS + 16 * j, f64x2.splat(entry(list, 3 * j + 1)));
    store<usize>(TABLES + 4 * j, wholeEntry(list, 3 * j + 2));
  }
}

export function weightedSum(target: usize, list: usize, count: usize): void {
  readTerms(list, count);
  const im = plane;
  for (let start: usize = 0; start < vector; start += 2 * im) {
    for (let k = start, end = start + 8 * size; k < end; k += 16) {
      let sumRe = f64x2.splat(0);
      let sumIm = sumRe;
      for (let j: usize = 0; j < count; j++) {
        const at = load<usize>(SOURCES + 4 * j) + k;
        const weight = v128.load(WEIGHTS + 16 * j);
        sumRe = add(sumRe, mul(weight, v128.load(at)));
        sumIm = add(sumIm, mul(weight, v128.load(at + im)));
      }
      v128.store(target + k, sumRe);
      v128.store(target + k + im, sumIm);
    }
  }
}

export function bothSums(tabled: usize, weighted: usize, list: usize, count: usize): void {
  readTerms(list, count);
  const im = plane;
  for (let start: usize = 0; start < vector; start += 2 * im) {
    for (let k = start, end = start + 8 * size; k < end; k += 16) {
      let firstRe = f64x2.splat(0);
      let firstIm = firstRe;
      let secondRe = firstRe;
      let secondIm = firstRe;
      for (let j: usize = 0; j < count; j++) {
        const at = load<usize>(SOURCES + 4 * j) + k;
        const table = load<usize>(TABLES + 4 * j) + k - start;
        const xr = v128.load(at);
        const xi = v128.load(at + im);
        const wr = v128.load(table);
        const wi = v128.load(table + im);
        const weight = v128.load(WEIGHTS + 16 * j);
        firstRe = add(firstRe, productRe(wr, wi, xr, xi));
        firstIm = add(firstIm, productIm(wr, wi, xr, xi));
        secondRe = add(secondRe, mul(weight, xr));
        secondIm = add(secondIm, mul(weight, xi));
      }
      v128.store(tabled + k, firstRe);
      v128.store(tabled + k + im, firstIm);
      v128.store(weighted + k, secondRe);
      v128.store(weighted + k + im, secondIm);
    }
  }
}

export function addProduct(target: usize, base: usize, table: usize, x: usize, y: usize): void {
  const im = plane;
  for (let start: usize = 0; start < vector; start += 2 * im) {
    for (let k = start, w = table, end = start + 8 * size; k < end; k += 16, w += 16) {
      const xr = add(v128.load(x + k), v128.load(y + k));
      const xi = add(v128.load(x + k + im), v128.load(y + k + im));
      const wr = v128.load(w);
      const wi = v128.load(w + im);
      v128.store(target + k, add(v128.load(base + k), productRe(wr, wi, xr, xi)));
      v128.store(target + k + im, add(v128.load(base + k + im), productIm(wr, wi, xr, xi)));
    }
  }
}

/** M_m = ∫₀¹ e^{iθ(1−s)} sᵐ ds for m below `count`, from iθ M_m = m M_{m−1} − 1. */
function fillMoments(theta: v128, cosine: v128, sine: v128, count: i32): void {
  const one = f64x2.splat(1);
  const isSlow = f64x2.lt(f64x2.abs(theta), f64x2.splat(SLOW));
  const unit = f64x2.div(one, theta);
  let re = cosine;
  let im = sine;
  for (let m = 0; m < count; m++) {
    const lower = sub(one, re);
    re = mul(im, unit);
    im = mul(lower, unit);
    v128.store(MOMENTS + 32 * m, re);
    v128.store(MOMENTS + 32 * m, im, 16);
    re = mul(re, f64x2.splat(<f64>(m + 1)));
    im = mul(im, f64x2.splat(<f64>(m + 1)));
  }
  if (!v128.any_true(isSlow)) return;
  re = im = f64x2.splat(0);
  for (let m = count + SERIES_TERMS; m > 0; m--) {
    const share = f64x2.splat(1 / <f64>m);
    const upper = re;
    re = mul(sub(one, mul(theta, im)), share);
    im = mul(mul(theta, upper), share);
    if (m > count) continue;
    const at = MOMENTS + 32 * (m - 1);
    v128.store(at, v128.bitselect(re, v128.load(at), isSlow));
    v128.store(at, v128.bitselect(im, v128.load(at, 16), isSlow), 16);
  }
}

/** `list` holds, for each polynomial, its table and then its `terms` coefficients. */
export function integrals(
  list: usize,
  count: usize,
  terms: usize,
  exponential: usize,
  halfTurns: usize,
  factor: f64,
): void {
  for (let j: usize = 0; j < count; j++) {
    const row = list + 8 * j * (terms + 1);
    store<usize>(TABLES + 4 * j, wholeEntry(row, 0));
    for (let m: usize = 0; m < terms; m++) {
      v128.store(WEIGHTS + 16 * (j * terms + m), f64x2.splat(entry(row, m + 1)));
    }
  }
  const im = plane;
  const scale = f64x2.splat(Math.PI * factor);
  for (let k: usize = 0, end = size * 8; k < end; k += 16) {
    const theta = mul(scale, v128.load(halfTurns + k));
    fillMoments(theta, v128.load(exponential + k), v128.load(exponential + k + im), <i32>terms);
    for (let j: usize = 0, weights = WEIGHTS; j < count; j++) {
      let sumRe = f64x2.splat(0);
      let sumIm = sumRe;
      for (let at = MOMENTS; at < MOMENTS + 32 * terms; at += 32, weights += 16) {
        sumRe = add(sumRe, mul(v128.load(weights), v128.load(at)));
        sumIm = add(sumIm, mul(v128.load(weights), v128.load(at, 16)));
      }
      const table = load<usize>(TABLES + 4 * j) + k;
      v128.store(table, sumRe);
      v128.store(table + im, sumIm);
    }
  }
}
