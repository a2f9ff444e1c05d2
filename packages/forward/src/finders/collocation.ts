/**
 * The Fourier collocation of García-Gómez and Aref, "Statistics of the Nonlinear Discrete Spectrum of a
 * Noisy Pulse": the matrix, and the norming constant from an eigenvector. Time counts from the middle
 * of the window. An eigenvector holds the harmonics −N…N of v₁ and then those of v₂.
 */
import type { Complex, ComplexArray } from '@nft/core';
import {
  add,
  at,
  cis,
  complex,
  complexArray,
  div,
  mul,
  scale,
  setAt,
  view,
} from '@nft/core/internal';
import { transform, type PolyKernels } from '@nft/poly/internal';

/** c[−N…N] of (9), from values at the midpoints of at least 2N + 1 equal cells. */
export function fourierCoefficients(
  q: ComplexArray,
  harmonics: number,
  poly: PolyKernels,
): ComplexArray {
  const count = q.re.length;
  const dft = transform(q, poly);
  const coefficients = complexArray(2 * harmonics + 1);
  for (let n = -harmonics; n <= harmonics; n++) {
    const toMiddle = scale(cis((-Math.PI * n) / count), (n % 2 === 0 ? 1 : -1) / count);
    setAt(coefficients, n + harmonics, mul(at(dft, (n + count) % count), toMiddle));
  }
  return coefficients;
}

/** L = [[Ω, Γ], [−Γᴴ, −Ω]] of (11), row after row: Ω = −(2π/T) diag(−N…N) and Γₘₙ = −i c[m − n]. */
export function collocationMatrix(coefficients: ComplexArray, period: number): ComplexArray {
  const size = coefficients.re.length;
  const harmonics = (size - 1) / 2;
  const width = 2 * size;
  const matrix = complexArray(width * width);
  for (let m = 0; m < size; m++) {
    const frequency = (2 * Math.PI * (m - harmonics)) / period;
    matrix.re[m * width + m] = -frequency;
    matrix.re[(size + m) * width + size + m] = frequency;
    for (let n = Math.max(0, m - harmonics); n < Math.min(size, m + harmonics + 1); n++) {
      const { re, im } = at(coefficients, m - n + harmonics);
      setAt(matrix, m * width + size + n, complex(im, -re));
      setAt(matrix, (size + n) * width + m, complex(-im, -re));
    }
  }
  return matrix;
}

/** u₁ and u₂ of (15)–(16): Hann-weighted sums that give v₁(−Tₖ) and v₂(Tₖ), short of the ringing ends. */
function amplitudeWeights(
  lambda: Complex,
  harmonics: number,
  period: number,
): [ComplexArray, ComplexArray] {
  const time = Math.min(12 / lambda.im, 0.45 * period);
  const [first, second] = [complexArray(2 * harmonics + 1), complexArray(2 * harmonics + 1)];
  for (let n = -harmonics; n <= harmonics; n++) {
    const weight = n === 0 ? 1 : Math.cos((Math.PI * n) / (2 * harmonics)) ** 2;
    const angle = (2 * Math.PI * n * time) / period;
    setAt(first, n + harmonics, scale(cis(-angle), weight));
    setAt(second, n + harmonics, scale(cis(angle), weight));
  }
  return [first, second];
}

/** b of (17). */
export function collocationNorming(vector: ComplexArray, lambda: Complex, period: number): Complex {
  const size = vector.re.length / 2;
  const [left, right] = amplitudeWeights(lambda, (size - 1) / 2, period).map((weights, part) => {
    const half = view(vector, part * size, (part + 1) * size);
    let sum = complex(0);
    for (let n = 0; n < size; n++) sum = add(sum, mul(at(weights, n), at(half, n)));
    return sum;
  });
  return div(right, left);
}
