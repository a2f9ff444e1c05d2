import { dd, parseDecimal } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import { extendedConstant, extendedFormula } from '@nft/expression/internal';
import { expect, test } from 'vitest';

test.each([
  ['pi', '3.14159265358979323846264338327950288'],
  ['e', '2.71828182845904523536028747135266250'],
  ['0.1', '0.1'],
  ['log(10)', '2.30258509299404568401799145468436421'],
  ['sin(1)', '0.84147098480789650665250232163029900'],
  ['erf(1)', '0.84270079294971486934122063508260926'],
  ['gamma(1/3)', '2.67893853470774763365569294097467764'],
  ['2^0.5', '1.41421356237309504880168872420969808'],
  ['(-2)^(0.1*30)', '-8'],
  ['exp(1000)/exp(999)/e', '1'],
  ['(1+1e-30-1)*1e30', '1'],
  ['gamma(-1.5)*3/sqrt(pi)', '4'],
  ['(acos(-1)+6*asin(0.5)+4*atan(1))/pi', '3'],
  ['cos(100*pi/3)+tan(pi/4)', '0.5'],
  ['sinh(log(2))+cosh(log(2))+tanh(log(2))+sech(log(2))', '3.4'],
  ['(1-cos(x))/x^2', '0.5'],
])('%s is right to the last bits of a double-double', (formula, digits) => {
  const exact = parseDecimal(digits);
  const error = dd.sub(extendedConstant(formula), exact).hi / exact.hi;
  expect(Math.abs(error)).toBeLessThanOrEqual(2 * dd.UNIT);
});

test('every function agrees with its double, and is NaN where that is not real', () => {
  const names =
    'sqrt exp log sin cos tan sinh cosh tanh sech asin acos atan abs sign erf gamma step';
  for (const name of names.split(' ')) {
    const plain = parseExpression(`${name}(t)`).complex;
    const extended = extendedFormula(`${name}(x)`);
    for (const x of [-20.5, -2.3, -0.7, -1e-40, 1e-9, 0.4, 1, 3, 17.2, 150]) {
      const { re, im } = plain(x);
      const { hi } = extended(dd.from(x));
      if (im !== 0) expect(hi).toBeNaN();
      else expect(Math.abs(hi - re), `${name}(${x})`).toBeLessThanOrEqual(1e-12 * Math.abs(re));
    }
  }
});

test.each(['1/x', '1/x^2', 'log(x)', 'abs(x)/x', '2i', 'gamma(-2)', 'exp(exp(100))'])(
  '%s has no finite real value at 0',
  (formula) => expect(extendedConstant(formula).hi).toBeNaN(),
);
