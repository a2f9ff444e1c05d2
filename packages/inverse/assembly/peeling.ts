/**
 * Layer peeling; src/kernels/js-peeling.ts states it plainly. A pair of polynomials is four planes,
 * `plane` bytes apart: the real and imaginary parts of the first, then those of the second.
 */
import { scrambledFft, scrambledInverse } from '../../poly/assembly/fft';
import {
  add,
  conjugateProductIm,
  conjugateProductRe,
  mul,
  planeBytes,
  productIm,
  productRe,
  sub,
} from '../../poly/assembly/simd';

const LEAF: usize = 64;
const LEAF_PLANE: usize = 8 * (LEAF + 4);
const DATA = memory.data(4 * 8 * 68, 16);
const COLUMN = memory.data(4 * 8 * 68, 16);

/** (x, y) ← (x + κr*y, y − rx) for `count` coefficients, rounded up to an even number. */
function mix(x: usize, y: usize, plane: usize, count: usize, re: f64, im: f64, kappa: f64): void {
  const rr = f64x2.splat(re);
  const ri = f64x2.splat(im);
  const kr = f64x2.splat(kappa * re);
  const ki = f64x2.splat(kappa * im);
  for (let j: usize = 0; j < 8 * count; j += 16) {
    const xr = v128.load(x + j);
    const xi = v128.load(x + plane + j);
    const yr = v128.load(y + j);
    const yi = v128.load(y + plane + j);
    v128.store(x + j, add(xr, conjugateProductRe(kr, ki, yr, yi)));
    v128.store(x + plane + j, add(xi, conjugateProductIm(kr, ki, yr, yi)));
    v128.store(y + j, sub(yr, productRe(rr, ri, xr, xi)));
    v128.store(y + plane + j, sub(yi, productIm(rr, ri, xr, xi)));
  }
}

/** The conventional loop, in place. Writes each r as a pair, and returns how many were possible. */
export function schur(data: usize, plane: usize, n: usize, kappa: f64, ratios: usize): usize {
  for (let k: usize = 0; k < n; k++) {
    const b = data + 2 * plane + 8 * k;
    const ar = load<f64>(data);
    const ai = load<f64>(data + plane);
    const unit = 1 / (ar * ar + ai * ai);
    const re = (load<f64>(b) * ar + load<f64>(b + plane) * ai) * unit;
    const im = (load<f64>(b + plane) * ar - load<f64>(b) * ai) * unit;
    const gain = 1 + kappa * (re * re + im * im);
    if (!(gain > 0 && gain < Infinity && unit > 0)) return k;
    store<f64>(ratios + 16 * k, re);
    store<f64>(ratios + 16 * k, im, 8);
    inline.always(mix(data, b, plane, n - k, re, im, kappa));
  }
  return n;
}

/** The pair (U, V) of a whole leaf. The first column of the matrix is (w^m U~, V). */
function leafMatrix(ratios: usize, kappa: f64, output: usize, plane: usize): void {
  memory.fill(COLUMN, 0, 4 * LEAF_PLANE);
  store<f64>(COLUMN + 8 * LEAF, 1);
  let norm: f64 = 1;
  for (let k: usize = 0; k < LEAF; k++) {
    const re = load<f64>(ratios + 16 * k);
    const im = load<f64>(ratios + 16 * k, 8);
    norm *= 1 + kappa * (re * re + im * im);
    const first = COLUMN + 8 * (LEAF - k);
    inline.always(mix(first, COLUMN + 2 * LEAF_PLANE, LEAF_PLANE, k + 1, re, im, kappa));
  }
  const c = 1 / sqrt(norm);
  for (let j: usize = 0; j < 8 * LEAF; j += 8) {
    store<f64>(output + j, c * load<f64>(COLUMN + 8 * LEAF - j));
    store<f64>(output + plane + j, -c * load<f64>(COLUMN + LEAF_PLANE + 8 * LEAF - j));
    store<f64>(output + 2 * plane + j, c * load<f64>(COLUMN + 2 * LEAF_PLANE + j));
    store<f64>(output + 3 * plane + j, c * load<f64>(COLUMN + 3 * LEAF_PLANE + j));
  }
}

function copyPair(to: usize, toPlane: usize, from: usize, fromPlane: usize, n: usize): void {
  for (let p: usize = 0; p < 4; p++) memory.copy(to + p * toPlane, from + p * fromPlane, 8 * n);
}

function toValues(pair: usize, terms: usize, size: usize): void {
  const plane = planeBytes(size);
  for (let p: usize = 0; p < 4; p++)
    memory.fill(pair + p * plane + 8 * terms, 0, 8 * (size - terms));
  scrambledFft(pair, pair + plane, size);
  scrambledFft(pair + 2 * plane, pair + 3 * plane, size);
}

function toTerms(pair: usize, size: usize): void {
  const plane = planeBytes(size);
  scrambledInverse(pair, pair + plane, size);
  scrambledInverse(pair + 2 * plane, pair + 3 * plane, size);
}

/** (A, B) ← (U~A − κV~B, w^{−m}(VA + UB)). In bit-reversed order, w^m is 1 and then −1. */
function advance(data: usize, matrix: usize, size: usize, kappa: f64): void {
  const plane = planeBytes(size);
  const unit = f64x2.splat(1 / <f64>size);
  const k = f64x2.splat(kappa / <f64>size);
  for (let j: usize = 0; j < 8 * size; j += 16) {
    const turn = j < 4 * size ? unit : f64x2.neg(unit);
    const ur = v128.load(matrix + j);
    const ui = v128.load(matrix + j + plane);
    const vr = v128.load(matrix + j + 2 * plane);
    const vi = v128.load(matrix + j + 3 * plane);
    const p = data + j;
    const ar = v128.load(p);
    const ai = v128.load(p + plane);
    const br = v128.load(p + 2 * plane);
    const bi = v128.load(p + 3 * plane);
    const re = mul(unit, conjugateProductRe(ur, ui, ar, ai));
    const im = mul(unit, conjugateProductIm(ur, ui, ar, ai));
    v128.store(p, sub(re, mul(k, conjugateProductRe(vr, vi, br, bi))));
    v128.store(p + plane, sub(im, mul(k, conjugateProductIm(vr, vi, br, bi))));
    v128.store(p + 2 * plane, mul(turn, add(productRe(vr, vi, ar, ai), productRe(ur, ui, br, bi))));
    v128.store(p + 3 * plane, mul(turn, add(productIm(vr, vi, ar, ai), productIm(ur, ui, br, bi))));
  }
}

/** (U₂, V₂) ← (U₂U₁ − κw^m V₂V₁~, U₂V₁ + w^m V₂U₁~). */
function join(second: usize, first: usize, size: usize, kappa: f64): void {
  const plane = planeBytes(size);
  const unit = f64x2.splat(1 / <f64>size);
  const k = f64x2.splat(kappa);
  for (let j: usize = 0; j < 8 * size; j += 16) {
    const turn = j < 4 * size ? unit : f64x2.neg(unit);
    const ur = v128.load(first + j);
    const ui = v128.load(first + j + plane);
    const vr = v128.load(first + j + 2 * plane);
    const vi = v128.load(first + j + 3 * plane);
    const p = second + j;
    const xr = mul(unit, v128.load(p));
    const xi = mul(unit, v128.load(p + plane));
    const yr = mul(turn, v128.load(p + 2 * plane));
    const yi = mul(turn, v128.load(p + 3 * plane));
    v128.store(p, sub(productRe(xr, xi, ur, ui), mul(k, conjugateProductRe(vr, vi, yr, yi))));
    v128.store(
      p + plane,
      sub(productIm(xr, xi, ur, ui), mul(k, conjugateProductIm(vr, vi, yr, yi))),
    );
    v128.store(p + 2 * plane, add(productRe(xr, xi, vr, vi), conjugateProductRe(ur, ui, yr, yi)));
    v128.store(p + 3 * plane, add(productIm(xr, xi, vr, vi), conjugateProductIm(ur, ui, yr, yi)));
  }
}

/**
 * Fast peeling of n layers. Unless `matrix` is 0, n is a power of two and (U, V) is written there,
 * which may be over the data. Returns how many layers were possible.
 */
export function peel(
  data: usize,
  dataPlane: usize,
  n: usize,
  kappa: f64,
  ratios: usize,
  matrix: usize,
  matrixPlane: usize,
  scratch: usize,
): usize {
  if (n <= LEAF) {
    copyPair(DATA, LEAF_PLANE, data, dataPlane, n);
    const done = schur(DATA, LEAF_PLANE, n, kappa, ratios);
    if (matrix !== 0 && done === n) leafMatrix(ratios, kappa, matrix, matrixPlane);
    return done;
  }
  const m = (<usize>1) << (31 - clz(n - 1));
  const size = 2 * m;
  const plane = planeBytes(size);
  const first = scratch;
  const rest = scratch + 4 * plane;
  let done = peel(data, dataPlane, m, kappa, ratios, first, plane, rest);
  if (done < m) return done;
  toValues(first, m, size);
  copyPair(rest, plane, data, dataPlane, n);
  toValues(rest, n, size);
  advance(rest, first, size, kappa);
  toTerms(rest, size);
  const second = matrix === 0 ? 0 : rest;
  done += peel(rest, plane, n - m, kappa, ratios + 16 * m, second, plane, rest + 4 * plane);
  if (matrix === 0 || done < n) return done;
  toValues(rest, m, size);
  join(rest, first, size, kappa);
  toTerms(rest, size);
  copyPair(matrix, matrixPlane, rest, plane, n);
  return n;
}
