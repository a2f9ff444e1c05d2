/** `wkb-series.json` holds Gaudreau's tables 2.1 and 2.2, and their like for q = 3 and 4, recomputed. */
import { eigenvalues } from '@nft/sturm-liouville';
import { expect, test } from 'vitest';
import { refusal } from '../../core/test/refusal.js';
import { checkProblem } from '../src/problem/check.js';
import { energySeries, quantisationSeries } from '../src/wkb/series.js';
import { wkb } from '../src/wkb/wkb.js';
import cases from './wkb-series.json' with { type: 'json' };

const domain = ['-inf', 'inf'] as const;

test.each(cases)('the series for q = $q', ({ q, omega, beta, F, levels }) => {
  const found = quantisationSeries(q, omega, beta.length);
  // Γ is good to 1e-14, and the reversion sums terms of both signs.
  beta.forEach((value, j) => {
    expect(Math.abs(found[j] - value)).toBeLessThanOrEqual(1e-13 * Math.abs(value));
  });
  energySeries(q, found).forEach((value, j) => {
    expect(Math.abs(value - F[j])).toBeLessThanOrEqual(1e-11 * Math.abs(F[j]));
  });
  for (const [index, level] of Object.entries(levels)) {
    const problem = { q: `x^${2 * q} + x^2`, domain };
    const [pair] = eigenvalues(problem, { method: 'wkb', index: Number(index) }).eigenvalues;
    expect(Math.abs(pair.value / level - 1)).toBeLessThan(1e-10);
  }
});

test.each([
  { q: 'x^2' },
  { q: 'x^4' },
  { q: 'x^4 + 2*x^2' },
  { q: '(x^2 - 4)^2' },
  { q: '0.01*x^4 + x^2' },
  { q: (x) => x ** 6 - 5 * x * x },
  { q: '3*x^8 + x^2 + 1', p: 0.5, w: 4 },
  { q: 'x^20 + x^2' },
])('the series’s own estimate holds for %j, and falls to rounding', (coefficients) => {
  const problem = { ...coefficients, domain };
  const indices = [0, 1, 2, 4, 6, 9, 14, 200];
  const exact = eigenvalues(problem, { index: indices, tolerance: 1e-13 }).eigenvalues;
  const request = { indices, tolerance: 1e-10, extended: false, report() {} };
  const { pairs } = wkb.solve(checkProblem(problem).problem, request);
  pairs.forEach(({ value, errorEstimate }, n) => {
    const error = Math.abs(value - exact[n].value) / Math.max(1, Math.abs(value));
    expect(error).toBeLessThan(errorEstimate + exact[n].errorEstimate);
  });
  expect(pairs.at(-1).errorEstimate).toBeLessThan(1e-13);
});

test('figure 2.2: at n = 6, six terms give 2e-6, and the best number nearly all digits', () => {
  const problem = { q: 'x^4 + 2*x^2', domain };
  const [exact] = eigenvalues(problem, { index: 6, tolerance: 1e-13 }).eigenvalues;
  const error = (options) => {
    const [{ value }] = eigenvalues(problem, { method: 'wkb', index: 6, ...options }).eigenvalues;
    return Math.abs(value / exact.value - 1);
  };
  expect(error({ size: 6 }).toPrecision(1)).toBe('0.000002');
  expect(error({})).toBeLessThan(1e-11);
});

test('the ground state comes with a warning', () => {
  const { warnings } = eigenvalues({ q: 'x^4', domain }, { method: 'wkb', index: 0 });
  expect(warnings.map(({ code }) => code)).toEqual(['tolerance-not-reached']);
});

test.each([
  [{ q: 'x^6 + x^4', domain }, /other terms/],
  [{ q: 'x^4 + 1e-6*x', domain }, /other terms/],
  [{ q: 'cosh(x)', domain }, /does not grow/],
  [{ q: 'x^4', w: '2 + tanh(x)', domain }, /w is not constant/],
  [{ q: 'x^4', domain: [0, 'inf'] }, /finite end/],
])('%j is refused', (problem, message) => {
  expect(refusal(() => eigenvalues(problem, { method: 'wkb', index: 0 }))).toMatch(message);
});

test('too many terms are refused', () => {
  const options = { method: 'wkb', index: 0, size: 1000 };
  expect(refusal(() => eigenvalues({ q: 'x^4', domain }, options))).toMatch(/at most 60 terms/);
});
