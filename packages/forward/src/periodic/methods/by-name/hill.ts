/**
 * The Floquet–Fourier–Hill method (Wahls and Poor, Remark 23). With v = Σ vₙ e^{2πi(n + s)t/ℓ}, where s
 * is 0 for Δ = 1 and ½ for Δ = −1, the main spectrum is that of
 *
 *     [[Ω, Γ], [−κΓᴴ, −Ω]],   Ω = −(2π/ℓ) diag(n + s),   Γₘₙ = −i·cₘ₋ₙ,
 *
 * with c the Fourier coefficients of q. It takes O(N³) for N harmonics, however many samples there are.
 */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import { abs, at, complex, complexArray, matrixSpectrum, scale, setAt } from '@nft/core/internal';
import { fft } from '@nft/poly';
import { WAHLS } from '../../../methods/schemes/sources.js';
import type { PeriodicMethod } from '../method.js';
import { checkSize } from './conditions.js';

/** On each side of 0. The matrix has four times as many rows. */
const MOST_HARMONICS = 256;

/** Harmonics beyond those that the box and the signal call for. Empirical. */
const SPARE = 8;

export const hill: PeriodicMethod = {
  name: 'hill',
  order: null,
  source: `${WAHLS}, Remark 23`,
  locate({ q, dt }, { kappa, box, tolerance, backend }) {
    const count = q.re.length;
    const unit = (2 * Math.PI) / (count * dt);
    const transform = fft(q, { backend });
    // In units of 2π/ℓ. The two ends of an even band share one coefficient.
    const coefficient = (k: number): Complex => {
      const share = 2 * Math.abs(k) < count ? 1 : 2 * Math.abs(k) === count ? 0.5 : 0;
      return scale(at(transform, ((k % count) + count) % count), (share * dt) / (2 * Math.PI));
    };
    // An eigenvalue's error is about the square of what its eigenvector loses.
    let [width, strength] = [0, 0];
    for (let k = 0; 2 * k <= count; k++) {
      const size = Math.max(abs(coefficient(k)), abs(coefficient(-k)));
      if (size > 0.1 * Math.sqrt(tolerance)) width = k;
      strength += 2 * size * size;
    }
    const least =
      Math.ceil(Math.max(-box.re[0], box.re[1]) / unit + 2 * Math.sqrt(strength)) + SPARE;
    checkSize('hill', 'harmonics', least, MOST_HARMONICS);
    const harmonics = Math.min(least + width, MOST_HARMONICS);
    const main = [0, 0.5].flatMap((shift) => {
      const size = 2 * harmonics + 1 - 2 * shift;
      const { values } = matrixSpectrum(hillMatrix(coefficient, size, kappa), 2 * size);
      return values.map((value) => scale(value, unit));
    });
    return { main };
  },
};

/** The `size` frequencies lie evenly about 0, so they are whole numbers if `size` is odd. */
function hillMatrix(coefficient: (k: number) => Complex, size: number, kappa: Kappa): ComplexArray {
  const matrix = complexArray(4 * size * size);
  const put = (row: number, column: number, value: Complex): void =>
    setAt(matrix, 2 * size * row + column, value);
  for (let m = 0; m < size; m++) {
    const frequency = m - (size - 1) / 2;
    put(m, m, complex(-frequency));
    put(size + m, size + m, complex(frequency));
    for (let n = 0; n < size; n++) {
      const { re, im } = coefficient(m - n);
      put(m, size + n, complex(im, -re));
      put(size + n, m, complex(-kappa * im, -kappa * re));
    }
  }
  return matrix;
}
