import { dd, parseDecimal } from '@nft/core/internal';
import { extendedConstant } from '@nft/expression/internal';
import { eigenfunctions, eigenMethods, eigenvalues } from '@nft/sturm-liouville';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../../core/test/refusal.js';
import { checkProblem } from '../../src/problem/check.js';

const { cosh, exp, log, PI, sin, cos, sqrt, tanh } = Math;
const LINE = ['-inf', 'inf'] as const;
const HALF = [0, 'inf'] as const;

/** The method's own result, which no comparison with shooting has corrected. */
function alone(name, problem, index, options = {}) {
  const request = { indices: [index], tolerance: 1e-10, extended: false, report() {}, ...options };
  const method = eigenMethods.find((each) => each.name === name);
  return method.solve(checkProblem(problem).problem, request).pairs[0];
}

function expectHonest({ value, errorEstimate }, exact, tolerance) {
  expect(errorEstimate).toBeLessThanOrEqual(tolerance);
  const error = Math.abs(value - exact) / Math.max(1, Math.abs(exact));
  expect(error).toBeLessThanOrEqual(errorEstimate + Number.EPSILON);
}

test.each([
  [{ q: '(x-1000)^2', domain: LINE }, 2, 5],
  [{ q: '(x-1000)^2', domain: HALF }, 0, 1],
  [{ q: '(x-30)^2', domain: [0, 100] }, 1, 3],
  [{ q: '1e20*x^2', domain: LINE }, 3, 7e10],
  [{ q: '1e9 + x^2', domain: LINE }, 3, 1e9 + 7],
  [{ q: '-2/x', domain: HALF }, 9, -0.01],
  [{ q: '-0.0101*sech(x)^2', domain: LINE }, 0, -1e-4],
  [{ q: 'exp(2*x) - 20*exp(x)', domain: LINE }, 3, -42.25],
  [{ q: 'x', domain: HALF }, 0, 2.338107410459767],
  [{ domain: [1e6, 1e6 + 1] }, 30, (31 * PI) ** 2],
  [{ p: (x) => x * x, domain: [1, 'e'] }, 1, 0.25 + 4 * PI * PI],
  [{ q: (x) => -0.75 / (1 - x * x) ** 2, w: (x) => 1 / (1 - x * x), domain: [-1, 1] }, 1, 3.75],
])('sinc meets each tolerance for %j, index %i', (problem, index, exact) => {
  for (const tolerance of [1e-4, 1e-10]) {
    expectHonest(alone('sinc', problem, index, { tolerance }), exact, tolerance);
  }
});

test('a well far from the first is found', () => {
  // The wells at 0 and 20 are alike, and their lowest levels differ by about e^−1300.
  const problem = { q: 'x^2*(x-20)^2', domain: LINE };
  expectHonest(alone('sinc', problem, 1), alone('sinc', problem, 0).value, 1e-10);
});

test('a kink that the method is not told of shows in its estimate', () => {
  const problem = { q: (x) => Math.abs(x), domain: LINE };
  expectHonest(alone('sinc', problem, 0, { tolerance: 1e-4 }), 1.018792971647471, 1e-4);
});

test('a rule whose grid ends inside the wells says so', () => {
  const options = { method: 'sinc-lambert', index: 0 };
  const { warnings } = eigenvalues({ q: '(x^2-100)^2', domain: LINE }, options);
  expect(warnings.map(({ code }) => code)).toEqual(['tolerance-not-reached']);
  expect(
    alone('sinc-lambert', { q: '(x^2-100)^2', domain: LINE }, 0).errorEstimate,
  ).toBeGreaterThan(1);
});

test('an index beyond reach is left out, and the others are unharmed', () => {
  const found = eigenvalues({ q: 'x^2', domain: LINE }, { method: 'sinc', index: [1, 5000] });
  expect(found.eigenvalues).toMatchObject([{ index: 1, value: expect.closeTo(3, 10) }]);
  expect(found.warnings.map(({ code }) => code)).toEqual(['no-such-eigenvalue']);
});

test('at one size, the estimate is the error of that size', () => {
  const { value, errorEstimate } = alone('sinc-eggert', { domain: [0, 'pi'] }, 0, { size: 8 });
  expect(errorEstimate / Math.abs(value - 1)).toBeCloseTo(1, 6);
});

test.each([
  ['sinc', { q: 'x^2 + x^4', domain: LINE }, 0, '1.392351641530291855657507876609934184600'],
  ['sinc-lambert', { q: 'x^2 - 4*x^4 + x^6', domain: LINE }, 0, '-2'],
  ['sinc-trace', { q: '4*x^2 - 6*x^4 + x^6', domain: LINE }, 1, '-9'],
  ['sinc', { q: '105/64*x^2 - 43/8*x^4 + x^6 - x^8 + x^10', domain: LINE }, 0, '3/8'],
  ['sinc', { q: '169/64*x^2 - 59/8*x^4 + x^6 - x^8 + x^10', domain: LINE }, 1, '9/8'],
  ['sinc-adapted', { q: 'x^2 - 6*x^2/(1+x^2)', domain: LINE }, 0, '-1'],
  ['sinc-adapted', { q: 'x^2 + (sqrt(17)-13)*x^2/(1+x^2)', domain: LINE }, 2, 'sqrt(17)-4'],
  ['sinc-coulombic', { q: '2/x^2 - 16/x + 2*x + x^2/16', domain: HALF }, 0, '-59/4'],
  ['sinc-coulombic-sinh', { q: '3/(4*x^2) + x^2', domain: HALF }, 0, '4'],
  ['sinc-eggert', { q: '0.01*x^2', domain: LINE }, 1, '0.3'],
  ['sinc', { p: 'x^2', domain: [1, 'e'] }, 0, '1/4 + pi^2'],
  ['sinc', { q: '-3/(4*(1-x^2)^2)', w: '1/(1-x^2)', domain: [-1, 1] }, 0, '3/4'],
])('%s gives 28 digits for %j', (method, problem, index, exact) => {
  const found = eigenvalues(problem, { method, index, precision: 'extended' });
  const [{ value, digits, errorEstimate }] = found.eigenvalues;
  const error = dd.sub(parseDecimal(digits), extendedConstant(exact)).hi;
  expect(Math.abs(error) / Math.max(1, Math.abs(value))).toBeLessThan(errorEstimate);
  expect(errorEstimate).toBeLessThan(1e-28);
  expect(found.warnings).toEqual([]);
});

describe('eigenfunctions', () => {
  const grid = (from, to) => [
    ...Array.from({ length: 41 }, (_, n) => (n === 40 ? to : from + ((to - from) * n) / 40)),
    from + 1e-9,
    from + 1e-5,
  ];
  const [c, d] = [sqrt(2 / PI), sqrt(2) * PI ** -0.25];

  test.each([
    ['sinc', { domain: [0, 'pi'] }, 2, grid(0, PI), (x) => [c * sin(3 * x), 3 * c * cos(3 * x)]],
    [
      'sinc-trace',
      { q: 'x^2', domain: LINE },
      1,
      grid(-12, 12),
      (x) => [-x, x * x - 1].map((part) => d * part * exp((-x * x) / 2)),
    ],
    [
      'sinc-eggert',
      { p: 'exp(-x^2)', w: 'exp(-x^2)', domain: LINE },
      1,
      grid(-2, 2),
      (x) => [-d * x, -d],
    ],
    [
      'sinc-coulombic',
      { q: '2/(x-1)', domain: ['-inf', 1] },
      0,
      grid(-40, 1),
      (x) => [2 * (1 - x) * exp(x - 1), -2 * x * exp(x - 1)],
    ],
    [
      'sinc',
      { q: '-2*sech(x-3)^2', domain: LINE },
      0,
      grid(-30, 30),
      (x) => [1, -tanh(x - 3)].map((part) => (part * sqrt(0.5)) / cosh(x - 3)),
    ],
    [
      'sinc',
      { p: 'x^2', domain: [1, Math.E] },
      0,
      grid(1, Math.E),
      (x) => {
        const angle = PI * log(x);
        return [sin(angle), (PI * cos(angle) - sin(angle) / 2) / x].map((y) => y * sqrt(2 / x));
      },
    ],
  ])('%s gives those of %j', (method, problem, index, x, exact) => {
    const [found] = eigenfunctions(problem, { method, index, x }).eigenfunctions;
    const peak = Math.max(...x.map((point) => Math.abs(exact(point)[0])));
    expect(found.errorEstimate).toBeLessThan(1e-10);
    x.forEach((point, n) => {
      const [y, derivative] = exact(point);
      expect(Math.abs(found.y[n] - y)).toBeLessThan(found.errorEstimate * peak);
      // Differentiating costs a factor π/h, and the margin at an end the root of its inverse.
      expect(Math.abs(found.derivative[n] - derivative)).toBeLessThan(1e-8);
    });
  });

  test('at one size, the estimate covers the error of that size', () => {
    const x = grid(0, PI);
    const options = { method: 'sinc-eggert', size: 8, index: 0, x };
    const [{ y, errorEstimate }] = eigenfunctions({ domain: [0, PI] }, options).eigenfunctions;
    const error = Math.max(...x.map((point, n) => Math.abs(y[n] / c - sin(point))));
    expect(error).toBeGreaterThan(errorEstimate / 2);
    expect(error).toBeLessThan(errorEstimate);
  });
});

test.each([
  ['sinc', { domain: [0, 1], left: 'neumann' }, /left end is neumann/],
  ['sinc', { domain: [0, 1], right: { y: 1, py: 2 } }, /right end is of Robin/],
  ['sinc-eggert', { domain: [0, 1], left: 'periodic', right: 'periodic' }, /is periodic/],
  ['sinc', { q: '9*step(x-0.5)', domain: [0, 1] }, /break point at x = 0.5/],
  ['sinc', { q: '-1/(4*x^2)', domain: [0, 1] }, /cannot take the end x = 0/],
  ['sinc', { p: '1-x^2', domain: [-1, 1] }, /cannot take the end x = -1/],
  ['sinc-trace', { q: 'x^2', domain: HALF }, /the whole line/],
  ['sinc-trace', { q: '-2*sech(x)^2', domain: LINE }, /grow like a power/],
  ['sinc-adapted', { q: 'x^2 + sin(x)', domain: LINE }, /rational function/],
  ['sinc-coulombic', { q: 'x^2', domain: LINE }, /a half line/],
  ['sinc-lambert', { q: 'cosh(x)', domain: LINE }, /like powers/],
])('%s refuses %j', (method, problem, message) => {
  const said = refusal(() => eigenvalues(problem, { method, index: 0 }));
  expect(said).toMatch(/^invalid-option: The method sinc/);
  expect(said).toMatch(message);
});

test('a size beyond the limit is refused', () => {
  const options = { method: 'sinc', index: 0, size: 1e5 };
  expect(refusal(() => eigenvalues({ domain: [0, 1] }, options))).toMatch(/^limit-exceeded/);
});
