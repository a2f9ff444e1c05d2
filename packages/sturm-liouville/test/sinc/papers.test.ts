/** The tables and figures of the two papers. `tables.json` holds eigenvalues of the pencils, recomputed. */
import { eigenMethods, eigenvalues } from '@nft/sturm-liouville';
import { expect, test } from 'vitest';
import { checkProblem } from '../../src/problem/check.js';
import { adaptedCoefficients } from '../../src/sinc/adapted-map.js';
import { Equation } from '../../src/sinc/equation.js';
import { ASINH_EXPONENTIAL, compose, LOGISTIC, sinh } from '../../src/sinc/maps.js';
import { split } from '../../src/sinc/pencil.js';
import { polesOf } from '../../src/sinc/poles.js';
import { Profile } from '../../src/sinc/profile.js';
import { solveGrid } from '../../src/sinc/solution.js';
import { doubleDecay, lambertRule, lambertStep, lambertW } from '../../src/sinc/step-rules.js';
import { Survey } from '../../src/sinc/survey.js';
import tables from './tables.json' with { type: 'json' };

const LINE = ['-inf', 'inf'] as const;
const BESSEL = { q: '195/(4*x^2)', domain: [0, 1] };
const BESSEL_LOWEST = 122.907600203616241;
const TEN_WELLS =
  '-200*x^2 + 6600*x^4 - 84480*x^6 + 549120*x^8 - 2050048*x^10 + 4659200*x^12 - 6553600*x^14 + 5570560*x^16 - 2621440*x^18 + 524288*x^20';

const equationOf = (problem) => new Equation(checkProblem(problem).problem);

function onGrid(problem, map, grid, count = 1) {
  const indices = Array.from({ length: count }, (_, index) => index);
  const scale = { lowest: 0, spread: 1 };
  const { pencil, modes } = solveGrid(equationOf(problem), map, grid, indices, scale, 'double');
  return { pencil, values: [...modes.values()].map(({ value }) => value.hi) };
}

function atSize(problem, method, size, count = 1) {
  const indices = Array.from({ length: count }, (_, index) => index);
  const request = { indices, size, tolerance: 1e-10, extended: false, report() {} };
  const { solve } = eigenMethods.find(({ name }) => name === method);
  return solve(checkProblem(problem).problem, request).pairs.map(({ value }) => value);
}

/** The stored values have 15 digits. */
function expectValues(found, expected) {
  expect(found).toHaveLength(expected.length);
  expected.forEach((value, n) => {
    expect(Math.abs(found[n] - value)).toBeLessThan(1e-13 * Math.max(1, Math.abs(value)));
  });
}

test.each([
  ['Eggert, Table I', 'sinc-eggert'],
  ['Eggert, Table II', 'sinc-eggert'],
  ['Eggert, Table III', 'sinc-eggert'],
  ['Eggert, Table IV', 'sinc-eggert-log'],
  ['Eggert, Table VI', 'sinc-eggert'],
  ['Eggert, Table VII', 'sinc-eggert'],
  ['Gaudreau, Table 4.1', 'sinc-lambert'],
  ['Gaudreau, Table 4.2', 'sinc'],
  ['Gaudreau, Table 7.2', 'sinc-coulombic'],
])('%s follows from the equation, the name %s and a size', (name, method) => {
  const { problem, rows } = tables.find(({ table }) => table === name);
  for (const { M, values } of rows) expectValues(atSize(problem, method, M, values.length), values);
});

test('Eggert, Table V follows from N = 2M, which is not the rule of its text', () => {
  const { problem, rows } = tables.find(({ table }) => table === 'Eggert, Table V');
  for (const { M, N, h, values } of rows) {
    const grid = { h, first: -M, last: N };
    expectValues(onGrid(problem, ASINH_EXPONENTIAL, grid, values.length).values, values);
  }
  expect(atSize(problem, 'sinc-eggert', 24)[0]).toBeCloseTo(1.424431, 6);
});

test.each([
  ['x^2 + x^4', 17, 1.3923516415352821],
  ['0.1*x^2 + 0.1*x^4 + 0.1*x^6', 23, 0.76469531499643029],
  ['0.1*x^2 + 0.1*x^4 + 0.1*x^6 + 0.1*x^8', 23, 0.92287072386834434],
  ['x^2 - 10*x^4 - 10*x^6 + 10*x^8 + 10*x^10', 28, 1.0275704201029547],
])('tables 4.3 to 4.6 print for %s the value of the size before N = %i', (q, size, printed) => {
  // The thesis's own rounding is about επ²/h².
  expect(atSize({ q, domain: LINE }, 'sinc-lambert', size - 1)[0]).toBeCloseTo(printed, 12);
});

test('W(x) exp W(x) = x', () => {
  for (const x of [1e-12, 0.3, Math.E, 1e4, 1e200]) {
    const w = lambertW(x);
    expect(Math.abs((w * Math.exp(w)) / x - 1)).toBeLessThan(4 * Number.EPSILON * (1 + w));
  }
});

test('figure 3.3: Bessel’s equation needs the slower end’s β, or more nodes at that end', () => {
  const map = compose(LOGISTIC, sinh(2));
  const equation = equationOf(BESSEL);
  const profile = new Profile(equation, new Survey(equation, 0), map);
  const [left, right] = [-1, 1].map((side) => doubleDecay(profile, BESSEL_LOWEST, side));
  expect([left.gamma, right.gamma]).toEqual([1, 1]);
  expect(left.beta).toBeCloseTo(7, 2);
  expect(right.beta).toBeCloseTo(0.5, 2);
  expect(lambertRule(left, right)(10)).toMatchObject({ first: -10, last: 28 });

  const error = (value) => Math.abs(value / BESSEL_LOWEST - 1);
  const symmetric = (decay) =>
    onGrid(BESSEL, map, { h: lambertStep(decay, 30), first: -30, last: 30 }).values[0];
  expect(error(symmetric(left))).toBeGreaterThan(1e-5);
  expect(error(symmetric(right))).toBeLessThan(1e-14);
  expect(error(atSize(BESSEL, 'sinc-lambert', 10)[0])).toBeLessThan(1e-14);
});

test('figure 4.4: ten wells need the step of least trace', () => {
  const error = (method) =>
    Math.abs(atSize({ q: TEN_WELLS, domain: LINE }, method, 80)[0] - 1.11932909689942295);
  expect(error('sinc-trace')).toBeLessThan(1e-10);
  expect(error('sinc-lambert')).toBeGreaterThan(1);
  expect(error('sinc-trace-asymptotic')).toBeGreaterThan(1);
});

test('chapter 5: the two halves have the eigenvalues of the whole', () => {
  const problem = { q: 'x^2 - 4*x^4 + x^6', domain: LINE };
  const halves = onGrid(problem, sinh(), { h: 0.06, first: -40, last: 40 }, 6);
  // One more node, at which v is below 1e-100, breaks the symmetry and nothing else.
  const whole = onGrid(problem, sinh(), { h: 0.06, first: -40, last: 41 }, 6);
  expect(split(halves.pencil).map(({ size }) => size)).toEqual([41, 40]);
  expect(split(whole.pencil)).toHaveLength(1);
  expectValues(halves.values, whole.values);
});

test('a pencil whose weights span 180 decades keeps its low eigenvalues', () => {
  const grid = { h: 0.06, first: -90, last: 90 };
  const { pencil, values } = onGrid({ domain: [0, 'pi'] }, compose(LOGISTIC, sinh(2)), grid, 4);
  expect(pencil.nodes[0].weight.hi).toBeLessThan(1e-180);
  expectValues(values, [1, 4, 9, 16]);
});

test('the poles of a rational formula are found, each once', () => {
  const poles = polesOf('x^2 + sqrt(2)/((x+1)^2 + 1/4)^2 - x*(x^2 - 4*x + 5)^(-1) + 1/(x^2-4*x+5)');
  expect(poles).toEqual([
    { re: expect.closeTo(-1, 6), im: expect.closeTo(0.5, 6) },
    { re: expect.closeTo(2, 6), im: expect.closeTo(1, 6) },
  ]);
  expect(polesOf('x^4 - x/3')).toEqual([]);
  expect(polesOf('x^2 + sin(x)')).toBeUndefined();
});

test('chapter 6: the adapted maps for one pair of poles and for two', () => {
  expect(adaptedCoefficients([{ re: 0, im: 1 }], Math.PI / 4)[0]).toBeCloseTo(Math.SQRT2, 14);
  const poles = [
    { re: -1, im: 0.5 },
    { re: 2, im: 1 },
  ];
  expect(adaptedCoefficients(poles, Math.PI / 4)).toEqual(
    [0.0728313, -0.1047243, 0.4555722].map((u) => expect.closeTo(u, 6)),
  );
});

test('an adapted map gains where a pole is near the axis', () => {
  const problem = { q: 'x^2 + 1/(x^2 + 1/16)', domain: LINE };
  const [{ value }] = eigenvalues(problem, { index: 0, tolerance: 1e-13 }).eigenvalues;
  const error = (method) => Math.abs(atSize(problem, method, 30)[0] - value);
  expect(error('sinc-adapted')).toBeLessThan(error('sinc-lambert') / 10);
});
