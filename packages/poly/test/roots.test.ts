import { complexArray } from '@nft/core';
import { abs, at, cis, complex, distance, mul, scale, setAt, sub } from '@nft/core/internal';
import { polynomialRoots } from '@nft/poly';
import { describe, expect, test } from 'vitest';
import { BACKENDS, randomValues } from './arrays.js';

const real = (values) => ({ re: Float64Array.from(values), im: new Float64Array(values.length) });
const listOf = (roots) => Array.from(roots.re, (_, k) => at(roots, k));
const miss = (z, roots) => Math.min(...roots.map((root) => distance(root, z)));

function withRoots(roots) {
  const c = complexArray(roots.length + 1);
  c.re[0] = 1;
  for (const root of roots) {
    for (let k = roots.length; k >= 0; k--) {
      setAt(c, k, sub(k > 0 ? at(c, k - 1) : complex(0), mul(root, at(c, k))));
    }
  }
  return c;
}

describe.each(BACKENDS)('polynomial roots on the %s backend', (backend) => {
  const rootsOf = (c) => listOf(polynomialRoots(c, { backend }));

  test('those of a random polynomial have the sums that its coefficients say', () => {
    for (const degree of [1, 2, 3, 600]) {
      const c = randomValues(degree + 1, degree);
      setAt(c, degree, complex(1));
      const roots = rootsOf(c);
      expect(roots).toHaveLength(degree);
      const rest = roots.reduce(sub, scale(at(c, degree - 1), -1));
      expect(abs(rest)).toBeLessThan(1e-14 * degree);
    }
  });

  test('no power overflows: (z − 1000)(z⁵⁰⁰ − 1)', () => {
    const roots = rootsOf(real([1000, -1, ...new Array(498).fill(0), -1000, 1]));
    expect(miss(complex(1000), roots)).toBeLessThan(1e-11);
    for (let k = 0; k < 500; k++) expect(miss(cis((Math.PI * k) / 250), roots)).toBeLessThan(1e-14);
  });

  test('roots of very different sizes keep their digits', () => {
    const exact = [-90, -40, -3, 0, 7, 50, 80].map((power, k) => scale(cis(k), 10 ** power));
    const roots = rootsOf(withRoots(exact));
    for (const z of exact) expect(miss(z, roots) / abs(z)).toBeLessThan(1e-14);
  });

  test('a fourfold root comes as a cluster of four', () => {
    const z = complex(0.5, 1);
    const roots = rootsOf(withRoots([z, z, z, z, complex(-2)]));
    expect(roots.filter((root) => distance(root, z) < 10 * 1e-16 ** (1 / 4))).toHaveLength(4);
  });

  test('zero coefficients at the ends give roots at 0 and lower the degree', () => {
    for (const size of [1, 1e-310, 1e300]) {
      const roots = rootsOf(real([0, 0, -2 * size, size, 0]));
      expect(roots.slice(1)).toEqual([complex(0), complex(0)]);
      expect(distance(roots[0], complex(2))).toBeLessThan(1e-12);
    }
    expect(rootsOf(real([3]))).toEqual([]);
  });
});

test('the zero polynomial and a huge degree are refused', () => {
  expect(() => polynomialRoots(real([0, 0]))).toThrow(/every number is a root/);
  expect(() => polynomialRoots(complexArray(2 ** 16 + 2))).toThrow(/above the limit/);
});
