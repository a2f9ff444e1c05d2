/**
 * Steps of the column (1 + α, β) at many λ at once; src/kernels/js-column.ts states them plainly.
 * Two nodes share a record of 64 bytes: Re α, Im α, Re β, Im β. A record of drifts holds e^{iλh} − 1
 * and e^{2iλh} − 1 in the same places, and a record of nodes holds λ in its first half.
 */
import {
  add,
  conjugateProductIm,
  conjugateProductRe,
  entry,
  mul,
  productIm,
  productRe,
  sub,
} from '../../poly/assembly/simd';

export function fillDrifts(drifts: usize, nodes: usize, bytes: usize, h: f64): void {
  for (let record: usize = 0; record < bytes; record += 64) {
    for (let j = record; j < record + 16; j += 8) {
      const height = h * entry(nodes + j, 2);
      const growth = height === 0 ? 0 : Math.expm1(-height);
      NativeMath.sincos(0.5 * h * entry(nodes + j, 0));
      const versine = 2 * NativeMath.sincos_sin * NativeMath.sincos_sin;
      const re = growth - versine * (1 + growth);
      const im = 2 * NativeMath.sincos_sin * NativeMath.sincos_cos * (1 + growth);
      store<f64>(drifts + j, re);
      store<f64>(drifts + j, im, 16);
      store<f64>(drifts + j, re * (2 + re) - im * im, 32);
      store<f64>(drifts + j, 2 * im * (1 + re), 48);
    }
  }
}

/** Multiplies β by 1 plus the number at the start of each record of `factors`. */
export function drift(column: usize, factors: usize, bytes: usize): void {
  for (let j: usize = 0; j < bytes; j += 64) {
    const wr = v128.load(factors + j);
    const wi = v128.load(factors + j, 16);
    const br = v128.load(column + j, 32);
    const bi = v128.load(column + j, 48);
    v128.store(column + j, add(br, productRe(br, bi, wr, wi)), 32);
    v128.store(column + j, add(bi, productIm(br, bi, wr, wi)), 48);
  }
}

/** Strang steps of length h through the n samples at `q`. */
export function kick(
  column: usize,
  drifts: usize,
  bytes: usize,
  q: usize,
  n: usize,
  h: f64,
  kappa: f64,
): void {
  let norm: f64 = 1;
  let excess: f64 = 0;
  const one = f64x2.splat(1);
  drift(column, drifts, bytes);
  for (let i: usize = 0; i < n; i++) {
    const re = h * entry(q, 2 * i);
    const im = h * entry(q, 2 * i + 1);
    const x = kappa * (re * re + im * im);
    const tangent = (945 + x * (x - 105)) / (945 + x * (15 * x - 420));
    const gain = x * tangent * tangent;
    excess += gain * (1 + excess);
    norm *= 1 + gain;
    const tr = f64x2.splat(tangent * re);
    const ti = f64x2.splat(tangent * im);
    const kr = f64x2.splat(kappa * tangent * re);
    const ki = f64x2.splat(kappa * tangent * im);
    let w = i === n - 1 ? drifts : drifts + 32;
    for (let p = column, end = column + bytes; p < end; p += 64, w += 64) {
      const ar = v128.load(p);
      const ai = v128.load(p, 16);
      const br = v128.load(p, 32);
      const bi = v128.load(p, 48);
      v128.store(p, add(ar, productRe(tr, ti, br, bi)));
      v128.store(p, add(ai, productIm(tr, ti, br, bi)), 16);
      const whole = add(one, ar);
      const nr = sub(br, conjugateProductRe(kr, ki, whole, ai));
      const ni = sub(bi, conjugateProductIm(kr, ki, whole, ai));
      const wr = v128.load(w);
      const wi = v128.load(w, 16);
      v128.store(p, add(nr, productRe(nr, ni, wr, wi)), 32);
      v128.store(p, add(ni, productIm(nr, ni, wr, wi)), 48);
    }
  }
  const root = sqrt(excess > -0.5 ? 1 + excess : norm);
  const factor = f64x2.splat(1 / root);
  const shift = f64x2.splat(excess / (root * (1 + root)));
  for (let p = column; p < column + bytes; p += 64) {
    v128.store(p, sub(mul(factor, v128.load(p)), shift));
    v128.store(p, mul(factor, v128.load(p, 16)), 16);
    v128.store(p, mul(factor, v128.load(p, 32)), 32);
    v128.store(p, mul(factor, v128.load(p, 48)), 48);
  }
}

/** The exact step over a constant q. `halvings` must bring |λ| + |q| times the length below 1. */
export function crossConstant(
  column: usize,
  drifts: usize,
  nodes: usize,
  bytes: usize,
  q: usize,
  length: f64,
  halvings: i32,
  kappa: f64,
): void {
  const one = f64x2.splat(1);
  const h = NativeMath.scalbn(length, -halvings);
  const qr = v128.load64_splat(q);
  const qi = v128.load64_splat(q, 8);
  const k = f64x2.splat(kappa);
  const power = mul(k, add(mul(qr, qr), mul(qi, qi)));
  for (let j: usize = 0; j < bytes; j += 64) {
    const lr = v128.load(nodes + j);
    const li = v128.load(nodes + j, 16);
    const zr = add(productRe(lr, li, lr, li), power);
    const zi = productIm(lr, li, lr, li);
    let cr = one;
    let ci = f64x2.splat(0);
    let sr = one;
    let si = ci;
    for (let m: f64 = 18; m > 0; m -= 2) {
      const even = f64x2.splat((-h * h) / (m * (m - 1)));
      const odd = f64x2.splat((-h * h) / (m * (m + 1)));
      const nextC = add(one, mul(even, productRe(zr, zi, cr, ci)));
      const nextS = add(one, mul(odd, productRe(zr, zi, sr, si)));
      ci = mul(even, productIm(zr, zi, cr, ci));
      si = mul(odd, productIm(zr, zi, sr, si));
      cr = nextC;
      sr = nextS;
    }
    sr = mul(sr, f64x2.splat(h));
    si = mul(si, f64x2.splat(h));
    for (let doubling = 0; doubling < halvings; doubling++) {
      const squareRe = productRe(sr, si, sr, si);
      const squareIm = productIm(sr, si, sr, si);
      const mixedRe = productRe(sr, si, cr, ci);
      const mixedIm = productIm(sr, si, cr, ci);
      const nextC = sub(productRe(cr, ci, cr, ci), productRe(zr, zi, squareRe, squareIm));
      ci = sub(productIm(cr, ci, cr, ci), productIm(zr, zi, squareRe, squareIm));
      cr = nextC;
      sr = add(mixedRe, mixedRe);
      si = add(mixedIm, mixedIm);
    }
    const ar = add(one, v128.load(column + j));
    const ai = v128.load(column + j, 16);
    const br = v128.load(column + j, 32);
    const bi = v128.load(column + j, 48);
    const dar = add(productIm(lr, li, ar, ai), productRe(qr, qi, br, bi));
    const dai = sub(productIm(qr, qi, br, bi), productRe(lr, li, ar, ai));
    const dbr = f64x2.neg(
      add(productIm(lr, li, br, bi), mul(k, conjugateProductRe(qr, qi, ar, ai))),
    );
    const dbi = sub(productRe(lr, li, br, bi), mul(k, conjugateProductIm(qr, qi, ar, ai)));
    const ur = add(productRe(cr, ci, ar, ai), productRe(sr, si, dar, dai));
    const ui = add(productIm(cr, ci, ar, ai), productIm(sr, si, dar, dai));
    const vr = add(productRe(cr, ci, br, bi), productRe(sr, si, dbr, dbi));
    const vi = add(productIm(cr, ci, br, bi), productIm(sr, si, dbr, dbi));
    const wr = add(one, v128.load(drifts + j));
    const wi = v128.load(drifts + j, 16);
    v128.store(column + j, sub(productRe(ur, ui, wr, wi), one));
    v128.store(column + j, productIm(ur, ui, wr, wi), 16);
    v128.store(column + j, productRe(vr, vi, wr, wi), 32);
    v128.store(column + j, productIm(vr, vi, wr, wi), 48);
  }
}
