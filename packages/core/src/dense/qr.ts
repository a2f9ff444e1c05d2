/**
 * The QR algorithm with single complex shifts, for eigenvalues alone. Each step is explicit, H − σ = QR
 * and then RQ + σ, so that both halves run along the rows as they lie in memory.
 */
import {
  abs,
  add,
  at,
  complex,
  div,
  EPSILON,
  modulus,
  mul,
  scale,
  sqrt,
  sub,
  type Complex,
  type ComplexArray,
} from '../complex.js';
import { NftError } from '../errors.js';

const MOST_STEPS = 300;

/** Overwrites the upper Hessenberg matrix, which is given row after row. */
export function hessenbergEigenvalues(h: ComplexArray, n: number): Complex[] {
  const rotations = new Float64Array(3 * n);
  const size = (i: number, j: number): number => abs(at(h, i * n + j));
  let norm = 0;
  for (let i = 0; i < n * n; i++) norm = Math.max(norm, modulus(h.re[i], h.im[i]));
  for (let last = n - 1, steps = 0; last > 0;) {
    let first = last;
    while (first > 0 && size(first, first - 1) > 2 * EPSILON * norm) first--;
    if (first === last) {
      last--;
      steps = 0;
      continue;
    }
    if (++steps > MOST_STEPS) {
      throw new NftError('breakdown', 'The QR iteration did not settle. Choose another method.');
    }
    const shift = shiftOf(h, n, last, steps % 10 === 0);
    addToDiagonal(h, n, first, last, scale(shift, -1));
    rotateRows(h, n, first, last, rotations);
    rotateColumns(h, n, first, last, rotations);
    addToDiagonal(h, n, first, last, shift);
  }
  return Array.from({ length: n }, (_, k) => at(h, k * n + k));
}

/** Wilkinson's shift. An odd one now and then breaks its cycles. */
function shiftOf(h: ComplexArray, n: number, last: number, isOdd: boolean): Complex {
  const [m11, m12, m21, m22] = [0, 1, n, n + 1].map((k) => at(h, (last - 1) * (n + 1) + k));
  if (isOdd) return add(m22, scale(complex(0.75, 0.4), abs(m21)));
  return nearerEigenvalue(m11, m12, m21, m22);
}

/** The eigenvalue of a 2 × 2 matrix that is nearer to its last entry. */
export function nearerEigenvalue(m11: Complex, m12: Complex, m21: Complex, m22: Complex): Complex {
  const half = scale(sub(m11, m22), 0.5);
  const product = mul(m12, m21);
  const root = sqrt(add(mul(half, half), product));
  const far = half.re * root.re + half.im * root.im >= 0 ? add(half, root) : sub(half, root);
  return abs(far) === 0 ? m22 : sub(m22, div(product, far));
}

function addToDiagonal(h: ComplexArray, n: number, first: number, last: number, z: Complex): void {
  for (let k = first; k <= last; k++) {
    h.re[k * n + k] += z.re;
    h.im[k * n + k] += z.im;
  }
}

/** Makes the block triangular by rotations [[c, s], [−s*, c]], and records them as c, Re s, Im s. */
function rotateRows(
  { re, im }: ComplexArray,
  n: number,
  first: number,
  last: number,
  rotations: Float64Array,
): void {
  for (let k = first; k < last; k++) {
    const corner = k * n + k;
    const size = modulus(re[corner], im[corner]);
    const length = modulus(size, modulus(re[corner + n], im[corner + n]));
    const phaseRe = size === 0 ? 1 : re[corner] / size;
    const phaseIm = size === 0 ? 0 : im[corner] / size;
    const c = size / length;
    const sr = (phaseRe * re[corner + n] + phaseIm * im[corner + n]) / length;
    const si = (phaseIm * re[corner + n] - phaseRe * im[corner + n]) / length;
    rotations[3 * k] = c;
    rotations[3 * k + 1] = sr;
    rotations[3 * k + 2] = si;
    for (let x = corner, end = k * n + last; x <= end; x++) {
      const xr = re[x];
      const xi = im[x];
      const yr = re[x + n];
      const yi = im[x + n];
      re[x] = c * xr + sr * yr - si * yi;
      im[x] = c * xi + sr * yi + si * yr;
      re[x + n] = c * yr - sr * xr - si * xi;
      im[x + n] = c * yi - sr * xi + si * xr;
    }
    re[corner + n] = im[corner + n] = 0;
  }
}

/** Applies the adjoint rotations from the right, a row at a time. */
function rotateColumns(
  { re, im }: ComplexArray,
  n: number,
  first: number,
  last: number,
  rotations: Float64Array,
): void {
  for (let i = first; i <= last; i++) {
    const from = Math.max(first, i - 1);
    const row = i * n;
    let xr = re[row + from];
    let xi = im[row + from];
    for (let k = from; k < last; k++) {
      const c = rotations[3 * k];
      const sr = rotations[3 * k + 1];
      const si = rotations[3 * k + 2];
      const yr = re[row + k + 1];
      const yi = im[row + k + 1];
      re[row + k] = c * xr + (sr * yr + si * yi);
      im[row + k] = c * xi + (sr * yi - si * yr);
      const nextRe = c * yr - (sr * xr - si * xi);
      xi = c * yi - (sr * xi + si * xr);
      xr = nextRe;
    }
    re[row + last] = xr;
    im[row + last] = xi;
  }
}
