import { expect, test } from 'vitest';
import { parseExpression } from '../src/index.js';

test.each([
  ['sech(t)', []],
  ['step(t+1)*step(1-t)', [-1, 1]],
  ['step(t-0.3) + sign(0.3-t)', [0.3]],
  ['exp(-abs(t))', [0]],
  ['step(2-t^2)', [-Math.SQRT2, Math.SQRT2]],
  ['sign(sin(t))', [-Math.PI, 0, Math.PI]],
  ['step(1e-9-abs(t-0.7))', [0.7 - 1e-9, 0.7, 0.7 + 1e-9]],
  ['step(1e-12-(t-0.7)^2)', [0.7 - 1e-6, 0.7 + 1e-6]],
  ['abs(t^2)', []],
  ['abs(t+i)', []],
  ['step(t+4)*step(5-t)*step(t-9)', []],
])('%s breaks at %j between -4 and 5', (text, expected) => {
  const found = parseExpression(text).breakPoints(-4, 5);
  expect(found).toEqual(expected.map((x) => expect.closeTo(x, 14)));
});

test('a backwards range is refused', () => {
  expect(() => parseExpression('step(t)').breakPoints(1, -1)).toThrow(/backwards/);
});

test('a formula that switches too often to follow still ends', () => {
  const text = Array(400).fill('step(sin(1e9*t))').join('+');
  expect(parseExpression(text).breakPoints(0, 1).length).toBeGreaterThan(0);
});
