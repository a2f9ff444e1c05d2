/** Rabiner, Schafer and Rader, "The chirp z-transform algorithm", on the unit circle. */
import type { Complex, ComplexArray } from '@nft/core';
import {
  at,
  checkCount,
  checkFinite,
  complexArray,
  conj,
  mul,
  scale,
  setAt,
} from '@nft/core/internal';
import { checkValues } from './checks.js';
import type { PolyKernels } from './kernels/kernels.js';
import { polyKernels, type BackendOption } from './kernels/select.js';
import { nextPowerOfTwo, turnedBy } from './roots-of-unity.js';

/** The `count` angles `start`, `start + step`, …, in radians. */
export interface Arc {
  start: number;
  step: number;
  count: number;
}

/** Σ_j c_j e^{ijθ} at the evenly spaced angles of an arc, in O((n + count) log(n + count)). */
export function chirpZ(
  coefficients: ComplexArray,
  arc: Arc,
  options: BackendOption = {},
): ComplexArray {
  checkValues('coefficients', coefficients);
  const start = (checkFinite('start', arc?.start) / (2 * Math.PI)) % 1;
  const step = (checkFinite('step', arc.step) / (2 * Math.PI)) % 1;
  const count = checkCount('count', arc.count);
  const turned = complexArray(coefficients.re.length);
  for (let j = 0; j < turned.re.length; j++) {
    setAt(turned, j, mul(at(coefficients, j), turnedBy(start, j)));
  }
  return chirpTransform(turned, count, polyKernels(options.backend), (j) =>
    turnedBy(step / 2, j * j),
  );
}

/** Σ_j c_j w^{jk} for k < count, given chirp(j) = w^{j²/2}: a convolution, as 2jk = j² + k² − (k − j)². */
export function chirpTransform(
  coefficients: ComplexArray,
  count: number,
  kernels: PolyKernels,
  chirp: (j: number) => Complex,
): ComplexArray {
  const n = coefficients.re.length;
  const size = nextPowerOfTwo(n + count - 1);
  const result = complexArray(count);
  const signal = complexArray(size);
  const filter = complexArray(size);
  for (let j = 0; j < Math.max(n, count); j++) {
    const w = chirp(j);
    if (j < n) {
      setAt(signal, j, mul(at(coefficients, j), w));
      setAt(filter, (size - j) % size, conj(w));
    }
    if (j < count) {
      setAt(filter, j, conj(w));
      setAt(result, j, scale(w, 1 / size));
    }
  }
  const product = kernels.fft(signal);
  const response = kernels.fft(filter);
  for (let j = 0; j < size; j++) setAt(product, j, mul(at(product, j), at(response, j)));
  // A second forward transform is the inverse one, read backwards.
  const convolution = kernels.fft(product);
  for (let k = 0; k < count; k++) {
    setAt(result, k, mul(at(result, k), at(convolution, (size - k) % size)));
  }
  return result;
}
