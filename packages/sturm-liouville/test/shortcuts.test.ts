import { expect, test } from 'vitest';
import { eigenfunctions, eigenvalues } from '../src/index.js';

const valuesOf = (problem, options) =>
  eigenvalues(problem, { tolerance: 1e-12, ...options }).eigenvalues;

function expectAgreement(first, second) {
  expect(first.length).toBe(second.length);
  first.forEach(({ value, errorEstimate }, k) => {
    const gap = Math.abs(value - second[k].value) / Math.max(1, Math.abs(value));
    expect(gap).toBeLessThanOrEqual(errorEstimate + second[k].errorEstimate);
  });
}

test.each([
  { q: '900*sin(2*x)^2-60*cos(2*x)', domain: ['-pi/2', 'pi/2'] },
  { q: 'x+x^4', domain: [-Infinity, Infinity] },
  { p: '1+x^2', w: 'exp(x)', q: '50*x', domain: [0, 3], left: 'neumann' },
  { q: '10*cos(x)', domain: [0, '2*pi'], left: 'periodic', right: 'periodic' },
])('the kernels and their twins agree on $q', (problem) => {
  const index = [0, 1, 2, 3, 4, 30, 300];
  const [wasm, js] = ['wasm', 'js'].map((backend) => valuesOf(problem, { index, backend }));
  expectAgreement(wasm, js);
});

// A break point keeps the two halves from standing for each other.
test.each([
  { q: 'x^2', domain: [-3, 3], left: { y: 2, py: 1 }, right: { y: 2, py: -1 } },
  { q: 'x^2', domain: [-3, 3], left: { y: 2, py: 1 }, right: { y: 2, py: 1 } },
  { q: '900*sin(2*x)^2-60*cos(2*x)+1e-11*x', domain: ['-pi/2', 'pi/2'] },
  { q: '(x-7)^2', p: '1+(x-7)^2', domain: [5, 9], left: 'neumann', right: 'neumann' },
])('an even or nearly even problem has the values of its whole domain: $q', (problem) => {
  const index = { from: 0, to: 12 };
  const breakpoints = [problem.p ? 6.3 : 0.3];
  expectAgreement(valuesOf(problem, { index }), valuesOf({ ...problem, breakpoints }, { index }));
});

test('a coefficient may itself be an eigenvalue', () => {
  // The lowest level of (1 + x²)² y² is 1 + x², and those of 1 + x² are 2, 4, 6.
  const q = (x) => {
    const inner = { q: (y) => ((1 + x * x) * y) ** 2, domain: [-7, 7] };
    return valuesOf(inner, { index: 0 })[0].value;
  };
  const outer = eigenfunctions({ q, domain: [-7, 7] }, { index: [0, 1, 2], x: [0] });
  outer.eigenvalues.forEach(({ value }, n) => expect(value).toBeCloseTo(2 * n + 2, 9));
  expect(outer.eigenfunctions[0].y[0]).toBeCloseTo(Math.PI ** -0.25, 8);
});
