/**
 * The QZ algorithm of Moler and Stewart, in complex arithmetic with single shifts. Plane rotations make
 * both matrices of a pencil A − λB upper triangular, in O(n³) operations.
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
  sub,
  type Complex,
  type ComplexArray,
} from '../complex.js';
import { NftError } from '../errors.js';
import { nearerEigenvalue } from './qr.js';

/** Matrices of n rows, row after row, each of norm at most 1. */
export interface Pencil {
  n: number;
  a: ComplexArray;
  b: ComplexArray;
  /** If present, gathers the rotations from the right. It is kept transposed. */
  z?: ComplexArray;
}

/** [[c, s], [−s*, c]]. */
interface Rotation {
  c: number;
  s: Complex;
}

const MOST_STEPS = 300;

/** Overwrites the pencil. Without `z`, only the diagonals are right in the end. */
export function triangularise(pencil: Pencil): void {
  const { n, a, b } = pencil;
  const reduce = new Reduction(pencil);
  for (let j = 0; j < n; j++) {
    for (let i = n - 1; i > j; i--) reduce.rows(b, i, j, 0);
  }
  for (let j = 0; j < n; j++) {
    for (let i = n - 1; i > j + 1; i--) {
      reduce.rows(a, i, j, j);
      reduce.columns(b, i, i - 1, n - 1);
    }
  }
  for (let last = n - 1, steps = 0; last > 0;) {
    const first = reduce.blockEndingAt(last);
    if (first === last) {
      last--;
      steps = 0;
    } else if (!reduce.splitInfinite(first, last)) {
      if (++steps > MOST_STEPS) {
        throw new NftError('breakdown', 'The QZ iteration did not settle. Choose another method.');
      }
      reduce.step(first, last, steps % 10 === 0);
    }
  }
}

class Reduction {
  /** The rows and columns that rotations have to reach. */
  private top: number = 0;
  private right: number;

  constructor(private readonly pencil: Pencil) {
    this.right = pencil.n - 1;
  }

  /** Clears entry (i, j) of a matrix with the row above, from column `from` on. */
  rows(matrix: ComplexArray, i: number, j: number, from: number): void {
    const index = i * this.pencil.n + j;
    if (matrix.re[index] === 0 && matrix.im[index] === 0) return;
    this.turnRows(rotation(at(matrix, index - this.pencil.n), at(matrix, index)), i, from);
    matrix.re[index] = matrix.im[index] = 0;
  }

  /** Clears entry (i, j) of a matrix with the next column, down to row `to`. */
  columns(matrix: ComplexArray, i: number, j: number, to: number): void {
    const { n, a, b, z } = this.pencil;
    const index = i * n + j;
    if (matrix.re[index] === 0 && matrix.im[index] === 0) return;
    const turn = rotation(at(matrix, index + 1), at(matrix, index));
    const start = this.top * n + j;
    rotate(turn, a, start + 1, start, n, to - this.top + 1);
    rotate(turn, b, start + 1, start, n, j + 2 - this.top);
    if (z) rotate(turn, z, (j + 1) * n, j * n, 1, n);
    matrix.re[index] = matrix.im[index] = 0;
  }

  /** The first row of the block that no negligible entry below A's diagonal splits. */
  blockEndingAt(last: number): number {
    const { n, a, z } = this.pencil;
    const size = (i: number, j: number): number => abs(at(a, i * n + j));
    let first = last;
    for (; first > 0; first--) {
      const beside = size(first, first) + size(first - 1, first - 1) || 1;
      if (size(first, first - 1) > 2 * EPSILON * beside) continue;
      a.re[first * n + first - 1] = a.im[first * n + first - 1] = 0;
      break;
    }
    if (!z) [this.top, this.right] = [first, last];
    return first;
  }

  /** Chases a zero on B's diagonal, if there is one, to the end of the block, and splits it off. */
  splitInfinite(first: number, last: number): boolean {
    const { n, a, b } = this.pencil;
    let k = last;
    while (k >= first && abs(at(b, k * n + k)) > EPSILON) k--;
    if (k < first) return false;
    b.re[k * n + k] = b.im[k * n + k] = 0;
    for (; k < last; k++) {
      this.rows(b, k + 1, k + 1, Math.max(k - 1, first));
      if (k > first) this.columns(a, k + 1, k - 1, k + 1);
    }
    this.columns(a, last, last - 1, last);
    return true;
  }

  /** One implicit step. An odd shift now and then breaks the cycles of Wilkinson's. */
  step(first: number, last: number, isOdd: boolean): void {
    const { n, a, b } = this.pencil;
    const corner = first * n + first;
    const lead = sub(at(a, corner), mul(this.shift(last, isOdd), at(b, corner)));
    this.turnRows(rotation(lead, at(a, corner + n)), first + 1, first);
    for (let k = first; k < last; k++) {
      this.columns(b, k + 1, k, Math.min(k + 2, last));
      if (k + 2 <= last) this.rows(a, k + 2, k, k);
    }
  }

  /** The eigenvalue of the last 2 × 2 block of A B⁻¹ that is nearer to its last entry. */
  private shift(last: number, isOdd: boolean): Complex {
    const { n, a, b } = this.pencil;
    const corner = (last - 1) * (n + 1);
    const [b11, b12, b22] = [0, 1, n + 1].map((offset) => at(b, corner + offset));
    const [m11, m21] = [0, n].map((offset) => div(at(a, corner + offset), b11));
    const m12 = div(sub(at(a, corner + 1), mul(m11, b12)), b22);
    const m22 = div(sub(at(a, corner + n + 1), mul(m21, b12)), b22);
    if (isOdd) return add(m22, scale(complex(0.75, 0.4), abs(m21)));
    return nearerEigenvalue(m11, m12, m21, m22);
  }

  private turnRows(turn: Rotation, i: number, from: number): void {
    const { n, a, b } = this.pencil;
    for (const matrix of [a, b]) {
      rotate(turn, matrix, (i - 1) * n + from, i * n + from, 1, this.right - from + 1);
    }
  }
}

/** Takes (f, g) to (r, 0). */
function rotation(f: Complex, g: Complex): Rotation {
  const size = abs(f);
  if (size === 0) return { c: 0, s: complex(1) };
  const length = modulus(size, abs(g));
  const phase = complex(f.re / size, f.im / size);
  return { c: size / length, s: mul(phase, complex(g.re / length, -g.im / length)) };
}

function rotate(
  { c, s }: Rotation,
  { re, im }: ComplexArray,
  x: number,
  y: number,
  stride: number,
  count: number,
): void {
  const sRe = s.re;
  const sIm = s.im;
  for (let k = 0; k < count; k++, x += stride, y += stride) {
    const xRe = re[x];
    const xIm = im[x];
    const yRe = re[y];
    const yIm = im[y];
    re[x] = c * xRe + sRe * yRe - sIm * yIm;
    im[x] = c * xIm + sRe * yIm + sIm * yRe;
    re[y] = c * yRe - sRe * xRe - sIm * xIm;
    im[y] = c * yIm - sRe * xIm + sIm * xRe;
  }
}
