import type { Complex, Signal } from '@nft/core';
import { complex, distance } from '@nft/core/internal';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { fourierTransform } from './fourier.js';

/**
 * Eigenvalues in the upper half plane, by falling Im λ, of the focusing problem on the harmonics
 * −N … N of the window: García-Gómez and Aref, "Statistics of the Nonlinear Discrete Spectrum of a
 * Noisy Pulse", equations (8) to (11). With cₙ the Fourier coefficients of q,
 *
 *     L = [[Ω, Γ], [−Γᴴ, −Ω]],    Ω = −(2π/T) diag(−N … N),    Γₘₙ = −i cₘ₋ₙ.
 *
 * It needs no guess and never forms a, but costs O(N³). The window is taken as a period, which
 * moves an eigenvalue by about e^{−T Im λ} and turns the real axis into spurious ones of height
 * about 1/T.
 */
export function collocationEigenvalues(signal: Signal, harmonics: number): Complex[] {
  const matrix = realForm(signal, harmonics);
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(matrix);
  const upper = realEigenvalues
    .map((re, n) => complex(re, imaginaryEigenvalues[n]))
    .filter((lambda) => lambda.im > 0)
    .sort((x, y) => y.im - x.im);

  // The real form has the eigenvalues of L and of L*, and these are the same.
  const distinct: Complex[] = [];
  for (let lambda = upper.shift(); lambda; lambda = upper.shift()) {
    const gaps = upper.map((other) => distance(other, lambda));
    upper.splice(gaps.indexOf(Math.min(...gaps)), 1);
    distinct.push(lambda);
  }
  return distinct;
}

/** [[Re L, −Im L], [Im L, Re L]], since ml-matrix has real matrices only. */
function realForm({ q, dt }: Signal, harmonics: number): Matrix {
  const count = q.re.length;
  const samples = new Float64Array(2 * count).map(
    (_, n) => (n % 2 === 0 ? q.re : q.im)[n >> 1] / count,
  );
  const c = fourierTransform(count)(samples);
  const size = 2 * harmonics + 1;
  const re = Matrix.zeros(2 * size, 2 * size);
  const im = Matrix.zeros(2 * size, 2 * size);
  for (let m = 0; m < size; m++) {
    const omega = (2 * Math.PI * (m - harmonics)) / (count * dt);
    re.set(m, m, -omega).set(size + m, size + m, omega);
    for (let n = 0; n < size; n++) {
      if (2 * Math.abs(m - n) >= count) continue;
      const k = 2 * ((m - n + count) % count);
      re.set(m, size + n, c[k + 1]).set(size + n, m, -c[k + 1]);
      im.set(m, size + n, -c[k]).set(size + n, m, -c[k]);
    }
  }
  return Matrix.zeros(4 * size, 4 * size)
    .setSubMatrix(re, 0, 0)
    .setSubMatrix(Matrix.mul(im, -1), 0, 2 * size)
    .setSubMatrix(im, 2 * size, 0)
    .setSubMatrix(re, 2 * size, 2 * size);
}
