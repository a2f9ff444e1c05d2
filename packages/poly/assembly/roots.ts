import { add, entry, laneSum, mul, productIm, productRe, sub } from './simd';

/** A value within this many times the running sum of Horner's rule is rounding alone. */
const NOISE: f64 = 2e-15;

/** A last step is taken only if it is this small beside the distance to the other roots. */
const SAFE: f64 = 1e-2;

/**
 * One Gauss–Seidel pass of Aberth's iteration over the roots whose entry of `open` is 1. Returns how
 * many stay open. `planes` holds the real and the imaginary parts of the coefficients, then those of
 * the reversed polynomial, each padded with zeros to the even length `stride`. The roots are padded
 * to an even length by a point far away.
 *
 * The two lanes run Horner's rule in x² on the even and on the odd coefficients.
 */
export function aberthPass(
  planes: usize,
  stride: usize,
  degree: usize,
  rootsRe: usize,
  rootsIm: usize,
  open: usize,
): i32 {
  const zero = f64x2.splat(0);
  let left = 0;
  for (let i: usize = 0; i < degree; i++) {
    if (entry(open, i) === 0) continue;
    const zr = entry(rootsRe, i);
    const zi = entry(rootsIm, i);
    const square = zr * zr + zi * zi;
    const outside = square > 1;
    const xr = outside ? zr / square : zr;
    const xi = outside ? -zi / square : zi;
    const size = sqrt(xr * xr + xi * xi);
    const re = planes + (outside ? 16 * stride : 0);
    const im = re + 8 * stride;

    const ur = f64x2.splat(xr * xr - xi * xi);
    const ui = f64x2.splat(2 * xr * xi);
    const reach = f64x2.splat(size * size);
    let pr = zero;
    let pi = zero;
    let dr = zero;
    let di = zero;
    let sum = zero;
    for (let k = 8 * stride; k > 0; k -= 16) {
      const slope = add(productRe(dr, di, ur, ui), pr);
      di = add(productIm(dr, di, ur, ui), pi);
      dr = slope;
      const value = add(productRe(pr, pi, ur, ui), v128.load(re + k - 16));
      pi = add(productIm(pr, pi, ur, ui), v128.load(im + k - 16));
      pr = value;
      sum = add(mul(sum, reach), add(f64x2.abs(pr), f64x2.abs(pi)));
    }
    // p = even + x·odd, and x·p′ = 2x²(even′ + x·odd′) + x·odd.
    const oddRe = xr * f64x2.extract_lane(pr, 1) - xi * f64x2.extract_lane(pi, 1);
    const oddIm = xr * f64x2.extract_lane(pi, 1) + xi * f64x2.extract_lane(pr, 1);
    const noise = f64x2.extract_lane(sum, 0) + size * f64x2.extract_lane(sum, 1);
    const valueRe = (f64x2.extract_lane(pr, 0) + oddRe) / noise;
    const valueIm = (f64x2.extract_lane(pi, 0) + oddIm) / noise;
    const er = productRe(dr, di, ur, ui);
    const ei = productIm(dr, di, ur, ui);
    const sr = xr * f64x2.extract_lane(er, 1) - xi * f64x2.extract_lane(ei, 1);
    const si = xr * f64x2.extract_lane(ei, 1) + xi * f64x2.extract_lane(er, 1);
    let slopeRe = (2 * (f64x2.extract_lane(er, 0) + sr) + oddRe) / noise;
    let slopeIm = (2 * (f64x2.extract_lane(ei, 0) + si) + oddIm) / noise;
    if (outside) {
      slopeRe = <f64>degree * valueRe - slopeRe;
      slopeIm = <f64>degree * valueIm - slopeIm;
    }

    let pullRe = zero;
    let pullIm = zero;
    for (let k: usize = 0; k < 8 * degree; k += 16) {
      const across = sub(f64x2.splat(zr), v128.load(rootsRe + k));
      const up = sub(f64x2.splat(zi), v128.load(rootsIm + k));
      const distance = add(mul(across, across), mul(up, up));
      const weight = v128.and(f64x2.div(f64x2.splat(1), distance), f64x2.gt(distance, zero));
      pullRe = add(pullRe, mul(across, weight));
      pullIm = sub(pullIm, mul(up, weight));
    }
    const gr = zr * laneSum(pullRe) - zi * laneSum(pullIm);
    const gi = zr * laneSum(pullIm) + zi * laneSum(pullRe);

    // The step is z·p / (z·p′ − p·z·Σ 1/(z − zⱼ)).
    const shiftRe = valueRe * gr - valueIm * gi;
    const shiftIm = valueRe * gi + valueIm * gr;
    const belowRe = slopeRe - shiftRe;
    const belowIm = slopeIm - shiftIm;
    const below = belowRe * belowRe + belowIm * belowIm;
    if (abs(valueRe) + abs(valueIm) <= NOISE) {
      store<f64>(open + 8 * i, 0);
      if (!(shiftRe * shiftRe + shiftIm * shiftIm < SAFE * SAFE * below)) continue;
    } else {
      left++;
    }
    const tr = (valueRe * belowRe + valueIm * belowIm) / below;
    const ti = (valueIm * belowRe - valueRe * belowIm) / below;
    const nextRe = zr - (zr * tr - zi * ti);
    const nextIm = zi - (zr * ti + zi * tr);
    const length = abs(nextRe) + abs(nextIm);
    const usable = length > 1e-130 && length < 1e130;
    store<f64>(rootsRe + 8 * i, usable ? nextRe : 0.8 * zr - 0.5 * zi);
    store<f64>(rootsIm + 8 * i, usable ? nextIm : 0.8 * zi + 0.5 * zr);
  }
  return left;
}
