/** The discrete Fourier transform of any length, in O(n log n). */
import type { ComplexArray } from '@nft/core';
import { cosPi } from '@nft/core/internal';
import { checkValues } from './checks.js';
import { chirpTransform } from './chirp-z.js';
import type { PolyKernels } from './kernels/kernels.js';
import { polyKernels, type BackendOption } from './kernels/select.js';
import { nextPowerOfTwo } from './roots-of-unity.js';

/** X_k = Σ x_j e^{−2πijk/n}. */
export function fft(values: ComplexArray, options: BackendOption = {}): ComplexArray {
  checkValues('values', values);
  return transform(values, polyKernels(options.backend));
}

/** x_j = (1/n) Σ X_k e^{2πijk/n}. */
export function inverseFft(values: ComplexArray, options: BackendOption = {}): ComplexArray {
  checkValues('values', values);
  return inverseTransform(values, polyKernels(options.backend));
}

/** `fft` without the checks. Lengths other than powers of two go by Bluestein's chirp. */
export function transform(values: ComplexArray, kernels: PolyKernels): ComplexArray {
  const n = values.re.length;
  if (n === nextPowerOfTwo(n)) return kernels.fft(values);
  return chirpTransform(values, n, kernels, (j) => {
    const phase = (j * j) % (2 * n);
    return { re: cosPi(phase, n), im: cosPi(2 * phase + n, 2 * n) };
  });
}

export function inverseTransform(values: ComplexArray, kernels: PolyKernels): ComplexArray {
  // Exchanging the two planes before and after reverses the sign of the exponent.
  const { re, im } = transform({ re: values.im, im: values.re }, kernels);
  const n = re.length;
  for (let j = 0; j < n; j++) {
    re[j] /= n;
    im[j] /= n;
  }
  return { re: im, im: re };
}
