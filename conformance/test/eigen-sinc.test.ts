/** The cases of the sinc papers, by `sinc` and by the methods with which the papers solve them. */
import { eigenvalues } from '@nft/sturm-liouville';
import { expect, test } from 'vitest';
import { expectedOf, problemOf } from '../src/eigen/case-problem.js';
import { EIGEN_CASES } from '../src/eigen/case.js';

const METHODS: [string, RegExp][] = [
  ['sinc', /^(eggert|thesis)-/],
  ['sinc-eggert', /^eggert-|^thesis-(bessel|laguerre|complex)/],
  ['sinc-eggert-log', /^eggert-(laguerre|rational)/],
  ['sinc-lambert', /^thesis-(?!ten-wells|coulombic)/],
  ['sinc-trace', /^thesis-(susy|five-wells|ten-wells)/],
  ['sinc-trace-asymptotic', /^thesis-(susy|five-wells)/],
  ['sinc-adapted', /^thesis-rational/],
  ['sinc-coulombic', /^thesis-coulombic|^eggert-radial/],
  ['sinc-coulombic-sinh', /^thesis-coulombic|^eggert-radial/],
];

/** NFT_CONFORMANCE=full runs every case, and not every fourth. */
const STRIDE = process.env.NFT_CONFORMANCE === 'full' ? 1 : 4;

test.each(METHODS)('%s solves its cases', (method, ids) => {
  const cases = EIGEN_CASES.filter(({ id }) => ids.test(id));
  expect(cases.length).toBeGreaterThan(1);
  for (const data of cases.filter((_, n) => n % STRIDE === 0)) {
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
