/**
 * Steps of a full transfer matrix at many λ at once; src/kernels/js-matrix.ts states them plainly.
 * Two nodes share a record, which holds the entries by rows, each as 16 bytes of real parts and 16 of
 * imaginary parts. A record of free motion holds F₂₁ and F₂₂ − 1 in the same way.
 */
import { add, entry, mul, productIm, productRe } from '../../poly/assembly/simd';

let order: usize = 0;
let nodes: usize = 0;
let nodeBytes: usize = 0;
let background: f64 = 0;

/** Per signal, the impulse of the present step as Re, Re, Im, Im. */
const IMPULSES = memory.data(4 * 32, 16);

export function setSystem(size: usize, records: usize, bytes: usize, constant: f64): void {
  order = size;
  nodes = records;
  nodeBytes = bytes;
  background = constant;
}

/** The complex numbers at `to` gain the product of (xr, xi) and (yr, yi). */
function gain(to: usize, xr: v128, xi: v128, yr: v128, yi: v128): void {
  v128.store(to, add(v128.load(to), productRe(xr, xi, yr, yi)));
  v128.store(to, add(v128.load(to, 16), productIm(xr, xi, yr, yi)), 16);
}

/** Writes background·(w − 1)/(2iλ) for both drifts w − 1 of each record. */
function fillShears(shears: usize, drifts: usize): void {
  for (let j: usize = 0; j < nodeBytes; j += 64) {
    const lr = v128.load(nodes + j);
    const li = v128.load(nodes + j, 16);
    const unit = f64x2.div(f64x2.splat(-0.5 * background), add(mul(lr, lr), mul(li, li)));
    for (let p = j; p < j + 64; p += 32) {
      const wr = v128.load(drifts + p);
      const wi = v128.load(drifts + p, 16);
      v128.store(shears + p, mul(unit, productRe(wr, wi, li, lr)));
      v128.store(shears + p, mul(unit, productIm(wr, wi, li, lr)), 16);
    }
  }
}

/** Free motion of the matrix's departure from F. */
function driftState(state: usize, drifts: usize, shears: usize): void {
  const row: usize = 32 * order;
  for (let j: usize = 0, p = state; j < nodeBytes; j += 64, p += row * order) {
    const wr = v128.load(drifts + j);
    const wi = v128.load(drifts + j, 16);
    for (let v = p + row; v < p + row * order; v += 32) {
      gain(v, v128.load(v), v128.load(v, 16), wr, wi);
    }
    if (background === 0) continue;
    for (let u = p; u < p + row; u += 32) {
      gain(
        u + row,
        v128.load(u),
        v128.load(u, 16),
        v128.load(shears + j),
        v128.load(shears + j, 16),
      );
    }
  }
}

/** Free motion of F itself. */
function driftFree(free: usize, drifts: usize, shears: usize): void {
  for (let j: usize = 0; j < nodeBytes; j += 64) {
    const wr = v128.load(drifts + j);
    const wi = v128.load(drifts + j, 16);
    const f = free + j;
    gain(f + 32, add(f64x2.splat(1), v128.load(f, 32)), v128.load(f, 48), wr, wi);
    if (background === 0) continue;
    const sr = v128.load(f);
    const si = v128.load(f, 16);
    v128.store(f, add(sr, add(v128.load(shears + j), productRe(sr, si, wr, wi))));
    v128.store(f, add(si, add(v128.load(shears + j, 16), productIm(sr, si, wr, wi))), 16);
  }
}

/** Moves F, and the state too if asked, over the length that `drifts` were made for. */
export function driftMatrix(state: usize, free: usize, drifts: usize, both: bool): void {
  const shears = free + 2 * nodeBytes;
  if (background !== 0) fillShears(shears, drifts);
  if (both) driftState(state, drifts + 32, shears + 32);
  driftFree(free, drifts + 32, shears + 32);
}

/** Fills IMPULSES with τhq and σhr, from the samples of one step, which lie `stride` apart. */
function setImpulses(samples: usize, stride: usize, h: f64): void {
  const m = order - 1;
  let xr: f64 = 0;
  let xi: f64 = 0;
  for (let q = samples; q < samples + m * stride; q += stride) {
    const r = q + m * stride;
    xr += h * h * (entry(q, 0) * entry(r, 0) - entry(q, 1) * entry(r, 1));
    xi += h * h * (entry(q, 0) * entry(r, 1) + entry(q, 1) * entry(r, 0));
  }
  const squareRe = xr * xr - xi * xi;
  const squareIm = 2 * xr * xi;
  for (let signal: usize = 0; signal < 2 * m; signal++) {
    const fr = signal < m ? 0.5 - xr / 24 + squareRe / 240 : 1 + xr / 6 + squareRe / 120;
    const fi = signal < m ? squareIm / 240 - xi / 24 : xi / 6 + squareIm / 120;
    const re = h * entry(samples + signal * stride, 0);
    const im = h * entry(samples + signal * stride, 1);
    v128.store(IMPULSES + 32 * signal, f64x2.splat(fr * re - fi * im));
    v128.store(IMPULSES + 32 * signal, f64x2.splat(fr * im + fi * re), 16);
  }
}

/** The three shears and the drift after them, for order 2. */
function shearSingle(state: usize, free: usize, drifts: usize, shears: usize): void {
  const qr = v128.load(IMPULSES);
  const qi = v128.load(IMPULSES, 16);
  const rr = v128.load(IMPULSES, 32);
  const ri = v128.load(IMPULSES, 48);
  for (let column: usize = 0; column < 64; column += 32) {
    const head = f64x2.splat(column === 0 ? 1 : 0);
    const foot = f64x2.splat(column === 0 ? 0 : 1);
    for (let j: usize = 0, p = state + column; j < nodeBytes; j += 64, p += 128) {
      let vr = v128.load(p, 64);
      let vi = v128.load(p, 80);
      const yr = add(vr, add(foot, v128.load(free + j + column)));
      const yi = add(vi, v128.load(free + j + column, 16));
      const pr = productRe(qr, qi, yr, yi);
      const pi = productIm(qr, qi, yr, yi);
      let ur = add(v128.load(p), pr);
      let ui = add(v128.load(p, 16), pi);
      if (background === 0) {
        const dr = productRe(rr, ri, add(head, ur), ui);
        const di = productIm(rr, ri, add(head, ur), ui);
        vr = add(vr, dr);
        vi = add(vi, di);
        ur = add(ur, productRe(qr, qi, dr, di));
        ui = add(ui, productIm(qr, qi, dr, di));
      }
      ur = add(ur, pr);
      ui = add(ui, pi);
      const wr = v128.load(drifts + j);
      const wi = v128.load(drifts + j, 16);
      let nr = productRe(vr, vi, wr, wi);
      let ni = productIm(vr, vi, wr, wi);
      if (background !== 0) {
        nr = add(nr, productRe(ur, ui, v128.load(shears + j), v128.load(shears + j, 16)));
        ni = add(ni, productIm(ur, ui, v128.load(shears + j), v128.load(shears + j, 16)));
      }
      v128.store(p, ur);
      v128.store(p, ui, 16);
      v128.store(p, add(vr, nr), 64);
      v128.store(p, add(vi, ni), 80);
    }
  }
}

/** q₁y + q₂z, for the impulses of order 3. */
function rowRe(yr: v128, yi: v128, zr: v128, zi: v128): v128 {
  const first = productRe(v128.load(IMPULSES), v128.load(IMPULSES, 16), yr, yi);
  return add(first, productRe(v128.load(IMPULSES, 32), v128.load(IMPULSES, 48), zr, zi));
}

function rowIm(yr: v128, yi: v128, zr: v128, zi: v128): v128 {
  const first = productIm(v128.load(IMPULSES), v128.load(IMPULSES, 16), yr, yi);
  return add(first, productIm(v128.load(IMPULSES, 32), v128.load(IMPULSES, 48), zr, zi));
}

/** The same for order 3. The last shear repeats the first, plus q·r times the middle value. */
function shearDual(state: usize, free: usize, drifts: usize): void {
  const r1r = v128.load(IMPULSES, 64);
  const r1i = v128.load(IMPULSES, 80);
  const r2r = v128.load(IMPULSES, 96);
  const r2i = v128.load(IMPULSES, 112);
  const xr = rowRe(r1r, r1i, r2r, r2i);
  const xi = rowIm(r1r, r1i, r2r, r2i);
  const one = f64x2.splat(1);
  for (let column: usize = 0; column < 3; column++) {
    for (let j: usize = 0, p = state + 32 * column; j < nodeBytes; j += 64, p += 288) {
      let yr = v128.load(p, 96);
      let yi = v128.load(p, 112);
      let zr = v128.load(p, 192);
      let zi = v128.load(p, 208);
      let pr = rowRe(yr, yi, zr, zi);
      let pi = rowIm(yr, yi, zr, zi);
      if (column > 0) {
        const q = IMPULSES + 32 * (column - 1);
        const fr = add(one, v128.load(free + j, 32));
        const fi = v128.load(free + j, 48);
        pr = add(pr, productRe(v128.load(q), v128.load(q, 16), fr, fi));
        pi = add(pi, productIm(v128.load(q), v128.load(q, 16), fr, fi));
      }
      const ur = add(v128.load(p), pr);
      const ui = add(v128.load(p, 16), pi);
      const whole = column === 0 ? add(one, ur) : ur;
      v128.store(p, add(ur, add(pr, productRe(xr, xi, whole, ui))));
      v128.store(p, add(ui, add(pi, productIm(xr, xi, whole, ui))), 16);
      yr = add(yr, productRe(r1r, r1i, whole, ui));
      yi = add(yi, productIm(r1r, r1i, whole, ui));
      zr = add(zr, productRe(r2r, r2i, whole, ui));
      zi = add(zi, productIm(r2r, r2i, whole, ui));
      const wr = v128.load(drifts + j);
      const wi = v128.load(drifts + j, 16);
      v128.store(p, add(yr, productRe(yr, yi, wr, wi)), 96);
      v128.store(p, add(yi, productIm(yr, yi, wr, wi)), 112);
      v128.store(p, add(zr, productRe(zr, zi, wr, wi)), 192);
      v128.store(p, add(zi, productIm(zr, zi, wr, wi)), 208);
    }
  }
}

/** Strang steps of length h through n samples of each signal. F is left as it was. */
export function kickMatrix(
  state: usize,
  free: usize,
  drifts: usize,
  samples: usize,
  stride: usize,
  n: usize,
  h: f64,
): void {
  const moving = free + nodeBytes;
  const shears = free + 2 * nodeBytes;
  memory.copy(moving, free, nodeBytes);
  if (background !== 0) fillShears(shears, drifts);
  driftState(state, drifts, shears);
  for (let i: usize = 0; i < n; i++) {
    const before: usize = i === 0 ? 0 : 32;
    const after: usize = i === n - 1 ? 0 : 32;
    driftFree(moving, drifts + before, shears + before);
    setImpulses(samples + 16 * i, stride, h);
    if (order === 2) shearSingle(state, moving, drifts + after, shears + after);
    else shearDual(state, moving, drifts + after);
  }
}
