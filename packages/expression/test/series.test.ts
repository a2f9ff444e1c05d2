import { expect, test } from 'vitest';
import { parseExpression } from '../src/index.js';
import { seriesFormula, termOf } from '../src/internal.js';

const around = (x, count = 24) => [x, 1, ...new Array(count - 2).fill(0)];
const valueAt = ({ order, terms }, t) => t ** order * terms.reduceRight((s, c) => s * t + c, 0);

test.each([
  ...'sqrt exp log sin cos tan sinh cosh tanh sech asin acos atan abs erf'
    .split(' ')
    .map((name) => `${name}(x*x+x/3)`),
  'x^x',
  '2^x-x^-2.5+(-x)^3+(-x)^-3',
  'step(x)*sign(-x)*gamma(3)*abs(x-1)',
  'tanh(1000+x)+sech(x-1000)',
])('the series of %s sums to its value', (text) => {
  const value = parseExpression(text, { variable: 'x' }).real(0.54);
  expect(valueAt(seriesFormula(text, 'x')(around(0.5)), 0.04)).toBeCloseTo(value, 13);
});

test.each([
  ['1/sinh(x)^2', [1, 0, -1 / 3, 0, 1 / 15]],
  ['(1-exp(-x))/x^3', [1, -1 / 2, 1 / 6]],
  ['2/x^2-1/sqrt(x^2)+5', [2, -1, 5, 0]],
])('%s has a pole at 0', (text, terms) => {
  const series = seriesFormula(text, 'x')(around(0));
  terms.forEach((term, k) => expect(termOf(series, k - 2)).toBeCloseTo(term, 14));
});

test.each(['sqrt(x)', 'log(x)', 'exp(1/x)', 'x^1.5', 'i*x', 'gamma(1+x)', 'asin(1-x)', '1/(x-x)'])(
  '%s has no series at 0',
  (text) => expect(seriesFormula(text, 'x')(around(0))).toBeUndefined(),
);

test('a parameter is constant within a call', () => {
  const cubic = seriesFormula('exp(x)*y^3', 'y', 'x');
  expect(cubic([0, 2, 1, 0, 0], 0).terms).toEqual([0, 0, 0, 8, 12]);
  expect(cubic([1], 1).terms[0]).toBeCloseTo(Math.E, 15);
});
