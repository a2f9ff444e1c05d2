import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatComplex, formatError, formatFromLog } from '../src/report/digits.js';

test.each([
  [0.5, 1.23456789, 3e-4, '0.5000 + 1.2346i'],
  [0.5, -1.23456789, 1e-15, '0.500000 - 1.234568i'],
  [-1e-12, 0.99999999999, 1e-9, '0.000000 + 1.000000i'],
  [1.23456e20, -2e19, 2e17, '(1.235 - 0.200i)e20'],
  [1e-12, 0, 1e-9, 'below 2e-9'],
  [0.12, 1.94, 3, '~ 0.1 + 1.9i'],
  [NaN, 0, 1e-9, 'undefined'],
])('%d + %di with error %d is shown as %s', (re, im, error, text) => {
  expect(formatComplex({ re, im }, error, 7)).toBe(text);
});

test('a number beyond the range of a double is shown from its logarithm', () => {
  const log = { re: 1000 * Math.LN10 + Math.log(2.5), im: Math.PI };
  expect(formatFromLog(log, 1e-9, 4)).toBe('(-2.500 + 0.000i)e1000');
});

test('an error is shown as a bound, within a factor of two', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-300, max: 1e300, noNaN: true }), (error) => {
      const shown = Number(formatError(error));
      expect(shown).toBeGreaterThanOrEqual(error);
      expect(shown).toBeLessThanOrEqual(2 * error);
    }),
    { seed: 5 },
  );
});
