/** The factor a₀ of a that has no zeros in the upper half plane, from ln |a| on an even grid of ξ. */
import type { Complex } from '@nft/core';
import { complex, complexArray, exp } from '@nft/core/internal';
import { nextPowerOfTwo, type PolyKernels } from '@nft/poly/internal';

/**
 * arg a₀, the Hilbert transform of ln |a|. Between the points ln |a| is taken as band-limited, which
 * gives Σ (2/πk) ln |a_{j−k}| over odd k. A cyclic transform would need an endless band instead, as
 * the phase falls only like 1/ξ.
 */
export function phaseOfFactor(logSizes: Float64Array, poly: PolyKernels): Float64Array {
  const count = logSizes.length;
  const size = nextPowerOfTwo(2 * count);
  const [signal, filter] = [complexArray(size), complexArray(size)];
  signal.re.set(logSizes);
  for (let k = 1; k < count; k += 2) {
    filter.re[k] = 2 / (Math.PI * k * size);
    filter.re[size - k] = -filter.re[k];
  }
  const { re, im } = poly.fft(signal);
  const response = poly.fft(filter).im;
  // The product with i·response, conjugated, so that a forward transform inverts it.
  for (let k = 0; k < size; k++) {
    signal.re[k] = -im[k] * response[k];
    signal.im[k] = -re[k] * response[k];
  }
  return poly.fft(signal).re.slice(0, count);
}

/** ln a₀(λ) = (1/πi) ∫ ln |a| dξ/(ξ − λ), integrated exactly over the same band-limited function. */
export function logFactorAt(
  logSizes: Float64Array,
  { centre, step }: { centre: number; step: number },
  lambda: Complex,
): Complex {
  const x = (lambda.re - centre) / step + (logSizes.length >> 1);
  const y = lambda.im / step;
  const wave = exp(complex(-Math.PI * y, Math.PI * (x % 2)));
  let [re, im] = [0, 0];
  for (let j = 0; j < logSizes.length; j++) {
    const sign = j % 2 === 0 ? 1 : -1;
    const [topRe, topIm] = [sign * wave.re - 1, sign * wave.im];
    const weight = logSizes[j] / (Math.PI * ((x - j) ** 2 + y * y));
    re += weight * (topIm * (x - j) - topRe * y);
    im -= weight * (topRe * (x - j) + topIm * y);
  }
  return complex(re, im);
}
