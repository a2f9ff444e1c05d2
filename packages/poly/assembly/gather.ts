import { add, entry, laneSum, mul } from './simd';

/**
 * For each position x, the sum of entries ⌊x⌋ … ⌊x⌋ + 15 of each of `planes` grids, with weights
 * that are Chebyshev series in the fraction of x: `window` has `terms` rows of 16 coefficients.
 */
export function gather(
  window: usize,
  terms: usize,
  grids: usize,
  planes: usize,
  gridLength: usize,
  positions: usize,
  count: usize,
  output: usize,
): void {
  for (let point: usize = 0; point < count; point++) {
    const position = entry(positions, point);
    const first = floor(position);
    const s = 2 * (position - first) - 1;
    let w0 = f64x2.splat(0);
    let w1 = w0;
    let w2 = w0;
    let w3 = w0;
    let w4 = w0;
    let w5 = w0;
    let w6 = w0;
    let w7 = w0;
    let previous = s;
    let current: f64 = 1;
    for (let row = window; row < window + 128 * terms; row += 128) {
      const t = f64x2.splat(current);
      w0 = add(w0, mul(t, v128.load(row)));
      w1 = add(w1, mul(t, v128.load(row, 16)));
      w2 = add(w2, mul(t, v128.load(row, 32)));
      w3 = add(w3, mul(t, v128.load(row, 48)));
      w4 = add(w4, mul(t, v128.load(row, 64)));
      w5 = add(w5, mul(t, v128.load(row, 80)));
      w6 = add(w6, mul(t, v128.load(row, 96)));
      w7 = add(w7, mul(t, v128.load(row, 112)));
      const next = 2 * s * current - previous;
      previous = current;
      current = next;
    }
    for (let plane: usize = 0; plane < planes; plane++) {
      const g = grids + 8 * (plane * gridLength + <usize>first);
      const s0 = add(mul(w0, v128.load(g)), mul(w1, v128.load(g, 16)));
      const s1 = add(mul(w2, v128.load(g, 32)), mul(w3, v128.load(g, 48)));
      const s2 = add(mul(w4, v128.load(g, 64)), mul(w5, v128.load(g, 80)));
      const s3 = add(mul(w6, v128.load(g, 96)), mul(w7, v128.load(g, 112)));
      store<f64>(output + 8 * (plane * count + point), laneSum(add(add(s0, s1), add(s2, s3))));
    }
  }
}
