import { add, complex, distance, div, log, sub } from '@nft/core/internal';
import { countZeros, findZeros } from '@nft/poly/internal';
import { expect, test } from 'vitest';
import { randomNumbers } from './arrays.js';

/** e^{3z} Π (z − root). */
function withRoots(roots) {
  return {
    mirrored: false,
    judgeStep: (from, to) => (distance(from.z, to.z) < 0.5 ? 'accept' : 'halve'),
    sample(z) {
      const gaps = roots.map((root) => (distance(z, root) === 0 ? complex(1e-200) : sub(z, root)));
      return {
        z,
        log: gaps.reduce((sum, gap) => add(sum, log(gap)), complex(3 * z.re, 3 * z.im)),
        slope: gaps.reduce((sum, gap) => add(sum, div(complex(1), gap)), complex(3)),
      };
    },
  };
}

const SQUARE = { low: complex(-1, -1), high: complex(1, 1) };

test('every zero inside a box is found once, and none outside', () => {
  const [x, y] = [randomNumbers(150, 1), randomNumbers(150, 2)];
  const roots = Array.from(x, (re, j) => complex(1.2 * re, 1.2 * y[j]));
  const inside = roots.filter((z) => Math.abs(z.re) < 1 && Math.abs(z.im) < 1);
  const f = withRoots(roots);
  const box = countZeros(f, SQUARE);
  expect(box.count).toBe(inside.length);
  const zeros = findZeros(f, box);
  expect(zeros).toHaveLength(inside.length);
  for (const root of inside) {
    expect(Math.min(...zeros.map(({ z }) => distance(z, root)))).toBeLessThan(1e-8);
  }
});

test('a fivefold zero and a close pair keep their counts', () => {
  const [fold, pair] = [complex(0.3, 0.2), complex(-0.5, 0.1)];
  const f = withRoots([...new Array(5).fill(fold), pair, complex(-0.5 + 1e-9, 0.1)]);
  const zeros = findZeros(f, countZeros(f, SQUARE));
  const near = (root, reach) =>
    zeros.filter(({ z }) => distance(z, root) < reach).reduce((sum, { count }) => sum + count, 0);
  expect([near(fold, 1e-12), near(pair, 1e-12), near(pair, 2e-9)]).toEqual([5, 1, 2]);
});

test('a zero on the border is reported, not counted', () => {
  const result = countZeros(withRoots([complex(0.123, -1)]), SQUARE);
  expect(distance(result.obstacle, complex(0.123, -1))).toBeLessThan(1e-9);
});
