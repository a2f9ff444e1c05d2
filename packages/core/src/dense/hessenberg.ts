/** Eigenvalues of a full complex matrix in O(n³), and the eigenvector of any one of them in O(n²). */
import {
  at,
  complex,
  complexArray,
  modulus,
  resized,
  type Complex,
  type ComplexArray,
} from '../complex.js';
import { BandMatrix, nearestEigenpair } from './banded.js';
import { hessenbergEigenvalues } from './qr.js';

export interface MatrixSpectrum {
  /** In no order. */
  values: Complex[];
  /** The eigenvector, of length 1, that belongs to one of the values. */
  vectorOf(value: Complex): ComplexArray;
}

/** The n × n matrix is given row after row. Its entries must be finite, and their squares too. */
export function matrixSpectrum(matrix: ComplexArray, n: number): MatrixSpectrum {
  const h = resized(matrix, n * n);
  const reflectors: ComplexArray[] = [];
  for (let k = 0; k < n - 2; k++) {
    const u = reflectorOf(h, n, k);
    reflectRows(h, n, u, k);
    reflectColumns(h, n, u);
    reflectors.push(u);
  }
  return {
    values: hessenbergEigenvalues(resized(h, n * n), n),
    vectorOf(value) {
      const band = new BandMatrix(n, 1, n - 1);
      for (let i = 0; i < n; i++) {
        for (let j = Math.max(0, i - 1); j < n; j++) band.add(i, j, at(h, i * n + j));
      }
      const { vector } = nearestEigenpair(band, value);
      for (let k = reflectors.length - 1; k >= 0; k--) reflectRows(vector, 1, reflectors[k], 0);
      return vector;
    },
  };
}

/** Householder's u, of length √2 or 0, for which 1 − uuᴴ clears column k below row k + 1. */
function reflectorOf({ re, im }: ComplexArray, n: number, k: number): ComplexArray {
  const u = complexArray(n - k - 1);
  let square = 0;
  for (let i = 0; i < n - k - 1; i++) {
    u.re[i] = re[(k + 1 + i) * n + k];
    u.im[i] = im[(k + 1 + i) * n + k];
    square += u.re[i] ** 2 + u.im[i] ** 2;
  }
  if (square < 1e-280) return complexArray(n - k - 1);
  const [length, first] = [Math.sqrt(square), modulus(u.re[0], u.im[0])];
  const phase = first < 1e-280 ? complex(1) : complex(u.re[0] / first, u.im[0] / first);
  u.re[0] += phase.re * length;
  u.im[0] += phase.im * length;
  const factor = 1 / Math.sqrt(length * (length + first));
  return { re: u.re.map((x) => x * factor), im: u.im.map((x) => x * factor) };
}

/** A ← (1 − uuᴴ) A on the last rows of a matrix of `width` columns, from column `from` on. */
function reflectRows({ re, im }: ComplexArray, width: number, u: ComplexArray, from: number): void {
  const count = u.re.length;
  const start = re.length - count * width;
  const { re: sumRe, im: sumIm } = complexArray(width);
  for (let i = 0, row = start; i < count; i++, row += width) {
    const ur = u.re[i];
    const ui = u.im[i];
    for (let j = from; j < width; j++) {
      const xr = re[row + j];
      const xi = im[row + j];
      sumRe[j] += ur * xr + ui * xi;
      sumIm[j] += ur * xi - ui * xr;
    }
  }
  for (let i = 0, row = start; i < count; i++, row += width) {
    const ur = u.re[i];
    const ui = u.im[i];
    for (let j = from; j < width; j++) {
      const sr = sumRe[j];
      const si = sumIm[j];
      re[row + j] -= ur * sr - ui * si;
      im[row + j] -= ur * si + ui * sr;
    }
  }
}

/** A ← A (1 − uuᴴ) on the last columns. */
function reflectColumns({ re, im }: ComplexArray, n: number, u: ComplexArray): void {
  const { re: uRe, im: uIm } = u;
  const count = uRe.length;
  for (let row = n - count; row < n * n; row += n) {
    let sr = 0;
    let si = 0;
    for (let j = 0; j < count; j++) {
      sr += re[row + j] * uRe[j] - im[row + j] * uIm[j];
      si += re[row + j] * uIm[j] + im[row + j] * uRe[j];
    }
    for (let j = 0; j < count; j++) {
      const ur = uRe[j];
      const ui = uIm[j];
      re[row + j] -= sr * ur + si * ui;
      im[row + j] -= si * ur - sr * ui;
    }
  }
}
