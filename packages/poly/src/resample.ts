/** Band-limited resampling: the samples are taken as one period of a trigonometric polynomial. */
import type { ComplexArray, Signal } from '@nft/core';
import { checkCount, checkSignal, complexArray } from '@nft/core/internal';
import { inverseTransform, transform } from './fft.js';
import type { PolyKernels } from './kernels/kernels.js';
import { polyKernels, type BackendOption } from './kernels/select.js';

/**
 * The signal at the midpoints of `samples` equal cells of the same window. With fewer samples than
 * before, frequencies beyond the new band are dropped.
 */
export function resample(signal: Signal, samples: number, options: BackendOption = {}): Signal {
  const { q, t0, dt } = checkSignal(signal);
  const kernels = polyKernels(options.backend);
  const ratio = q.re.length / checkCount('samples', samples);
  const shift = (ratio - 1) / 2;
  return {
    q: samplesFromSpectrum(transform(q, kernels), samples, shift, kernels),
    t0: t0 + shift * dt,
    dt: dt * ratio,
  };
}

/** `count` values over one period, starting `shift` old steps after the first old sample. */
export function samplesFromSpectrum(
  spectrum: ComplexArray,
  count: number,
  shift: number,
  kernels: PolyKernels,
): ComplexArray {
  const n = spectrum.re.length;
  const moved = complexArray(count);
  for (let k = 0; 2 * k <= Math.min(n, count); k++) {
    // The constant is met twice below, and the term at the old band's edge is shared by both signs.
    const weight = ((k === 0 || 2 * k === n ? 0.5 : 1) * count) / n;
    const cos = weight * Math.cos((2 * Math.PI * k * shift) / n);
    const sin = weight * Math.sin((2 * Math.PI * k * shift) / n);
    const [from, to] = [k === 0 ? 0 : n - k, k === 0 ? 0 : count - k];
    moved.re[k] += cos * spectrum.re[k] - sin * spectrum.im[k];
    moved.im[k] += cos * spectrum.im[k] + sin * spectrum.re[k];
    moved.re[to] += cos * spectrum.re[from] + sin * spectrum.im[from];
    moved.im[to] += cos * spectrum.im[from] - sin * spectrum.re[from];
  }
  return inverseTransform(moved, kernels);
}
