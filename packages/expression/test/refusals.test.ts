import { NftError } from '@nft/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseExpression } from '../src/index.js';

test.each([
  ['', /must be text/],
  ['2*sehc(t)', /Unknown name "sehc" at position 3 .* Did you mean sech\?/],
  ['Sech(t)', /Did you mean sech\?/],
  ['sech(x)', /"x" at position 6 .* The variable is t/],
  ['exp(it)', /Did you mean i\*t\?/],
  ['sinc(t)', /sin\(pi\*t\)\/\(pi\*t\) or sin\(t\)\/t/],
  ['np.exp(t)', /no prefix/],
  ['2t', /before "t" at position 2 .* "2\*t"/],
  ['2(t+1)', /operator is missing before "\("/],
  ['sech^2(t)', /sech\(t\)\^2/],
  ['sech(t', /Nothing closes the "\(" at position 5/],
  ['t)', /No "\(" is open/],
  ['t+', /missing at the end/],
  ['2,5*t', /decimals take a point/],
  ['1e999', /Too large a number/],
  ['constructor', /Unknown name "constructor"/],
  ['__proto__', /Unknown name "__proto__"/],
  ['toString(t)', /Unknown name "toString"/],
  ['process.exit()', /Unknown name "process" at position 1/],
  ['t; 1', /Unexpected ";" at position 2/],
  ['`${t}`', /Unexpected "`"/],
])('%j is refused with advice', (text, message) => {
  expect(() => parseExpression(text)).toThrow(message);
  expect(() => parseExpression(text)).toThrow(
    expect.objectContaining({ code: 'invalid-expression' }),
  );
});

test('a formula may have 10000 characters and 200 levels, and no more', () => {
  const nested = (depth: number): string => `${'abs('.repeat(depth)}t${')'.repeat(depth)}`;
  expect(parseExpression(nested(200)).real(-2)).toBe(2);
  expect(parseExpression('t'.padEnd(10000)).real(2)).toBe(2);
  for (const text of [nested(201), 't'.padEnd(10001), '-'.repeat(9000), 't^'.repeat(4000)]) {
    expect(() => parseExpression(text)).toThrow(
      expect.objectContaining({ code: 'limit-exceeded' }),
    );
  }
});

test('any string of tokens gives a finite value or an NftError', () => {
  const token = fc.constantFrom(
    ...'t t 0 2 1e300 i + - * / ^ ( ) ) exp( log( gamma( erf( step( sech( atan( .'.split(' '),
  );
  const property = fc.property(fc.array(token, { maxLength: 7 }), (tokens) => {
    try {
      const { re, im } = parseExpression(tokens.join('')).complex(0);
      return Number.isFinite(re) && Number.isFinite(im);
    } catch (error) {
      return error instanceof NftError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 10000 });
});
