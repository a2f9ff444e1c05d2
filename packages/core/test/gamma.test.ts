import {
  abs,
  add,
  complex,
  conj,
  gamma,
  log,
  logGamma,
  principalAngle,
  scale,
  sub,
} from '@nft/core/internal';
import type { Complex } from '@nft/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';

/**
 * Two logarithms agree modulo 2πi. Stirling's series is summed at |z| ≥ 10, where its terms are
 * about 30, so rounding is relative to that or to the largest logarithm involved.
 */
function expectSameLogarithm(x: Complex, y: Complex, size: number = abs(y)): void {
  const gap = complex(x.re - y.re, principalAngle(x.im - y.im));
  expect(abs(gap)).toBeLessThan(8 * Number.EPSILON * (30 + size));
}

const coordinate = fc.integer({ min: -60 * 1024, max: 60 * 1024 }).map((n) => n / 1024);
const offThePoles = fc
  .record({ re: coordinate, im: coordinate })
  .filter((z) => z.im !== 0 || !Number.isInteger(2 * z.re));
const runs = { seed: 1, numRuns: 500 };

test('Γ(n + 1) = n!', () => {
  let factorial = 1n;
  for (let n = 1; n <= 170; n++) {
    factorial *= BigInt(n);
    expectSameLogarithm(logGamma(complex(n + 1)), complex(Math.log(Number(factorial))));
  }
});

test('Γ(½) = √π, and Γ changes sign at each pole', () => {
  let expected = Math.sqrt(Math.PI);
  for (let x = 0.5; x > -20; x--) {
    expectSameLogarithm(log(gamma(complex(x))), log(complex(expected)));
    expected /= x - 1;
  }
});

test('|Γ(½ + iy)|² = π/cosh πy and |Γ(iy)|² = π/(y sinh πy), far past overflow', () => {
  for (const y of [1e-9, 0.1, 1, 7, 50, 1e3, 1e6]) {
    const logCosh = Math.PI * y + Math.log((1 + Math.exp(-2 * Math.PI * y)) / 2);
    const logSinh = Math.PI * y + Math.log(-Math.expm1(-2 * Math.PI * y) / 2);
    const twice = (x: number) => complex(2 * logGamma(complex(x, y)).re);
    expectSameLogarithm(twice(0.5), complex(Math.log(Math.PI) - logCosh));
    expectSameLogarithm(twice(0), complex(Math.log(Math.PI / y) - logSinh));
  }
});

test('Γ(z + 1) = z Γ(z)', () => {
  const property = fc.property(offThePoles, (z) => {
    expectSameLogarithm(logGamma(add(z, complex(1))), add(logGamma(z), log(z)), 5 * abs(z));
  });
  fc.assert(property, runs);
});

test('Γ(z) Γ(z + ½) = 2^{1−2z} √π Γ(2z)', () => {
  const property = fc.property(offThePoles, (z) => {
    const left = add(logGamma(z), logGamma(add(z, complex(0.5))));
    const power = scale(sub(complex(1), scale(z, 2)), Math.LN2);
    const right = add(add(power, complex(Math.log(Math.PI) / 2)), logGamma(scale(z, 2)));
    expectSameLogarithm(left, right, 10 * abs(z));
  });
  fc.assert(property, runs);
});

test('Γ(z*) = Γ(z)*', () => {
  const property = fc.property(offThePoles, (z) => {
    expectSameLogarithm(logGamma(conj(z)), conj(logGamma(z)));
  });
  fc.assert(property, runs);
});

test('Γ is infinite at a pole, and (−1)ⁿ/(n! ε) at a distance ε from it', () => {
  for (const n of [0, 1, 2, 30]) expect(logGamma(complex(-n)).re).toBe(Infinity);
  const epsilon = 2 ** -50;
  expectSameLogarithm(logGamma(complex(-3 + epsilon)), log(complex(-1 / (6 * epsilon))));
  expectSameLogarithm(logGamma(complex(-2, epsilon)), log(complex(0, -1 / (2 * epsilon))));
});
