import { add, mul } from './simd';

/**
 * Applies a real matrix to `count` windows of complex pairs, each `hop` pairs after the last.
 * Four rows go together; the caller pads the matrix to a multiple of four, and the output by three.
 */
export function filterBank(
  matrix: usize,
  rows: usize,
  taps: usize,
  input: usize,
  hop: usize,
  count: usize,
  output: usize,
): void {
  const rowBytes: usize = 8 * taps;
  for (let window: usize = 0; window < count; window++) {
    const start = input + 16 * hop * window;
    for (let row: usize = 0; row < rows; row += 4) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let tap: usize = 0, w = matrix + row * rowBytes; tap < taps; tap++, w += 8) {
        const x = v128.load(start + 16 * tap);
        s0 = add(s0, mul(x, v128.load64_splat(w)));
        s1 = add(s1, mul(x, v128.load64_splat(w + rowBytes)));
        s2 = add(s2, mul(x, v128.load64_splat(w + 2 * rowBytes)));
        s3 = add(s3, mul(x, v128.load64_splat(w + 3 * rowBytes)));
      }
      const to = output + 16 * (window * rows + row);
      v128.store(to, s0);
      v128.store(to, s1, 16);
      v128.store(to, s2, 32);
      v128.store(to, s3, 48);
    }
  }
}
