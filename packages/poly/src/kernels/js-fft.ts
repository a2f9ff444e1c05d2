import type { ComplexArray } from '@nft/core';
import { complexArray, resized } from '@nft/core/internal';
import FFT from 'fft.js';

/** Plans up to this length are kept between calls. */
const KEPT = 2 ** 18;

const plans = new Map<number, FFT>();

/** The FFT of a power-of-two length, on fft.js. */
export function jsFft(values: ComplexArray): ComplexArray {
  const n = values.re.length;
  if (n === 1) return resized(values, 1);
  const plan = plans.get(n) ?? new FFT(n);
  if (n <= KEPT) plans.set(n, plan);
  const input = new Float64Array(2 * n);
  const output = new Float64Array(2 * n);
  for (let j = 0; j < n; j++) {
    input[2 * j] = values.re[j];
    input[2 * j + 1] = values.im[j];
  }
  plan.transform(output, input);
  const result = complexArray(n);
  for (let j = 0; j < n; j++) {
    result.re[j] = output[2 * j];
    result.im[j] = output[2 * j + 1];
  }
  return result;
}

/** The inverse of `jsFft`. Exchanging the two planes before and after reverses the sign of the exponent. */
export function jsInverseFft(values: ComplexArray): ComplexArray {
  const n = values.re.length;
  const { re, im } = jsFft({ re: values.im, im: values.re });
  return { re: im.map((x) => x / n), im: re.map((x) => x / n) };
}
