/**
 * The product tree of src/product-tree.ts, for square matrices of polynomials. A factor with n
 * coefficients is stored entry by entry, each as n real parts and then n imaginary parts.
 */
import { scrambledFft, scrambledInverse } from './fft';
import { add, entry, planeBytes, productIm, productRe, wholeEntry } from './simd';

/** Up to this many coefficients in the shorter factor, the schoolbook product beats the FFT. */
const SHORT: usize = 6;

/** Adds the product of one coefficient of each factor's entries to one of the result. */
function addTerm(x: usize, nx: usize, y: usize, ny: usize, to: usize, n: usize, sign: f64): void {
  const xr = sign * entry(x, 0);
  const xi = sign * entry(x, nx);
  store<f64>(to, entry(to, 0) + (xr * entry(y, 0) - xi * entry(y, ny)));
  store<f64>(to + 8 * n, entry(to, n) + (xr * entry(y, ny) + xi * entry(y, 0)));
}

function schoolbook(x: usize, nx: usize, y: usize, ny: usize, order: usize, out: usize): void {
  const n = nx + ny - 1;
  for (let cell: usize = 0; cell < order * order; cell++) {
    for (let k: usize = 0; k < order; k++) {
      const left = x + 16 * nx * (cell - (cell % order) + k);
      const right = y + 16 * ny * (k * order + (cell % order));
      for (let i: usize = 0; i < nx; i++) {
        for (let j: usize = 0; j < ny; j++) {
          inline.always(
            addTerm(left + 8 * i, nx, right + 8 * j, ny, out + 16 * n * cell + 8 * (i + j), n, 1),
          );
        }
      }
    }
  }
}

function transformEntries(x: usize, nx: usize, cells: usize, values: usize, size: usize): void {
  const plane = planeBytes(size);
  memory.fill(values, 0, 2 * cells * plane);
  for (let cell: usize = 0; cell < cells; cell++) {
    const re = values + 2 * cell * plane;
    memory.copy(re, x + 16 * nx * cell, 8 * nx);
    memory.copy(re + plane, x + 16 * nx * cell + 8 * nx, 8 * nx);
    scrambledFft(re, re + plane, size);
  }
}

/** The FFT may be one short of the product: its top coefficient then wraps, and is moved back. */
function byFft(
  x: usize,
  nx: usize,
  y: usize,
  ny: usize,
  order: usize,
  out: usize,
  free: usize,
): void {
  const n = nx + ny - 1;
  const size: usize = 1 << (32 - clz(n - 2));
  const plane = planeBytes(size);
  const cells = order * order;
  const xValues = free;
  const yValues = free + 2 * cells * plane;
  const sum = free + 4 * cells * plane;
  transformEntries(x, nx, cells, xValues, size);
  transformEntries(y, ny, cells, yValues, size);
  for (let cell: usize = 0; cell < cells; cell++) {
    const rowStart = cell - (cell % order);
    memory.fill(sum, 0, 2 * plane);
    for (let k: usize = 0; k < order; k++) {
      const left = xValues + 2 * plane * (rowStart + k);
      const right = yValues + 2 * plane * (k * order + (cell % order));
      for (let j: usize = 0; j < 8 * size; j += 16) {
        const xr = v128.load(left + j);
        const xi = v128.load(left + plane + j);
        const yr = v128.load(right + j);
        const yi = v128.load(right + plane + j);
        v128.store(sum + j, add(v128.load(sum + j), productRe(xr, xi, yr, yi)));
        v128.store(sum + plane + j, add(v128.load(sum + plane + j), productIm(xr, xi, yr, yi)));
      }
    }
    scrambledInverse(sum, sum + plane, size);
    const to = out + 16 * n * cell;
    for (let j: usize = 0; j < min(n, size); j++) {
      store<f64>(to + 8 * j, entry(sum, j) / <f64>size);
      store<f64>(to + 8 * (n + j), entry(sum + plane, j) / <f64>size);
    }
    for (let k: usize = 0; k < order && n > size; k++) {
      const left = x + 16 * nx * (rowStart + k) + 8 * (nx - 1);
      const right = y + 16 * ny * (k * order + (cell % order)) + 8 * (ny - 1);
      addTerm(left, nx, right, ny, to, n, -1);
      addTerm(left, nx, right, ny, to + 8 * size, n, 1);
    }
  }
}

/** Divides by the power of two that brings the largest number into [1, 2), and returns its exponent. */
function rescale(values: usize, length: usize): f64 {
  let largest: f64 = 0;
  for (let j: usize = 0; j < length; j++) largest = max(largest, abs(entry(values, j)));
  if (largest === 0) return 0;
  const exponent = min(<i64>(reinterpret<u64>(largest) >> 52) - 1023, 1022);
  const factor = reinterpret<f64>((1023 - exponent) << 52);
  for (let j: usize = 0; j < length; j++) store<f64>(values + 8 * j, factor * entry(values, j));
  return <f64>exponent;
}

/**
 * Multiplies factors `first` to `end` − 1 into `out`, the first leftmost, and returns the power of two
 * that was divided out. `starts` holds the running total of the factors' numbers of coefficients.
 */
export function multiplyMatrices(
  factors: usize,
  starts: usize,
  first: usize,
  end: usize,
  order: usize,
  out: usize,
  free: usize,
): f64 {
  const termBytes: usize = 16 * order * order;
  const n = wholeEntry(starts, end) - wholeEntry(starts, first) - (end - first) + 1;
  let exponent: f64 = 0;
  if (end - first === 1) {
    memory.copy(out, factors + termBytes * wholeEntry(starts, first), termBytes * n);
  } else {
    const middle = (first + end) / 2;
    const nx = wholeEntry(starts, middle) - wholeEntry(starts, first) - (middle - first) + 1;
    const ny = n + 1 - nx;
    const y = free + termBytes * nx;
    const rest = y + termBytes * ny;
    exponent += multiplyMatrices(factors, starts, first, middle, order, free, rest);
    exponent += multiplyMatrices(factors, starts, middle, end, order, y, rest);
    memory.fill(out, 0, termBytes * n);
    if (min(nx, ny) <= SHORT) schoolbook(free, nx, y, ny, order, out);
    else byFft(free, nx, y, ny, order, out, rest);
  }
  return exponent + rescale(out, (termBytes / 8) * n);
}
