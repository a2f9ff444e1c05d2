import {
  chebyshevEnergy,
  chebyshevNodes,
  chebyshevTable,
  chebyshevTerms,
  cosPi,
} from '@nft/core/internal';
import { expect, test } from 'vitest';

const T = (k: number, x: number) => Math.cos(k * Math.acos(x));

test('cosPi is exact at its zeros and extremes, and reduces huge arguments', () => {
  expect([0, 1, 2, 3, 4].map((n) => cosPi(n, 2))).toEqual([1, 0, -1, 0, 1]);
  for (let n = -14; n <= 14; n++) {
    expect(cosPi(n, 7)).toBeCloseTo(Math.cos((Math.PI * n) / 7), 14);
    expect(cosPi(n + 14 * 2 ** 45, 7)).toBe(cosPi(n, 7));
  }
});

test('the nodes are the zeros of Tₙ, falling', () => {
  const nodes = chebyshevNodes(9);
  expect(nodes.toSorted().reverse()).toEqual(nodes);
  for (const x of nodes) expect(Math.abs(T(9, x))).toBeLessThan(81 * Number.EPSILON);
});

test('the series of T₀ … T₆ form the identity matrix', () => {
  chebyshevTable((x, k) => T(k, x), 7, 7).forEach((entry, n) => {
    expect(entry).toBeCloseTo(n % 8 === 0 ? 1 : 0, 14);
  });
});

test.each([0.01, 1, 10, 200])(
  'chebyshevTerms suffices for the type %d, with little waste',
  (type) => {
    const decay = 20;
    const terms = chebyshevTerms(type, decay);
    // Coefficient k of cos + sin is ±2 Jₖ(type).
    const series = chebyshevTable((x) => Math.cos(type * x) + Math.sin(type * x), 1, 2 * terms + 8);
    const largestFrom = (k: number) => Math.max(...series.subarray(k).map(Math.abs));
    expect(largestFrom(terms)).toBeLessThan(2 * Math.exp(-decay));
    expect(largestFrom(Math.floor(0.8 * terms) - 1)).toBeGreaterThan(2 * Math.exp(-decay));
  },
);

test('the energy of eˣ + ix is sinh 2 + ⅔', () => {
  const pairs = chebyshevTable((x, part) => (part === 0 ? Math.exp(x) : x), 2, 18);
  expect(chebyshevEnergy(pairs)).toBeCloseTo(Math.sinh(2) + 2 / 3, 13);
});
