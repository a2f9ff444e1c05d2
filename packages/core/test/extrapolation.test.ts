import { extrapolate } from '@nft/core';
import { extrapolationWeights } from '@nft/core/internal';
import { expect, test } from 'vitest';
import { refusal } from './refusal.js';

const levelsOf = (steps: number[], scheme: (h: number) => number[]) =>
  steps.map((step) => ({ step, values: Float64Array.from(scheme(step)) }));

/** The central difference of eˣ at 0, which tends to 1. */
const difference = (h: number) => [Math.sinh(h) / h];

test('halving the step gives Richardson’s weights', () => {
  expect(extrapolationWeights([1, 0.5])).toEqual([-1 / 3, 4 / 3]);
});

test('n levels are exact for n terms in h², in any order', () => {
  const levels = levelsOf([0.5, 1, 1 / 3], (h) => [7 + h ** 2 - 3 * h ** 4, -2 + h ** 4]);
  const { values } = extrapolate(levels);
  expect(values[0]).toBeCloseTo(7, 14);
  expect(values[1]).toBeCloseTo(-2, 14);
});

test.each([2, 3, 4])(
  '%i levels have twice that order, and the correction covers the error',
  (n) => {
    const run = (h: number) =>
      extrapolate(levelsOf([h, h / 2, h / 3, h / 4].slice(0, n), difference));
    const [coarse, fine] = [run(1), run(0.5)].map(({ values }) => Math.abs(values[0] - 1));
    expect(Math.log2(coarse / fine)).toBeCloseTo(2 * n, 1);
    expect(run(1).correction).toBeGreaterThan(coarse);
  },
);

test.each([
  ['one level', levelsOf([1], difference)],
  ['equal steps', levelsOf([1, 1], difference)],
  ['a step of 0', levelsOf([1, 0], difference)],
  ['a step of NaN', levelsOf([1, NaN], difference)],
  ['unequal lengths', levelsOf([1, 2], (h) => new Array(h).fill(0))],
])('%s is refused', (_, levels) => {
  expect(refusal(() => extrapolate(levels))).toMatch(/^invalid-option: Extrapolation needs/);
});
