import { add, mul, productIm, productRe } from './simd';

const HIGH: f64 = 1.157920892373162e77; // 2^256
const LOW: f64 = 1 / HIGH;

/**
 * Applies `count` square matrices of polynomials in turn to a unit vector, at two points x at once,
 * and carries the derivative in x along. A row of the state is four vectors: the value and the
 * derivative, each as real and imaginary part. `scratch` has room for two states. For each pair of
 * points, `output` receives the state and then its binary exponent.
 */
export function sweepSteps(
  steps: usize,
  count: usize,
  order: usize,
  terms: usize,
  column: usize,
  pointsRe: usize,
  pointsIm: usize,
  pairs: usize,
  scratch: usize,
  output: usize,
): void {
  const zero = f64x2.splat(0);
  const bytes = 64 * order;
  for (let pair: usize = 0; pair < pairs; pair++) {
    const xr = v128.load(pointsRe + 16 * pair);
    const xi = v128.load(pointsIm + 16 * pair);
    let state = scratch;
    let next = scratch + bytes;
    memory.fill(state, 0, bytes);
    v128.store(state + 64 * column, f64x2.splat(1));
    let exponent = zero;
    let first = steps;
    for (let n: usize = 0; n < count; n++) {
      let largest = zero;
      for (let row = next; row < next + bytes; row += 64) {
        let vr = zero;
        let vi = zero;
        let sr = zero;
        let si = zero;
        for (let from = state; from < state + bytes; from += 64) {
          let k = first + 16 * (terms - 1);
          let pr = v128.load64_splat(k);
          let pi = v128.load64_splat(k, 8);
          let dr = zero;
          let di = zero;
          while (k > first) {
            k -= 16;
            const slope = add(productRe(dr, di, xr, xi), pr);
            di = add(productIm(dr, di, xr, xi), pi);
            dr = slope;
            const value = add(productRe(pr, pi, xr, xi), v128.load64_splat(k));
            pi = add(productIm(pr, pi, xr, xi), v128.load64_splat(k, 8));
            pr = value;
          }
          first += 16 * terms;
          const ur = v128.load(from);
          const ui = v128.load(from, 16);
          const tr = v128.load(from, 32);
          const ti = v128.load(from, 48);
          vr = add(vr, productRe(pr, pi, ur, ui));
          vi = add(vi, productIm(pr, pi, ur, ui));
          sr = add(sr, add(productRe(pr, pi, tr, ti), productRe(dr, di, ur, ui)));
          si = add(si, add(productIm(pr, pi, tr, ti), productIm(dr, di, ur, ui)));
        }
        v128.store(row, vr);
        v128.store(row, vi, 16);
        v128.store(row, sr, 32);
        v128.store(row, si, 48);
        largest = add(largest, add(f64x2.abs(vr), f64x2.abs(vi)));
        largest = add(largest, add(f64x2.abs(sr), f64x2.abs(si)));
      }
      const done = next;
      next = state;
      state = done;

      const high = f64x2.gt(largest, f64x2.splat(HIGH));
      const low = f64x2.lt(largest, f64x2.splat(LOW));
      if (!v128.any_true(v128.or(high, low))) continue;
      const raise = v128.bitselect(f64x2.splat(HIGH), f64x2.splat(1), low);
      const factor = v128.bitselect(f64x2.splat(LOW), raise, high);
      for (let k = state; k < state + bytes; k += 16) v128.store(k, mul(v128.load(k), factor));
      exponent = add(exponent, v128.and(f64x2.splat(256), high));
      exponent = add(exponent, v128.and(f64x2.splat(-256), low));
    }
    memory.copy(output + pair * (bytes + 16), state, bytes);
    v128.store(output + pair * (bytes + 16) + bytes, exponent);
  }
}
