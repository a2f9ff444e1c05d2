import type { ComplexArray } from '@nft/core';
import { complexArray, cosPi } from '@nft/core/internal';
import { jsFft } from '@nft/poly/internal';

/** Makes the FFT of 2ᵖ or 3·2ᵖ values: X_k = Σ x_j e^{−2πijk/size}. */
export function fftOfSize(size: number): (values: ComplexArray) => ComplexArray {
  if (size % 3 !== 0) return jsFft;
  const third = size / 3;
  const cos = new Float64Array(size).map((_, j) => cosPi(2 * j, size));
  const sin = new Float64Array(size).map((_, j) => cosPi(4 * j + size, 2 * size));
  return (values) => {
    const result = complexArray(size);
    const part = complexArray(third);
    for (let offset = 0; offset < 3; offset++) {
      for (let j = 0; j < third; j++) {
        part.re[j] = values.re[3 * j + offset];
        part.im[j] = values.im[3 * j + offset];
      }
      const { re, im } = jsFft(part);
      for (let k = 0; k < size; k++) {
        const [j, turn] = [k % third, (offset * k) % size];
        result.re[k] += cos[turn] * re[j] - sin[turn] * im[j];
        result.im[k] += cos[turn] * im[j] + sin[turn] * re[j];
      }
    }
    return result;
  };
}
