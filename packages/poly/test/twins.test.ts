import { multiplyScattering, polyKernels } from '@nft/poly/internal';
import { afterEach, expect, test, vi } from 'vitest';
import { largestDistance, largestGap, randomNumbers, randomValues } from './arrays.js';

const [wasm, js] = [polyKernels('wasm'), polyKernels('js')];

afterEach(() => vi.unstubAllEnvs());

test('WebAssembly is the default, and NFT_BACKEND overrides it', () => {
  vi.stubEnv('NFT_BACKEND', '');
  expect(polyKernels()).toBe(wasm);
  expect(wasm).not.toBe(js);
  vi.stubEnv('NFT_BACKEND', 'js');
  expect(polyKernels()).toBe(js);
  expect(polyKernels('wasm')).toBe(wasm);
});

test.each([4096, 8192, 2 ** 16, 2 ** 17])('both FFTs of length %i agree', (n) => {
  const x = randomValues(n, 1);
  expect(largestDistance(wasm.fft(x), js.fft(x))).toBeLessThan(5e-15 * Math.sqrt(n));
});

test.each([1, 4, 7])('both filter banks of %i rows agree', (rows) => {
  const bank = { matrix: randomNumbers(rows * 11, 1), rows, taps: 11, hop: 3 };
  const pairs = randomNumbers(2 * (3 * 9 + 11), 2);
  expect(largestGap(wasm.filterBank(bank, pairs, 10), js.filterBank(bank, pairs, 10))).toBe(0);
});

test.each([1, -1])('both scattering trees give the product of the leaves, for κ = %i', (kappa) => {
  const [count, terms] = [37, 3];
  const series = randomNumbers(4 * terms * count, 3).map(
    (x, j) => 0.05 * x + (j % 12 === 0 ? 1 : 0),
  );
  const leaves = { series, count, termsFor: (k) => 2 * k + 1 };
  const [first, second] = [wasm, js].map((kernels) => multiplyScattering(leaves, kappa, kernels));
  expect(largestGap(first.series, second.series)).toBeLessThan(1e-14);
  expect(first.peak).toBeCloseTo(second.peak, 12);

  // At x = 1 every Chebyshev polynomial is 1.
  const atOne = (values) =>
    [0, 1, 2, 3].map((part) =>
      values.reduce(
        (s, c, j) => (2 * Math.floor((2 * j) / values.length) + (j % 2) === part ? s + c : s),
        0,
      ),
    );
  let [ar, ai, br, bi] = [1, 0, 0, 0];
  for (let leaf = 0; leaf < count; leaf++) {
    const [pr, pi, qr, qi] = atOne(series.subarray(12 * leaf, 12 * leaf + 12));
    [ar, ai, br, bi] = [
      pr * ar - pi * ai - kappa * (qr * br + qi * bi),
      pr * ai + pi * ar - kappa * (qr * bi - qi * br),
      qr * ar - qi * ai + pr * br + pi * bi,
      qr * ai + qi * ar + pr * bi - pi * br,
    ];
  }
  expect(largestGap(atOne(first.series), [ar, ai, br, bi])).toBeLessThan(1e-13);
});
