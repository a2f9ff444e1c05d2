/** The cases of the inverse transform are checked without the solvers that they judge. */
import { abs, distance, div } from '@nft/core/internal';
import { describe, expect, test } from 'vitest';
import { signalFromFunction } from '@nft/core';
import { parseExpression } from '@nft/expression';
import { expectedOf, spectrumOf } from '../src/inverse/case-problem.js';
import { INVERSE_CASES, type InverseCase } from '../src/inverse/case.js';
import { runningProduct } from '../src/oracle/running-product.js';

const FIELDS: (keyof InverseCase)[] = [
  'id',
  'about',
  'kappa',
  'spectrum',
  'q',
  'points',
  'sech',
  'given',
  'constant',
  'xi',
  'window',
  'samples',
  'tolerance',
  'uncertainty',
  'meetOrWarn',
  'may',
];

test('cases have names of their own, no misspelt field, and values at samples', () => {
  expect(new Set(INVERSE_CASES.map(({ id }) => id)).size).toBe(INVERSE_CASES.length);
  for (const data of INVERSE_CASES) {
    expect(FIELDS).toEqual(expect.arrayContaining(Object.keys(data)));
    const indices = [...expectedOf(data).keys()];
    expect(indices.length).toBeGreaterThan(0);
    expect(indices.filter((n) => !(Number.isInteger(n) && n >= 0 && n < data.samples))).toEqual([]);
  }
});

describe('the oracle confirms that the formulas belong together', () => {
  test.each(INVERSE_CASES.filter(({ q, spectrum }) => q && spectrum?.support))('$id', (data) => {
    const { kappa, b, reflection, support } = spectrumOf(data);
    const xi = Float64Array.of(-0.1, 0.03).map((part) => part * support![1]);
    const signal = signalFromFunction(parseExpression(data.q!).complex, { ...data, samples: 2048 });
    const found = runningProduct(signal, xi, { kappa });
    xi.forEach((x, k) => {
      const [a, value] = [found.a, found.b].map(({ re, im }) => ({ re: re[k], im: im[k] }));
      const exact = (b ?? reflection)!(x);
      expect(distance(b ? value : div(value, a), exact)).toBeLessThan(
        1e-11 * Math.max(1, abs(exact)),
      );
    });
  });
});
