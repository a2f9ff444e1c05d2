import { complexArray } from '@nft/core';
import { multiplyPolynomials, spectralFactor } from '@nft/poly';
import { minimumPhaseFactor, polyKernels } from '@nft/poly/internal';
import { expect, test } from 'vitest';
import { BACKENDS, largestDistance, randomValues } from './arrays.js';

const real = (...values) => ({
  re: Float64Array.from(values),
  im: new Float64Array(values.length),
});

function autocorrelation({ re, im }) {
  const lags = complexArray(re.length);
  for (let k = 0; k < re.length; k++) {
    for (let j = 0; j + k < re.length; j++) {
      lags.re[k] += re[j + k] * re[j] + im[j + k] * im[j];
      lags.im[k] += im[j + k] * re[j] - re[j + k] * im[j];
    }
  }
  return lags;
}

/** Π (constant + slope · e^{i·angle} w). */
function product(factors) {
  const { product, exponent } = multiplyPolynomials(
    factors.map(([constant, slope, angle]) => ({
      re: Float64Array.of(constant, slope * Math.cos(angle)),
      im: Float64Array.of(0, slope * Math.sin(angle)),
    })),
  );
  const unit = 2 ** exponent;
  return { re: product.re.map((x) => x * unit), im: product.im.map((x) => x * unit) };
}

test.each([64, 65, 100])('ln|2 + iw| at %i points, from any start, gives 2 + iw', (size) => {
  const angles = Float64Array.from({ length: size }, (_, j) => 0.3 + (2 * Math.PI * j) / size);
  const exact = { re: angles.map((x) => 2 - Math.sin(x)), im: angles.map(Math.cos) };
  const logModulus = exact.re.map((re, j) => Math.log(Math.hypot(re, exact.im[j])));
  // The series of ln(1 + iw/2) is cut at the power size/2.
  const bound = 2 ** (-size / 2) + 1e-14;
  expect(largestDistance(minimumPhaseFactor(logModulus, polyKernels()), exact)).toBeLessThan(bound);
});

test.each(BACKENDS)('zeros inside the circle are reflected out of it, on %s', (backend) => {
  const mixed = product([
    [0.5, 1, 1],
    [1, 0.3, 2],
    [0.9, 1, -2],
  ]);
  const outer = product([
    [1, 0.5, 1],
    [1, 0.3, 2],
    [1, 0.9, -2],
  ]);
  const { factor, warnings } = spectralFactor(autocorrelation(mixed), { backend });
  expect(largestDistance(factor, outer)).toBeLessThan(1e-13);
  expect(warnings).toEqual([]);
});

test.each([1, 0.99, 0.999, 1e-150, 1e150])('the grid adapts to 1 + %d w', (slope) => {
  const exact = real(Math.max(1, slope), Math.min(1, slope));
  const { factor, errorEstimate, warnings } = spectralFactor(autocorrelation(real(1, slope)));
  expect(largestDistance(factor, exact) / Math.hypot(1, slope)).toBeLessThan(errorEstimate);
  // A zero on the circle leaves an error of the order of 1/points.
  expect(errorEstimate).toBeLessThan(slope === 1 ? 1e-5 : 1e-10);
  expect(warnings.map(({ code }) => code)).toEqual(slope === 1 ? ['tolerance-not-reached'] : []);
});

test.each([1, 2, 37, 300])('the factor of %i random terms has their autocorrelation', (terms) => {
  const lags = autocorrelation(randomValues(terms, terms));
  lags.re[0] *= 1.001;
  const copy = structuredClone(lags);
  const { factor, warnings } = spectralFactor(lags);
  expect(largestDistance(autocorrelation(factor), lags) / lags.re[0]).toBeLessThan(1e-10);
  expect(factor.re[0]).toBeGreaterThan(0);
  expect(warnings).toEqual([]);
  expect(lags).toEqual(copy);
});

test('what is no autocorrelation is refused', () => {
  expect(() => spectralFactor(real(1, 0.6))).toThrow(/would be -0\.\d+ at the angle 2\./);
  expect(() => spectralFactor(real(0, 1))).toThrow(/from lag 0/);
  expect(() => spectralFactor(real(1, NaN))).toThrow(/not a finite number/);
  expect(() => spectralFactor(real(1), { tolerance: 0 })).toThrow(/tolerance/);
});
