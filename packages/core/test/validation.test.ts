import * as core from '@nft/core/internal';
import { expect, test } from 'vitest';
import { refusal } from './refusal.js';

const registry = [
  { name: 'euler', order: 1, source: 'Euler' },
  { name: 'heun', order: 2, source: 'Heun' },
];

test('good values come back as they are', () => {
  expect(core.checkChoice('only', 'b', ['a', 'b'])).toBe('b');
  expect(core.checkKappa(-1)).toBe(-1);
  expect(core.checkTolerance(1e-300)).toBe(1e-300);
  expect(core.checkCount('samples', 2 ** 24)).toBe(2 ** 24);
  expect(core.checkWindow([-1, 2])).toEqual([-1, 2]);
  expect(core.findMethod(registry, 'heun')).toBe(registry[1]);
});

test.each([
  [() => core.checkOptionNames({ kapa: 1 }, ['kappa', 'xi']), /no option "kapa".*kappa, xi/],
  [() => core.checkOptionNames(null, []), /must be an object, not null/],
  [() => core.checkOptionNames([1], []), /must be an object, not \[1\]/],
  [() => core.checkChoice('only', 'c', ['a', 'b']), /only must be one of a, b, not "c"/],
  [() => core.checkFinite('from', '1'), /from must be a finite number, not "1"/],
  [() => core.checkKappa(0), /kappa must be 1 .* not 0/],
  [() => core.checkTolerance(0), /tolerance .* not 0/],
  [() => core.checkTolerance(1), /tolerance .* not 1/],
  [() => core.checkTolerance(NaN), /tolerance .* not NaN/],
  [() => core.checkCount('count', 0), /^invalid-option: count .* not 0/],
  [() => core.checkCount('count', 2 ** 24 + 1), /^limit-exceeded: count is 16777217/],
  [() => core.checkWindow([1, 1]), /is empty/],
  [() => core.checkWindow([1, 2, 3]), /not \[1, 2, 3\]/],
  [() => core.checkWindow([0, Infinity]), /end of the window .* not Infinity/],
  [() => core.checkWindow([-1e308, 1e308]), /length of the window/],
  [() => core.findMethod(registry, 'rk4'), /^unknown-method: .*"rk4".*euler, heun/],
])('a refusal names the value at fault, %#', (call, message) => {
  expect(refusal(call)).toMatch(message);
});

test('values in messages stay short', () => {
  expect(core.describe('x'.repeat(1e6))).toHaveLength(62);
  expect(core.describe(new Array(1e6))).toBe('an array');
  expect(core.describe(Object.create(null))).toBe('an object');
  expect(core.describe(Math.sin)).toBe('a function');
  const loop: unknown[] = [1];
  loop.push(loop);
  expect(core.describe(loop)).toBe('[1, [1, an array]]');
});

test('measured numbers are rounded for reading', () => {
  const shown = [0, 0.5, 1234, 1.234e-5, -2.5e7, Infinity].map((value) => core.rounded(value));
  expect(shown).toEqual(['0', '0.5', '1200', '1.2e-5', '-2.5e+7', 'Infinity']);
});
