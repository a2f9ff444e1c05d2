import { complexArray } from '@nft/core';

export const BACKENDS = ['wasm', 'js'] as const;

export function randomNumbers(length, seed) {
  let state = seed * 7919 + 1;
  return Float64Array.from({ length }, () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  });
}

export function randomValues(length, seed) {
  return { re: randomNumbers(length, seed), im: randomNumbers(length, seed + 1000) };
}

export function largestGap(x, y) {
  if (x.length !== y.length) return Infinity;
  return x.reduce((most, value, j) => Math.max(most, Math.abs(value - y[j])), 0);
}

export function largestDistance(x, y) {
  return Math.max(largestGap(x.re, y.re), largestGap(x.im, y.im));
}

/** Σ_j c_j e^{i·phase(j, k)} for k < count, term by term. */
export function directSum(c, count, phase) {
  const sum = complexArray(count);
  for (let k = 0; k < count; k++) {
    for (let j = 0; j < c.re.length; j++) {
      const [cos, sin] = [Math.cos(phase(j, k)), Math.sin(phase(j, k))];
      sum.re[k] += c.re[j] * cos - c.im[j] * sin;
      sum.im[k] += c.re[j] * sin + c.im[j] * cos;
    }
  }
  return sum;
}
