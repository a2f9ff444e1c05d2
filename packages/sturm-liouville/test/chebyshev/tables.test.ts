/** The tables of Sri Harikrishna and Sudheer, for the problems that give them, at the paper's sizes. */
import { expect, test } from 'vitest';
import { beam, errorOf, refusal, solve } from './checks.js';

const example5 = (end) => beam(end, end, { p1: '0.02*x^2', p0: '0.0001*x^4-0.02', domain: [0, 5] });
const graded = (end, rate) => beam(end, end, { p2: `exp(${rate}*x)`, w: `exp(${rate}*x)` });
const mathieu = {
  q: '10*cos(2*x)',
  domain: ['-pi/2', 'pi/2'],
  left: 'antiperiodic',
  right: 'antiperiodic',
};

const coffeyEvans = { q: '-60*cos(2*x)+900*sin(2*x)^2', domain: ['-pi/2', 'pi/2'] };

test('Table 5: the lowest eigenvalue of Coffey and Evans is 6.63e-25', () => {
  const [lowest] = solve(coffeyEvans, { index: 0, size: 120, precision: 'extended' }).eigenvalues;
  expect(lowest.value * 1e25).toBeCloseTo(6.63, 2);
});

test('Table 5: the triplet is apart, to the 15 digits printed', () => {
  const { eigenvalues } = solve(coffeyEvans, { index: [2, 3, 4], size: 120 });
  expect(eigenvalues.map(({ value }) => value.toPrecision(15))).toEqual([
    '231.664929237127',
    '231.664929312961',
    '231.664929388795',
  ]);
});

/** The figures are those of an independent computation of the same pencil. */
test.each([
  [20, '2e+1'],
  [40, '2e-2'],
  [60, '4e-7'],
  [80, '3e-13'],
])('Table 12, corrected: size %i leaves an error of %s, and says so', (size, error) => {
  const [{ value, errorEstimate }] = solve(coffeyEvans, { index: 0, size }).eigenvalues;
  expect(Math.abs(value).toExponential(0)).toBe(error);
  expect(errorEstimate).toBeGreaterThan(Math.min(0.99, Math.abs(value) - 1e-24));
});

/** The figures are those of the same pencil, solved with SciPy. */
test.each([
  [20, 99.0530976978],
  [24, 99.0534775374],
])('Table 9, corrected: size %i gives %d', (size, value) => {
  expect(solve(example5('hinged'), { size, index: 4 }).eigenvalues[0].value).toBeCloseTo(value, 9);
});

/** The bound is the last digit that the table has right. */
test.each([
  ['6', { q: 'exp(x)', domain: [0, 'pi'] }, 60, 9, '107.1166761382677977132', 1e-15],
  ['7', mathieu, 30, 3, '11.54883203634340079623', 1e-10],
  ['7', mathieu, 50, 9, '81.15645499214137893564', 1e-14],
  ['8', beam('hinged', 'hinged', { p0: 1 }), 40, 2, '(3*pi)^4+1', 1e-15],
  ['9', example5('hinged'), 40, 4, '99.05347806348951990536', 1e-15],
  ['10', example5('clamped'), 30, 3, '64.97866759501728699212', 1e-15],
  ['11', graded('clamped', 2), 22, 2, '14816.42357620471790501', 1e-9],
  ['11', graded('hinged', 4), 22, 1, '1686.790752269028701192', 1e-9],
])('Table %s, case %#', (_, problem, size, index, value, bound) => {
  const [found] = solve(problem, { size, index }).eigenvalues;
  const error = errorOf(found, value);
  expect(error).toBeLessThan(bound);
  expect(error).toBeLessThan(found.errorEstimate + 1e-20);
});

test('the error falls geometrically with the size, down to 30 digits', () => {
  const errors = [10, 20, 30, 40].map((size) => {
    const options = { size, index: 0, precision: 'extended' };
    return errorOf(solve(beam('hinged', 'hinged'), options).eigenvalues[0], 'pi^4');
  });
  expect(errors[0]).toBeGreaterThan(1e-9);
  expect(errors[1]).toBeLessThan(errors[0] ** 2);
  expect(errors[3]).toBeLessThan(1e-30);
});

test('a size gives no more eigenvalues than it has inner nodes', () => {
  const { eigenvalues, warnings } = solve(beam('hinged', 'hinged'), { size: 8, index: [0, 5] });
  expect(eigenvalues.map(({ index }) => index)).toEqual([0]);
  expect(warnings[0].message).toMatch(/Raise the size/);
  expect(refusal(() => solve(beam('free', 'free'), { size: 3 }))).toMatch(/^invalid-option/);
  expect(refusal(() => solve(beam('free', 'free'), { size: 5000 }))).toMatch(/^limit-exceeded/);
});
