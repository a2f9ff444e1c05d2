import { parseExpression } from '@nft/expression';
import { expect, test } from 'vitest';
import { describeEnd, parseBeamEnd, parseEnd } from '../src/eigen/ends.js';
import { describePencilEnd, parsePencilEnd } from '../src/eigen/pencil-ends.js';
import { samplingsOf } from '../src/eigen/samplings.js';
import { formatDecimal } from '../src/report/decimal.js';

test.each<[number | string, number, string]>([
  [1.3923516415302919, 4e-11, '1.3923516415'],
  [1.3923516415302919, 6e-11, '1.392351642'],
  [-0.9999999999999, 1e-6, '-1.00000'],
  [-3e-15, 1e-12, '0.00000000000'],
  [-2.35648977283e-5, 1e-11, '-2.35649e-5'],
  [1002001.0000001, 0.3, '1002001'],
  [1e20, 1e9, '1.0000000000e20'],
  [0.1, 0, '0.1000000000000000'],
  [12.3, 40, '~ 12'],
  [12.3, Infinity, '~ 12'],
  [12.3, NaN, '~ 12'],
  ['1.39235164153029185565750787660993', 1e-29, '1.3923516415302918556575078766'],
  ['-6.6330123e-25', 1e-28, '-6.63e-25'],
  ['2.5', 1e-28, '2.5'],
])('%s with an error of %s is written %s', (value, error, text) => {
  expect(formatDecimal(value, error)).toBe(text);
});

test.each([
  ['Neumann', 'neumann'],
  ["2*y+py'=0", '2 y + p y′ = 0'],
  ["y' = -3y", '3 y + p y′ = 0'],
  ['-y + 1e-3 p y′', '−y + 0.001 p y′ = 0'],
  ["(y - p*y')/4=0", '0.25 y − 0.25 p y′ = 0'],
  ['pi*y=dy', '3.141593 y − p y′ = 0'],
])('the end %s is %s', async (text, meaning) => {
  expect(describeEnd(await parseEnd('--left', text, false))).toBe(meaning);
});

test.each([
  'robin',
  'y=1',
  'y^2=0',
  'abs(y)',
  "y*y'+y",
  'y=y',
  "y=y'=0",
  "y''=0",
  'x*y',
  'shear',
  '',
])('the end "%s" is refused', async (text) => {
  await expect(parseEnd('--left', text, false)).rejects.toThrow(/--left needs dirichlet/);
});

test('y′ is not taken for p y′ where that would change the condition', async () => {
  await expect(parseEnd('--left', "y+y'=0", true)).rejects.toThrow(/p times y'/);
  expect(await parseEnd('--left', "y'=0", true)).toEqual({ y: 0, py: 1 });
});

test('a beam has two conditions at an end', async () => {
  const end = await parseBeamEnd('--left', "moment=10*y', shear=-100*y");
  expect(describeEnd(end)).toBe('−10 y′ + moment = 0 and 100 y + shear = 0');
  await expect(parseBeamEnd('--left', 'y=0')).rejects.toThrow(/two linear conditions/);
});

test.each([
  ["0.5*lambda*y+py'=0", '0.5 λ y + p y′ = 0'],
  ["2λ^2 y - 1e-3y = -y'", '-0.001 y + 2 λ^2 y + p y′ = 0'],
  ['(1+2i)*y = lambda*py/4', '(1 + 2i) y − 0.25 λ p y′ = 0'],
])('the end %s of a pencil is %s', (text, meaning) => {
  expect(describePencilEnd(parsePencilEnd('--left', text, false))).toBe(meaning);
});

test.each(['(1+lambda)*y', 'y/lambda', 'sqrt(lambda)*y', 'lambda*y=1', 'y*py', 'periodic'])(
  'the end "%s" of a pencil is refused',
  (text) => expect(() => parsePencilEnd('--left', text, false)).toThrow(/needs dirichlet/),
);

test('a pulse gets enough samples for a carrier that fewer would fold', () => {
  const [fewest] = samplingsOf(parseExpression('sech(t)*exp(393i*t)'), [-8, 8], 1);
  expect((Math.PI * fewest) / 16).toBeGreaterThan(393);
});
