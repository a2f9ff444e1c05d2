import {
  abs,
  complex,
  distance,
  div,
  exp,
  log,
  mul,
  principalAngle,
  resized,
  sqrt,
  view,
} from '@nft/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const part = fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1e3);
const nonzero = fc.record({ re: part, im: part }).filter((z) => abs(z) > 0);

test('division, the root and the logarithm invert their operations', () => {
  const property = fc.property(nonzero, nonzero, (x, y) => {
    const rounding = 4 * Number.EPSILON * abs(x);
    expect(distance(div(mul(x, y), y), x)).toBeLessThan(rounding);
    expect(distance(mul(sqrt(x), sqrt(x)), x)).toBeLessThan(rounding);
    expect(distance(exp(log(x)), x)).toBeLessThan(rounding * (1 + abs(log(x))));
    expect(sqrt(x).re).toBeGreaterThanOrEqual(0);
  });
  fc.assert(property, { seed: 1 });
});

test.each([2 ** 1000, 2 ** -1000])('the modulus and a quotient survive the scale %d', (size) => {
  const z = complex(3 * size, 4 * size);
  expect(abs(z)).toBe(5 * size);
  expect(div(z, z)).toEqual(complex(1));
});

test('an angle is reduced by whole turns', () => {
  expect(principalAngle(1 - 6 * Math.PI)).toBeCloseTo(1, 14);
});

test('a view shares memory, and a resized array does not', () => {
  const values = { re: Float64Array.of(1, 2, 3), im: Float64Array.of(4, 5, 6) };
  const [cut, padded] = [resized(values, 2), resized(values, 4)];
  view(values, 1, 2).im[0] = 9;
  expect([[...values.im], [...cut.im], [...padded.im]]).toEqual([
    [4, 9, 6],
    [4, 5],
    [4, 5, 6, 0],
  ]);
});
