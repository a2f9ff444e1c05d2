import { complexArray, NftError, signalFromFunction } from '@nft/core';
import { chirpZ, evaluateOnCircle, fft, inverseFft, resample } from '@nft/poly';
import { chebyshevEvaluator, polyKernels } from '@nft/poly/internal';
import { describe, expect, test } from 'vitest';
import { BACKENDS, directSum, largestDistance, randomNumbers, randomValues } from './arrays.js';

describe.each(BACKENDS)('%s', (backend) => {
  test.each([1, 2, 3, 4, 5, 8, 12, 16, 32, 64, 97, 128, 256, 1000, 2048])(
    'the FFT of length %i is the defining sum, and the inverse undoes it',
    (n) => {
      const x = randomValues(n, n);
      const exact = directSum(x, n, (j, k) => (-2 * Math.PI * ((j * k) % n)) / n);
      const spectrum = fft(x, { backend });
      expect(largestDistance(spectrum, exact)).toBeLessThan(1e-14 * Math.sqrt(n));
      expect(largestDistance(inverseFft(spectrum, { backend }), x)).toBeLessThan(1e-14);
      expect(x).toEqual(randomValues(n, n));
    },
  );

  test.each([
    [1, 5],
    [7, 1],
    [100, 333],
    [333, 100],
  ])('chirp-z of %i coefficients at %i points is the defining sum', (n, count) => {
    const c = randomValues(n, 3);
    const values = chirpZ(c, { start: -0.7, step: 0.013, count }, { backend });
    const exact = directSum(c, count, (j, k) => j * (-0.7 + 0.013 * k));
    expect(largestDistance(values, exact)).toBeLessThan(1e-15 * n * n + 1e-14);
  });

  test('the phases of a long chirp lose nothing, though they reach 1e10 turns', () => {
    const c = complexArray(2 ** 17);
    c.re[1] = 1;
    const values = chirpZ(c, { start: 0, step: 1e-3, count: 2 ** 17 }, { backend });
    const exact = {
      re: values.re.map((_, k) => Math.cos(1e-3 * k)),
      im: values.re.map((_, k) => Math.sin(1e-3 * k)),
    };
    expect(largestDistance(values, exact)).toBeLessThan(1e-13);
  });

  test.each([1, 2, 9, 64, 501])('a sum of %i terms is right at arbitrary angles', (n) => {
    const c = randomValues(n, 5);
    const angles = [0, Math.PI, -1e-20, 2 * Math.PI, ...randomNumbers(50, 1).map((x) => 7 * x)];
    const exact = directSum(c, angles.length, (j, k) => j * angles[k]);
    const values = evaluateOnCircle(c, angles, { backend });
    expect(largestDistance(values, exact)).toBeLessThan(2e-14 + 2e-15 * n ** 1.5);
  });

  test('a Chebyshev series is right up to the ends of its interval', () => {
    const pairs = randomNumbers(2 * 65, 2);
    const angles = Float64Array.of(0, 1e-9, 0.3, 2, Math.PI);
    const [values] = chebyshevEvaluator([pairs], polyKernels(backend))(angles);
    const sum = (part) =>
      angles.map((angle) =>
        pairs.reduce((s, c, j) => (j % 2 === part ? s + c * Math.cos((j >> 1) * angle) : s), 0),
      );
    expect(largestDistance(values, { re: sum(0), im: sum(1) })).toBeLessThan(2e-13);
  });

  test.each([
    [128, 384],
    [127, 200],
    [300, 131],
  ])('resampling %i cells to %i lands on the new midpoints', (from, to) => {
    const pulse = (t) => ({ re: Math.exp(-t * t), im: t * Math.exp(-((t - 1) ** 2)) });
    const exact = signalFromFunction(pulse, { window: [-8, 9], samples: to });
    const coarse = signalFromFunction(pulse, { window: [-8, 9], samples: from });
    const result = resample(coarse, to, { backend });
    expect(largestDistance(result.q, exact.q)).toBeLessThan(1e-14);
    expect(result.t0).toBeCloseTo(exact.t0, 14);
    expect(result.dt).toBeCloseTo(exact.dt, 15);
  });
});

test('bad input is refused by name', () => {
  expect(() => fft(complexArray(0))).toThrow(NftError);
  expect(() => fft({ re: Float64Array.of(1, NaN), im: new Float64Array(2) })).toThrow(/Entry 1/);
  expect(() => fft(complexArray(4), { backend: 'gpu' })).toThrow(/backend must be one of/);
  expect(() => evaluateOnCircle(complexArray(4), [Infinity])).toThrow(/angles/);
});
