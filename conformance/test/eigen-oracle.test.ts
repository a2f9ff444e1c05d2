/** The cases and the oracle hold each other to account, with no solver between them. */
import { expect, test } from 'vitest';
import { expectedOf, functionOf } from '../src/eigen/case-problem.js';
import { EIGEN_CASES, ILL_POSED_CASES } from '../src/eigen/case.js';
import {
  cosineSeriesValues,
  polynomialValues,
  sineBasisValues,
  type WaveBasis,
} from '../src/oracle/galerkin.js';

function expectCase(id: string, values: number[]) {
  const data = EIGEN_CASES.find((entry) => entry.id === id)!;
  const expected = expectedOf(data).filter(({ index }) => index < values.length);
  expect(expected.length).toBeGreaterThan(0);
  for (const { index, value, uncertainty = 0 } of expected) {
    const rounding = 1e-13 * Math.max(1, Math.abs(value));
    expect(Math.abs(values[index] - value)).toBeLessThan(uncertainty + rounding);
  }
}

test('every case has its own name, a finite value for each index, and only known fields', () => {
  const ids = [...EIGEN_CASES, ...ILL_POSED_CASES].map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  const fields = ['id', 'about', 'problem', 'eigenvalues', 'range', 'tolerance', 'floor', 'count'];
  for (const data of EIGEN_CASES) {
    expect([...fields, 'may']).toEqual(expect.arrayContaining(Object.keys(data)));
    const expected = expectedOf(data);
    const values = expected.map(({ value }) => value);
    expect(values.every(Number.isFinite)).toBe(true);
    expect(values).toEqual(values.toSorted((x, y) => x - y));
    expect(expected.at(-1)?.index ?? -1).toBeLessThan(data.count ?? Infinity);
  }
});

test('the matrices of cosine series give Mathieu’s values', () => {
  expectCase('pryce-02-mathieu-r1', cosineSeriesValues([0, 2], { wave: 'sin', first: 1 }, 10));
  // With 2x for x, the potential is 2.5 cos x, and λ is a quarter.
  const ring = (...bases: WaveBasis[]) =>
    bases
      .flatMap((basis) => cosineSeriesValues([2.5], basis, 6).map((value) => 4 * value))
      .sort((x, y) => x - y)
      .slice(0, 11);
  expectCase('mathieu-periodic', ring({ wave: 'sin', first: 1 }, { wave: 'cos', first: 0 }));
  expectCase(
    'cheb-3-mathieu-antiperiodic',
    ring({ wave: 'sin', first: 0.5 }, { wave: 'cos', first: 0.5 }),
  );
});

test('the oscillator basis gives the quartic’s values', () => {
  expectCase('thesis-quartic-wkb', polynomialValues([0, 2, 0, 1], 5));
  expectCase('thesis-table-4.3-8', polynomialValues([0, -1, 0, 1], 1));
});

test.each([
  ['cheb-1-coffey-evans', -Math.PI / 2, Math.PI / 2, 110, 50],
  ['pryce-37-quartic', -6, 6, 80, 10],
])('the sine basis gives the values of %s', (id, from, to, size, count) => {
  const { problem } = EIGEN_CASES.find((entry) => entry.id === id)!;
  const q = functionOf((problem as { q: string }).q);
  expectCase(id, sineBasisValues(q, [from, to], size, count));
});
