/** Each case of the sinc papers by the method with which its paper solves it, and each kind by `sinc`. */
import { eigenvalues } from '@nft/sturm-liouville';
import { expect, test } from 'vitest';
import { expectedOf, problemOf } from '../src/eigen/case-problem.js';
import { EIGEN_CASES } from '../src/eigen/case.js';

const METHODS: [string, RegExp][] = [
  ['sinc', /^(eggert|thesis)-(?!table|(susy|rational|coulombic)-v?[2-4])/],
  ['sinc-eggert', /^eggert-|^thesis-(bessel|laguerre|complex)/],
  ['sinc-eggert-log', /^eggert-(laguerre|rational)/],
  ['sinc-lambert', /^thesis-(?!ten-wells|coulombic)/],
  ['sinc-trace', /^thesis-(susy-v1|five-wells|ten-wells)/],
  ['sinc-trace-asymptotic', /^thesis-(susy-v1|five-wells)/],
  ['sinc-adapted', /^thesis-rational/],
  ['sinc-coulombic', /^thesis-coulombic|^eggert-radial/],
  ['sinc-coulombic-sinh', /^thesis-coulombic|^eggert-radial/],
];

test.each(METHODS)('%s solves its cases', (method, ids) => {
  const cases = EIGEN_CASES.filter(({ id }) => ids.test(id));
  expect(cases.length).toBeGreaterThan(1);
  for (const data of cases) {
    const expected = expectedOf(data);
    const index = expected.map((entry) => entry.index);
    const found = eigenvalues(problemOf(data), { method, index });
    expect(found.warnings, data.id).toEqual([]);
    expected.forEach(({ value, uncertainty = 0 }, n) => {
      const { value: own, errorEstimate } = found.eigenvalues[n];
      const allowed = (errorEstimate + Number.EPSILON) * Math.max(1, Math.abs(value));
      expect(Math.abs(own - value), data.id).toBeLessThanOrEqual(allowed + uncertainty);
      expect(errorEstimate, data.id).toBeLessThanOrEqual(1e-10);
    });
  }
});
