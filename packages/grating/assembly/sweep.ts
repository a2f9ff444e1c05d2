/** Sweeps through a row of layers at two detunings at once. The twin of src/kernels/js-sweep.ts. */
import {
  add,
  conjugateProductIm,
  conjugateProductRe,
  entry,
  laneSum,
  mul,
  productIm,
  productRe,
  sub,
} from '../../poly/assembly/simd';

/** One drift and one layer. `plane` is the bytes of one plane of `x` and of `drifts`. */
function cross(x: usize, drifts: usize, plane: usize, layer: usize, kappa: f64): void {
  const c = f64x2.splat(entry(layer, 0));
  const re = f64x2.splat(entry(layer, 1));
  const im = f64x2.splat(entry(layer, 2));
  const signedRe = mul(re, f64x2.splat(kappa));
  const signedIm = mul(im, f64x2.splat(kappa));
  for (let j: usize = 0; j < plane; j += 16) {
    const cos = v128.load(drifts + j);
    const sin = v128.load(drifts + plane + j);
    const x0 = v128.load(x + j);
    const x1 = v128.load(x + plane + j);
    const x2 = v128.load(x + 2 * plane + j);
    const x3 = v128.load(x + 3 * plane + j);
    const aRe = conjugateProductRe(cos, sin, x0, x1);
    const aIm = conjugateProductIm(cos, sin, x0, x1);
    const bRe = productRe(cos, sin, x2, x3);
    const bIm = productIm(cos, sin, x2, x3);
    v128.store(x + j, sub(mul(c, aRe), conjugateProductRe(signedRe, signedIm, bRe, bIm)));
    v128.store(x + plane + j, sub(mul(c, aIm), conjugateProductIm(signedRe, signedIm, bRe, bIm)));
    v128.store(x + 2 * plane + j, add(mul(c, bRe), productRe(re, im, aRe, aIm)));
    v128.store(x + 3 * plane + j, add(mul(c, bIm), productIm(re, im, aRe, aIm)));
  }
}

function overlap(y: usize, x: usize, drifts: usize, plane: usize, kappa: f64, output: usize): void {
  const sign = f64x2.splat(kappa);
  let re = f64x2.splat(0);
  let im = re;
  for (let j: usize = 0; j < plane; j += 16) {
    const x0 = v128.load(x + j);
    const x1 = v128.load(x + plane + j);
    const x2 = v128.load(x + 2 * plane + j);
    const x3 = v128.load(x + 3 * plane + j);
    const y0 = v128.load(y + j);
    const y1 = v128.load(y + plane + j);
    const y2 = v128.load(y + 2 * plane + j);
    const y3 = v128.load(y + 3 * plane + j);
    const sumRe = add(mul(sign, productRe(y2, y3, x2, x3)), productRe(y0, y1, x0, x1));
    const sumIm = sub(mul(sign, productIm(y2, y3, x2, x3)), productIm(y0, y1, x0, x1));
    const cos = v128.load(drifts + j);
    const sin = v128.load(drifts + plane + j);
    re = add(re, productRe(sumRe, sumIm, cos, sin));
    im = add(im, productIm(sumRe, sumIm, cos, sin));
  }
  store<f64>(output, laneSum(re));
  store<f64>(output, laneSum(im), 8);
}

export function sweep(
  layers: usize,
  count: usize,
  drifts: usize,
  plane: usize,
  kappa: f64,
  x: usize,
): void {
  for (let n = count; n > 0; n--) cross(x, drifts, plane, layers + 24 * (n - 1), kappa);
}

export function overlaps(
  layers: usize,
  count: usize,
  drifts: usize,
  plane: usize,
  kappa: f64,
  x: usize,
  y: usize,
  output: usize,
): void {
  for (let n = count; n > 0; n--) {
    cross(y, drifts, plane, layers + 24 * (n - 1), kappa);
    overlap(y, x, drifts, plane, kappa, output + 16 * (n - 1));
    cross(x, drifts, plane, layers + 24 * (n - 1), kappa);
  }
}
