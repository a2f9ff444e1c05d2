/**
 * How what a row of layers couples changes with each layer.
 *
 * With the drift d = √w, a sweep takes x = (1, 0) to w^{−n/2}(A, B). Every step has the determinant 1.
 * A change δx at any layer therefore changes e*r by det(y, δx), where r is the coupled amplitude and y
 * a second solution that depends on the weight e alone. Three sweeps give the whole gradient.
 */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import { cis, complex, complexArray, conj, div, mul, scale } from '@nft/core/internal';
import type { GratingKernels } from '../kernels/kernels.js';

/** Given an amplitude and its index, the derivatives e of a loss by its real and imaginary part. */
export type Weight = (amplitude: Complex, index: number) => Complex;

/** The derivatives of the loss by the real and imaginary part of each layer, for w = e^{i·angle}. */
export function gradientOf(
  { re, im }: ComplexArray,
  angles: Float64Array,
  weight: Weight,
  { kappa, sweeps }: { kappa: Kappa; sweeps: GratingKernels },
): ComplexArray {
  const count = re.length;
  const m = 2 * Math.ceil(angles.length / 2);
  const layers = new Float64Array(3 * count);
  for (let n = 0; n < count; n++) {
    const c = (layers[3 * n] = 1 / Math.sqrt(1 + kappa * (re[n] ** 2 + im[n] ** 2)));
    layers[3 * n + 1] = c * re[n];
    layers[3 * n + 2] = c * im[n];
  }
  const drifts = new Float64Array(2 * m);
  angles.forEach((angle, j) => {
    drifts[j] = Math.cos(angle / 2);
    drifts[m + j] = Math.sin(angle / 2);
  });
  const row = { layers, drifts, kappa };
  const start = new Float64Array(4 * m).fill(1, 0, m);
  const x = sweeps.sweep(row, start);

  const y = new Float64Array(4 * m);
  // A layer's factor c scales B, but not B/A.
  let scaling = 0;
  angles.forEach((angle, j) => {
    const [a, b] = [complex(x[j], x[m + j]), complex(x[2 * m + j], x[3 * m + j])];
    const turn = kappa === 1 ? cis((angle * count) / 2) : div(complex(1), a);
    const e = mul(conj(weight(mul(b, turn), j)), turn);
    const first = mul(e, kappa === 1 ? conj(a) : turn);
    const second = kappa === 1 ? scale(mul(e, b), -1) : complex(0);
    [y[j], y[m + j], y[2 * m + j], y[3 * m + j]] = [first.re, first.im, second.re, second.im];
    scaling -= second.re;
  });

  const sums = sweeps.overlaps(row, start, y);
  const gradient = complexArray(count);
  for (let n = 0; n < count; n++) {
    gradient.re[n] = layers[3 * n] * (sums[2 * n] - scaling * layers[3 * n + 1]);
    gradient.im[n] = layers[3 * n] * (sums[2 * n + 1] - scaling * layers[3 * n + 2]);
  }
  return gradient;
}
