import { expect, test } from 'vitest';
import { chebyshev } from '../../src/chebyshev/chebyshev.js';
import { checkProblem } from '../../src/problem/check.js';
import { errorOf, refusal, solve } from './checks.js';

const ends = (left, right = left) => ({ domain: [0, 'pi'], left, right });

test.each([
  ['natural', ends('natural'), (n) => `${n + 1}^2`],
  ['Neumann', ends('neumann'), (n) => `${n}^2`],
  ['mixed', ends('dirichlet', 'neumann'), (n) => `${n + 0.5}^2`],
  ['Robin', ends({ y: 0.3, py: 0.1 }), (n) => (n === 0 ? '-9' : `${n}^2`)],
  ['periodic', ends('periodic'), (n) => `${n + (n % 2)}^2`],
  ['antiperiodic', ends('antiperiodic'), (n) => `${n + 1 - (n % 2)}^2`],
  ['Euler', { p: 'x', w: '1/x', q: '2/x', domain: [1, 'e'] }, (n) => `(${n + 1}*pi)^2+2`],
])(
  '%s: the closed form is met in both precisions, with no help from shooting',
  (_, given, exact) => {
    const { problem } = checkProblem(given);
    const indices = [0, 1, 2, 3];
    for (const [extended, tolerance] of [
      [false, 1e-13],
      [true, 1e-28],
    ]) {
      const { pairs } = chebyshev.solve(problem, {
        indices,
        tolerance,
        extended,
        report: () => {},
      });
      expect(pairs.map(({ index }) => index)).toEqual(indices);
      for (const pair of pairs) {
        expect(errorOf(pair, exact(pair.index))).toBeLessThanOrEqual(pair.errorEstimate);
        expect(pair.errorEstimate).toBeLessThan(tolerance);
      }
    }
  },
);

test('a singular end is left to the default method', () => {
  for (const problem of [
    { p: '1-x^2', domain: [-1, 1] },
    { q: 'x^2', domain: ['-inf', 'inf'] },
  ]) {
    expect(refusal(() => solve(problem))).toMatch(/^invalid-option.*Leave the method out/);
  }
});

test('extended precision needs formulas', () => {
  const call = () => solve({ q: Math.exp, domain: [0, 1] }, { precision: 'extended' });
  expect(refusal(call)).toMatch(/^invalid-option.*needs q as a number or a real formula/);
});
