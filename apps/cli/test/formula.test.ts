import { expect, test } from 'vitest';
import { sampleFormula } from '../src/input/formula.js';

test.each([
  ['a jump inside a cell', 'step(t-0.3)*sech(t)', 64, 1],
  ['a corner inside a cell', 'exp(-abs(t))', 65, 1],
  ['a corner on a border', 'exp(-abs(t))', 64, 0],
  ['a jump on a border that is no binary fraction', 'step(t-0.3)*sech(t)', 640, 0],
  ['an abs that leaves the signal smooth', 'sech(abs(t))', 65, 0],
  ['a jump far below the tolerance', 'sech(t)*step(30.3-t)', 64, 0],
])('%s: %s in %d cells has %d warnings', (_, formula, samples, count) => {
  expect(sampleFormula(formula, { window: [-32, 32], samples }, 1e-8).warnings).toHaveLength(count);
});
