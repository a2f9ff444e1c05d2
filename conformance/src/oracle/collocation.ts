import type { Complex, Signal } from '@nft/core';
import { complexEigen, type DenseMatrix } from '@nft/core/dense';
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
  const { values } = complexEigen(operator(signal, harmonics));
  return values.filter((lambda) => lambda.im > 0).sort((x, y) => y.im - x.im);
}

function operator({ q, dt }: Signal, harmonics: number): DenseMatrix {
  const count = q.re.length;
  const samples = new Float64Array(2 * count).map(
    (_, n) => (n % 2 === 0 ? q.re : q.im)[n >> 1] / count,
  );
  const c = fourierTransform(count)(samples);
  const size = 2 * harmonics + 1;
  const [re, im] = [0, 1].map(() =>
    Array.from({ length: 2 * size }, () => new Float64Array(2 * size)),
  );
  for (let m = 0; m < size; m++) {
    const omega = (2 * Math.PI * (m - harmonics)) / (count * dt);
    re[m][m] = -omega;
    re[size + m][size + m] = omega;
    for (let n = 0; n < size; n++) {
      if (2 * Math.abs(m - n) >= count) continue;
      const k = 2 * ((m - n + count) % count);
      re[m][size + n] = c[k + 1];
      re[size + n][m] = -c[k + 1];
      im[m][size + n] = im[size + n][m] = -c[k];
    }
  }
  return { re, im };
}
