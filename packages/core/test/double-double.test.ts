import { dd, formatDecimal, parseDecimal } from '@nft/core/internal';
import { expect, test } from 'vitest';

test('roots, quotients and products have 31 digits', () => {
  const root = dd.sqrt(dd.from(2));
  expect(formatDecimal(root, 31)).toBe('1.414213562373095048801688724210');
  expect(formatDecimal(dd.div(dd.ONE, dd.from(-7)), 31)).toBe('-0.1428571428571428571428571428571');
  expect(formatDecimal(dd.mul(dd.PI, dd.PI), 31)).toBe('9.869604401089358618834490999876');
  expect(Math.abs(dd.dot([root, dd.ONE], [root, dd.from(-2)]).hi)).toBeLessThan(16 * dd.UNIT);
});

test('a difference keeps what the high parts cancel', () => {
  expect(dd.sub(dd.sum(1, 1e-20), dd.sum(1, 1e-40))).toEqual(dd.sum(1e-20, -1e-40));
});

test.each([
  '0.100000000000000000000000000000',
  '-9.99999999999999999999999999999',
  '123456789012345678901234567891',
  '1.23456789012345678901234567891e+200',
  '-6.63301230000000000000000000007e-25',
  '0.0000123456789012345678901234567891',
  '0',
])('%s is printed as it was read', (text) => {
  expect(formatDecimal(parseDecimal(text), 30)).toBe(text);
});

test('rounding carries into a new digit, and other text is no number', () => {
  expect(formatDecimal(dd.sum(10, -1e-25), 20)).toBe('10.000000000000000000');
  for (const text of ['', '.', 'pi', '1e', '0x10']) expect(parseDecimal(text).hi).toBeNaN();
});
