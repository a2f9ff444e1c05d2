import { expect, test } from 'vitest';
import { goldenSection } from '../src/golden-section.js';

test('the top of a cusp is enclosed within the width', () => {
  const { x } = goldenSection((t) => -Math.abs(t - 0.7), [0, 1], 1e-9);
  expect(Math.abs(x - 0.7)).toBeLessThan(1e-9);
});

test('a width below the spacing of doubles ends at the last bit', () => {
  const { x } = goldenSection((t) => -Math.abs(t - 1e6), [0, 3e6], 0);
  expect(Math.abs(x / 1e6 - 1)).toBeLessThan(4 * Number.EPSILON);
});
