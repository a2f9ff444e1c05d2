import { add, at, complex, distance, mul, scale, abs, cis } from '@nft/core/internal';
import { multiplyPolynomialMatrices, multiplyPolynomials } from '@nft/poly';
import { describe, expect, test } from 'vitest';
import { BACKENDS, randomValues } from './arrays.js';

function valueAt(p, z) {
  return p.re.reduceRight((sum, _, j) => add(mul(sum, z), at(p, j)), complex(0));
}

describe.each(BACKENDS)('%s', (backend) => {
  test('(1 + z)^4000 has the binomial coefficients, far beyond the range of a double', () => {
    const factor = { re: Float64Array.of(1, 1), im: new Float64Array(2) };
    const { product, exponent } = multiplyPolynomials(new Array(4000).fill(factor), { backend });
    expect(product.re).toHaveLength(4001);
    expect(Math.log2(valueAt(product, complex(1)).re) + exponent).toBeCloseTo(4000, 10);
    expect(product.re[2001] / product.re[2000]).toBeCloseTo(2000 / 2001, 12);
  });

  test.each([1, 2, 5, 16, 33])('%i matrices multiply in order, whatever their degrees', (count) => {
    const factors = Array.from({ length: count }, (_, i) =>
      [0, 1, 2, 3].map((cell) =>
        randomValues(count === 16 ? 2 : 1 + ((5 * i + cell) % 9), 4 * i + cell),
      ),
    );
    const { product, exponent } = multiplyPolynomialMatrices(factors, { backend });
    const z = cis(0.9);
    const exact = factors
      .map((factor) => factor.map((entry) => valueAt(entry, z)))
      .reduce((x, y) =>
        x.map((_, c) => add(mul(x[c & 2], y[c & 1]), mul(x[(c & 2) + 1], y[(c & 1) + 2]))),
      );
    product.forEach((entry, cell) => {
      const scaledExact = scale(exact[cell], 2 ** -exponent);
      expect(distance(valueAt(entry, z), scaledExact)).toBeLessThan(1e-13 * (1 + abs(scaledExact)));
    });
  });
});

test('an empty product is refused', () => {
  expect(() => multiplyPolynomials([])).toThrow(/at least one/);
});
