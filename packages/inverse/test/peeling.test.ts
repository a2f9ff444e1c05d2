import { complexArray } from '@nft/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inverseKernels } from '../src/kernels/select.js';

/** (A, B) ← c [[1, Q], [−κQ*, 1]] (A, wB) for each kick, given by r = −κQ*, the last one first. */
function scatter(ratios, kappa) {
  const n = ratios.re.length;
  const [a, b] = [complexArray(n), complexArray(n)];
  a.re[0] = 1;
  for (let k = n - 1; k >= 0; k--) {
    const [re, im] = [ratios.re[k], ratios.im[k]];
    for (let j = n - 1; j >= 0; j--) {
      const [x, y] = j > 0 ? [b.re[j - 1], b.im[j - 1]] : [0, 0];
      b.re[j] = x + re * a.re[j] - im * a.im[j];
      b.im[j] = y + re * a.im[j] + im * a.re[j];
      a.re[j] -= kappa * (re * x + im * y);
      a.im[j] -= kappa * (re * y - im * x);
    }
  }
  return { a, b };
}

function chirp(n, turn) {
  const ratios = complexArray(n);
  for (let k = 0; k < n; k++) {
    ratios.re[k] = (0.5 / Math.sqrt(n)) * Math.cos(turn * k * k + 1);
    ratios.im[k] = (0.5 / Math.sqrt(n)) * Math.sin(turn * k * k + 1);
  }
  return ratios;
}

const variants = ['wasm', 'js'].flatMap((backend) =>
  ['peelLayers', 'peelFast'].map((name) => [name, backend]),
);

test.each(variants)('%s on %s undoes any number of kicks', (name, backend) => {
  const counts = fc.oneof(fc.constantFrom(1, 2, 64, 65, 128, 129, 1023, 1024), fc.nat(700));
  const turns = fc.double({ min: 0.5, max: 2.5, noNaN: true });
  fc.assert(
    fc.property(counts, turns, fc.constantFrom(1, -1), (count, turn, kappa) => {
      const ratios = chirp(Math.max(1, count), Math.sqrt(turn + 0.01));
      const found = inverseKernels(backend)[name](scatter(ratios, kappa), kappa);
      expect(found.re.length).toBe(ratios.re.length);
      const errors = found.re.map((x, k) =>
        Math.hypot(x - ratios.re[k], found.im[k] - ratios.im[k]),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-12);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test.each(variants)('%s on %s stops where a defocusing layer is impossible', (name, backend) => {
  const [a, b] = [complexArray(500), complexArray(500)];
  a.re[0] = 1;
  b.re[300] = 1.5;
  expect(inverseKernels(backend)[name]({ a, b }, -1).re.length).toBe(300);
});
