/** Sweeps through a row of layers. The twin of assembly/sweep.ts. */
import type { GratingKernels, Row } from './kernels.js';

export const jsKernels: GratingKernels = {
  sweep(row: Row, start: Float64Array): Float64Array {
    const x = start.slice();
    for (let n = row.layers.length / 3 - 1; n >= 0; n--) cross(x, row, n);
    return x;
  },
  overlaps(row: Row, startOfX: Float64Array, startOfY: Float64Array): Float64Array {
    const [x, y] = [startOfX.slice(), startOfY.slice()];
    const count = row.layers.length / 3;
    const sums = new Float64Array(2 * count);
    for (let n = count - 1; n >= 0; n--) {
      cross(y, row, n);
      sums.set(overlap(y, x, row), 2 * n);
      cross(x, row, n);
    }
    return sums;
  },
};

/** One drift and one layer. */
function cross(x: Float64Array, { layers, drifts, kappa }: Row, n: number): void {
  const m = drifts.length / 2;
  const c = layers[3 * n];
  const re = layers[3 * n + 1];
  const im = layers[3 * n + 2];
  for (let j = 0; j < m; j++) {
    const cos = drifts[j];
    const sin = drifts[m + j];
    const aRe = cos * x[j] + sin * x[m + j];
    const aIm = cos * x[m + j] - sin * x[j];
    const bRe = cos * x[2 * m + j] - sin * x[3 * m + j];
    const bIm = cos * x[3 * m + j] + sin * x[2 * m + j];
    x[j] = c * aRe - kappa * (re * bRe + im * bIm);
    x[m + j] = c * aIm - kappa * (re * bIm - im * bRe);
    x[2 * m + j] = c * bRe + (re * aRe - im * aIm);
    x[3 * m + j] = c * bIm + (re * aIm + im * aRe);
  }
}

/** x has yet to drift, which turns both terms by d. */
function overlap(y: Float64Array, x: Float64Array, { drifts, kappa }: Row): [number, number] {
  const m = drifts.length / 2;
  let re = 0;
  let im = 0;
  for (let j = 0, k = 2 * m; j < m; j++, k++) {
    const sumRe = kappa * (y[k] * x[k] - y[m + k] * x[m + k]) + (y[j] * x[j] - y[m + j] * x[m + j]);
    const sumIm = kappa * (y[k] * x[m + k] + y[m + k] * x[k]) - (y[j] * x[m + j] + y[m + j] * x[j]);
    re += sumRe * drifts[j] - sumIm * drifts[m + j];
    im += sumRe * drifts[m + j] + sumIm * drifts[j];
  }
  return [re, im];
}
