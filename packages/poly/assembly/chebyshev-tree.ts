/** The product tree of src/scattering-tree.ts. Series are complex pairs, one entry after the other. */
import { scrambledFft, scrambledInverse } from './fft';
import {
  add,
  conjugateProductIm,
  conjugateProductRe,
  entry,
  laneMax,
  mul,
  planeBytes,
  productIm,
  productRe,
  sub,
  wholeEntry,
} from './simd';

/** Per log₂ n, the address of cos(πj/2n) for j = 0 … n. Read backwards, it gives the sines. */
const QUARTER_WAVES = memory.data(4 * 32);

export function setQuarterWave(n: usize, table: usize): void {
  store<usize>(QUARTER_WAVES + 4 * ctz(n), table);
}

/** Values at the n Chebyshev nodes: the FFT of ω^j (c_j − i c_{n−j})/2, with ω = e^{iπ/2n}. */
function toValues(series: usize, terms: usize, re: usize, im: usize, n: usize): void {
  const wave = load<usize>(QUARTER_WAVES + 4 * ctz(n));
  memory.fill(re, 0, 8 * n);
  memory.fill(im, 0, 8 * n);
  store<f64>(re, entry(series, 0));
  store<f64>(im, entry(series, 1));
  for (let j: usize = 1; j < terms; j++) {
    const cos = 0.5 * entry(wave, j);
    const sin = 0.5 * entry(wave, n - j);
    const cr = entry(series, 2 * j);
    const ci = entry(series, 2 * j + 1);
    store<f64>(re + 8 * j, entry(re, j) + (cos * cr - sin * ci));
    store<f64>(im + 8 * j, entry(im, j) + (cos * ci + sin * cr));
    store<f64>(re + 8 * (n - j), entry(re, n - j) + (cos * cr + sin * ci));
    store<f64>(im + 8 * (n - j), entry(im, n - j) + (cos * ci - sin * cr));
  }
  scrambledFft(re, im, n);
}

/** The inverse of `toValues`: c_j = ω^{−j} d_j + ω^j d_{n−j}. */
function toSeries(re: usize, im: usize, n: usize, series: usize, terms: usize): void {
  const wave = load<usize>(QUARTER_WAVES + 4 * ctz(n));
  const unit = 1 / <f64>n;
  scrambledInverse(re, im, n);
  store<f64>(series, unit * entry(re, 0));
  store<f64>(series, unit * entry(im, 0), 8);
  for (let j: usize = 1; j < terms; j++) {
    const cos = unit * entry(wave, j);
    const sin = unit * entry(wave, n - j);
    const lowRe = entry(re, j);
    const lowIm = entry(im, j);
    const highRe = entry(re, n - j);
    const highIm = entry(im, n - j);
    store<f64>(series + 16 * j, cos * (lowRe + highRe) + sin * (lowIm - highIm));
    store<f64>(series + 16 * j, cos * (lowIm + highIm) - sin * (lowRe - highRe), 8);
  }
}

/** A ← A₂A − κB₂*B and B ← B₂A + A₂*B at every node. Returns the largest |A|² among all three. */
function join(total: usize, later: usize, n: usize, kappa: f64): f64 {
  const plane = planeBytes(n);
  const k = f64x2.splat(kappa);
  let peak = f64x2.splat(0);
  for (let j: usize = 0; j < 8 * n; j += 16) {
    const t = total + j;
    const ar = v128.load(t);
    const ai = v128.load(t + plane);
    const br = v128.load(t + 2 * plane);
    const bi = v128.load(t + 3 * plane);
    const a2r = v128.load(later + j);
    const a2i = v128.load(later + j + plane);
    const b2r = v128.load(later + j + 2 * plane);
    const b2i = v128.load(later + j + 3 * plane);
    const re = sub(productRe(a2r, a2i, ar, ai), mul(k, conjugateProductRe(b2r, b2i, br, bi)));
    const im = sub(productIm(a2r, a2i, ar, ai), mul(k, conjugateProductIm(b2r, b2i, br, bi)));
    v128.store(t, re);
    v128.store(t + plane, im);
    v128.store(
      t + 2 * plane,
      add(productRe(b2r, b2i, ar, ai), conjugateProductRe(a2r, a2i, br, bi)),
    );
    v128.store(
      t + 3 * plane,
      add(productIm(b2r, b2i, ar, ai), conjugateProductIm(a2r, a2i, br, bi)),
    );
    peak = f64x2.pmax(peak, add(mul(re, re), mul(im, im)));
    peak = f64x2.pmax(peak, add(mul(ar, ar), mul(ai, ai)));
    peak = f64x2.pmax(peak, add(mul(a2r, a2r), mul(a2i, a2i)));
  }
  return laneMax(peak);
}

const COLUMN = memory.data(32 * 3, 16);

/** total ← later · total at every node, for full matrices. Returns the largest |entry|² among all three. */
function joinMatrices(total: usize, later: usize, n: usize, order: usize): f64 {
  const plane = planeBytes(n);
  const row: usize = 2 * order * plane;
  let peak = f64x2.splat(0);
  for (let j: usize = 0; j < 8 * n; j += 16) {
    for (let column = total + j; column < total + j + row; column += 2 * plane) {
      for (let k: usize = 0; k < order; k++) {
        const re = v128.load(column + k * row);
        const im = v128.load(column + k * row + plane);
        v128.store(COLUMN + 32 * k, re);
        v128.store(COLUMN + 32 * k, im, 16);
        const lr = v128.load(later + (column - total) + k * row);
        const li = v128.load(later + (column - total) + k * row + plane);
        peak = f64x2.pmax(peak, add(mul(re, re), mul(im, im)));
        peak = f64x2.pmax(peak, add(mul(lr, lr), mul(li, li)));
      }
      for (let i: usize = 0; i < order; i++) {
        let re = f64x2.splat(0);
        let im = re;
        for (let k: usize = 0, from = later + j + i * row; k < order; k++, from += 2 * plane) {
          const lr = v128.load(from);
          const li = v128.load(from + plane);
          const xr = v128.load(COLUMN + 32 * k);
          const xi = v128.load(COLUMN + 32 * k, 16);
          re = add(re, productRe(lr, li, xr, xi));
          im = add(im, productIm(lr, li, xr, xi));
        }
        v128.store(column + i * row, re);
        v128.store(column + i * row + plane, im);
        peak = f64x2.pmax(peak, add(mul(re, re), mul(im, im)));
      }
    }
  }
  return laneMax(peak);
}

/**
 * Multiplies `count` ≥ 2 leaves into `output`, and returns the largest |A|² met on the way.
 * Entries 3k, 3k + 1, 3k + 2 of `plan` are the terms, FFT length and children of a node of k leaves.
 * `order` is that of full matrices, or 0 for first columns with the symmetry of κ.
 */
export function multiplyScattering(
  leaves: usize,
  count: usize,
  plan: usize,
  kappa: f64,
  order: usize,
  output: usize,
  scratch: usize,
): f64 {
  const entries: usize = order === 0 ? 2 : order * order;
  const leafBytes: usize = 16 * entries * wholeEntry(plan, 3);
  const terms = wholeEntry(plan, 3 * count);
  const n = wholeEntry(plan, 3 * count + 1);
  const children = wholeEntry(plan, 3 * count + 2);
  const plane = planeBytes(n);
  const total = scratch;
  const later = scratch + 2 * entries * plane;
  let peak: f64 = 0;
  for (let child: usize = 0, first: usize = 0; child < children; child++) {
    const size = count / children + (child < count % children ? 1 : 0);
    const childTerms = wholeEntry(plan, 3 * size);
    let series = leaves + first * leafBytes;
    if (size > 1) {
      // The output is idle until the end, and is long enough for any child.
      peak = max(peak, multiplyScattering(series, size, plan, kappa, order, output, later));
      series = output;
    }
    const values = child === 0 ? total : later;
    for (let e: usize = 0; e < entries; e++) {
      const re = values + 2 * e * plane;
      toValues(series + 16 * e * childTerms, childTerms, re, re + plane, n);
    }
    if (child > 0 && order === 0) peak = max(peak, join(total, later, n, kappa));
    if (child > 0 && order > 0) peak = max(peak, joinMatrices(total, later, n, order));
    first += size;
  }
  for (let e: usize = 0; e < entries; e++) {
    const re = total + 2 * e * plane;
    toSeries(re, re + plane, n, output + 16 * e * terms, terms);
  }
  return peak;
}
