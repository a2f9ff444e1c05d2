/**
 * In-place radix-4 FFT of a power-of-two length, at least 4, on separate real and imaginary planes.
 * The forward transform leaves its output in bit-reversed order and the inverse starts from that
 * order, so a convolution never reorders. Neither scales.
 */
import {
  add,
  conjugateProductIm,
  conjugateProductRe,
  highs,
  lows,
  mul,
  productIm,
  productRe,
  sub,
} from './simd';

/** Above this length the recursion goes depth first, so that the later stages stay in the cache. */
const CACHED: usize = 1024;

/** Per log₂ n, the address of w^k, w^2k, w^3k with w = e^{−2πi/n}: six vectors for each two k < n/4. */
const TWIDDLES = memory.data(4 * 32);

export function setTwiddles(n: usize, table: usize): void {
  store<usize>(TWIDDLES + 4 * ctz(n), table);
}

function splitStage(re: usize, im: usize, total: usize, n: usize): void {
  const q: usize = 2 * n;
  const table = load<usize>(TWIDDLES + 4 * ctz(n));
  for (let block: usize = 0; block < 8 * total; block += 8 * n) {
    for (let k: usize = 0, w = table; k < q; k += 16, w += 96) {
      const r = re + block + k;
      const i = im + block + k;
      const r0 = v128.load(r);
      const r1 = v128.load(r + q);
      const r2 = v128.load(r + 2 * q);
      const r3 = v128.load(r + 3 * q);
      const evenRe = add(r0, r2);
      const oddRe = add(r1, r3);
      const evenGapRe = sub(r0, r2);
      const oddGapRe = sub(r1, r3);
      const i0 = v128.load(i);
      const i1 = v128.load(i + q);
      const i2 = v128.load(i + 2 * q);
      const i3 = v128.load(i + 3 * q);
      const evenIm = add(i0, i2);
      const oddIm = add(i1, i3);
      const evenGapIm = sub(i0, i2);
      const oddGapIm = sub(i1, i3);
      v128.store(r, add(evenRe, oddRe));
      v128.store(i, add(evenIm, oddIm));
      inline.always(turn(r + q, i + q, sub(evenRe, oddRe), sub(evenIm, oddIm), w + 32));
      inline.always(
        turn(r + 2 * q, i + 2 * q, add(evenGapRe, oddGapIm), sub(evenGapIm, oddGapRe), w),
      );
      inline.always(
        turn(r + 3 * q, i + 3 * q, sub(evenGapRe, oddGapIm), add(evenGapIm, oddGapRe), w + 64),
      );
    }
  }
}

/** Stores x times the twiddle at `w`. */
function turn(re: usize, im: usize, xr: v128, xi: v128, w: usize): void {
  const wr = v128.load(w);
  const wi = v128.load(w, 16);
  v128.store(re, productRe(wr, wi, xr, xi));
  v128.store(im, productIm(wr, wi, xr, xi));
}

function mergeStage(re: usize, im: usize, total: usize, n: usize): void {
  const q: usize = 2 * n;
  const table = load<usize>(TWIDDLES + 4 * ctz(n));
  for (let block: usize = 0; block < 8 * total; block += 8 * n) {
    for (let k: usize = 0, w = table; k < q; k += 16, w += 96) {
      const r = re + block + k;
      const i = im + block + k;
      let xr = v128.load(r + 2 * q);
      let xi = v128.load(i + 2 * q);
      const r1 = conjugateProductRe(v128.load(w), v128.load(w, 16), xr, xi);
      const i1 = conjugateProductIm(v128.load(w), v128.load(w, 16), xr, xi);
      xr = v128.load(r + 3 * q);
      xi = v128.load(i + 3 * q);
      const r3 = conjugateProductRe(v128.load(w, 64), v128.load(w, 80), xr, xi);
      const i3 = conjugateProductIm(v128.load(w, 64), v128.load(w, 80), xr, xi);
      const oddRe = add(r1, r3);
      const oddIm = add(i1, i3);
      const oddGapRe = sub(r1, r3);
      const oddGapIm = sub(i1, i3);
      xr = v128.load(r + q);
      xi = v128.load(i + q);
      const r2 = conjugateProductRe(v128.load(w, 32), v128.load(w, 48), xr, xi);
      const i2 = conjugateProductIm(v128.load(w, 32), v128.load(w, 48), xr, xi);
      const r0 = v128.load(r);
      const i0 = v128.load(i);
      v128.store(r, add(add(r0, r2), oddRe));
      v128.store(r + q, sub(sub(r0, r2), oddGapIm));
      v128.store(r + 2 * q, sub(add(r0, r2), oddRe));
      v128.store(r + 3 * q, add(sub(r0, r2), oddGapIm));
      v128.store(i, add(add(i0, i2), oddIm));
      v128.store(i + q, add(sub(i0, i2), oddGapRe));
      v128.store(i + 2 * q, sub(add(i0, i2), oddIm));
      v128.store(i + 3 * q, sub(sub(i0, i2), oddGapRe));
    }
  }
}

/** The one radix-2 stage that an odd log₂ n needs, on blocks of 8. */
function eights(re: usize, im: usize, total: usize, inverse: bool): void {
  for (let half: usize = 0; half < 32; half += 16) {
    const wr = half === 0 ? f64x2(1, Math.SQRT1_2) : f64x2(0, -Math.SQRT1_2);
    const wi = half === 0 ? f64x2(0, -Math.SQRT1_2) : f64x2(-1, -Math.SQRT1_2);
    for (let k = half; k < 8 * total; k += 64) {
      const r0 = v128.load(re + k);
      const i0 = v128.load(im + k);
      const xr = v128.load(re + k, 32);
      const xi = v128.load(im + k, 32);
      if (inverse) {
        const r1 = conjugateProductRe(wr, wi, xr, xi);
        const i1 = conjugateProductIm(wr, wi, xr, xi);
        v128.store(re + k, add(r0, r1));
        v128.store(im + k, add(i0, i1));
        v128.store(re + k, sub(r0, r1), 32);
        v128.store(im + k, sub(i0, i1), 32);
      } else {
        v128.store(re + k, add(r0, xr));
        v128.store(im + k, add(i0, xi));
        v128.store(re + k, productRe(wr, wi, sub(r0, xr), sub(i0, xi)), 32);
        v128.store(im + k, productIm(wr, wi, sub(r0, xr), sub(i0, xi)), 32);
      }
    }
  }
}

/** Transforms of length 4, whose butterflies cross the lanes. */
function splitFours(re: usize, im: usize, total: usize): void {
  const flip = f64x2(1, -1);
  for (let k: usize = 0; k < 8 * total; k += 32) {
    const sumRe = add(v128.load(re + k), v128.load(re + k, 16));
    const gapRe = sub(v128.load(re + k), v128.load(re + k, 16));
    const sumIm = add(v128.load(im + k), v128.load(im + k, 16));
    const gapIm = sub(v128.load(im + k), v128.load(im + k, 16));
    const ur = lows(sumRe, gapRe);
    const ui = lows(sumIm, gapIm);
    const vr = highs(sumRe, gapIm);
    const vi = mul(highs(sumIm, gapRe), flip);
    v128.store(re + k, lows(add(ur, vr), sub(ur, vr)));
    v128.store(re + k, highs(add(ur, vr), sub(ur, vr)), 16);
    v128.store(im + k, lows(add(ui, vi), sub(ui, vi)));
    v128.store(im + k, highs(add(ui, vi), sub(ui, vi)), 16);
  }
}

function mergeFours(re: usize, im: usize, total: usize): void {
  const flip = f64x2(1, -1);
  for (let k: usize = 0; k < 8 * total; k += 32) {
    const pr = lows(v128.load(re + k), v128.load(re + k, 16));
    const mr = highs(v128.load(re + k), v128.load(re + k, 16));
    const pi = lows(v128.load(im + k), v128.load(im + k, 16));
    const mi = highs(v128.load(im + k), v128.load(im + k, 16));
    const ur = add(pr, mr);
    const ui = add(pi, mi);
    const vr = sub(pr, mr);
    const vi = mul(sub(pi, mi), flip);
    v128.store(re + k, add(lows(ur, vr), highs(ur, vi)));
    v128.store(re + k, sub(lows(ur, vr), highs(ur, vi)), 16);
    v128.store(im + k, add(lows(ui, vi), highs(ui, vr)));
    v128.store(im + k, sub(lows(ui, vi), highs(ui, vr)), 16);
  }
}

export function scrambledFft(re: usize, im: usize, n: usize): void {
  if (n > CACHED) {
    splitStage(re, im, n, n);
    for (let k: usize = 0; k < 8 * n; k += 2 * n) scrambledFft(re + k, im + k, n / 4);
    return;
  }
  let length = n;
  for (; length >= 16; length /= 4) splitStage(re, im, n, length);
  if (length === 8) eights(re, im, n, false);
  splitFours(re, im, n);
}

export function scrambledInverse(re: usize, im: usize, n: usize): void {
  if (n > CACHED) {
    for (let k: usize = 0; k < 8 * n; k += 2 * n) scrambledInverse(re + k, im + k, n / 4);
    mergeStage(re, im, n, n);
    return;
  }
  const odd = (ctz(n) & 1) === 1;
  mergeFours(re, im, n);
  if (odd) eights(re, im, n, true);
  for (let length: usize = odd ? 32 : 16; length <= n; length *= 4) mergeStage(re, im, n, length);
}

function reversed(index: usize, bits: usize): usize {
  let x = bswap<u32>(<u32>index);
  x = ((x & 0x0f0f0f0f) << 4) | ((x >> 4) & 0x0f0f0f0f);
  x = ((x & 0x33333333) << 2) | ((x >> 2) & 0x33333333);
  x = ((x & 0x55555555) << 1) | ((x >> 1) & 0x55555555);
  return bits === 0 ? 0 : <usize>(x >> (32 - <u32>bits));
}

/** Copies one plane out of bit-reversed order, in tiles of 8 × 8 that use whole cache lines. */
export function unscramble(source: usize, target: usize, n: usize): void {
  const bits = ctz(n);
  if (n < 64) {
    for (let k: usize = 0; k < n; k++) {
      store<f64>(target + 8 * reversed(k, bits), load<f64>(source + 8 * k));
    }
    return;
  }
  // An eighth of the plane is n bytes.
  for (let tile: usize = 0; tile < n / 64; tile++) {
    const from = source + 64 * reversed(tile, bits - 6);
    for (let row: usize = 0; row < 8; row++) {
      const column = from + 8 * reversed(row, 3);
      const to = target + 64 * tile + row * n;
      store<f64>(to, load<f64>(column));
      store<f64>(to, load<f64>(column + 4 * n), 8);
      store<f64>(to, load<f64>(column + 2 * n), 16);
      store<f64>(to, load<f64>(column + 6 * n), 24);
      store<f64>(to, load<f64>(column + n), 32);
      store<f64>(to, load<f64>(column + 5 * n), 40);
      store<f64>(to, load<f64>(column + 3 * n), 48);
      store<f64>(to, load<f64>(column + 7 * n), 56);
    }
  }
}
