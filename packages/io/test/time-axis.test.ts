import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { read, refusalOf } from './files.js';

const axisOf = (times: (number | string)[]) => {
  const { t0, dt } = read(`t,q\n${times.map((t) => `${t},1`).join('\n')}`);
  return { t0, dt };
};
const grid = (t0: number, dt: number, length: number) =>
  Array.from({ length }, (_, n) => t0 + n * dt);

describe('a round axis is restored exactly from times', () => {
  const dt = 1 / 16;
  const t0 = -32 + dt / 2;

  test.each(
    Object.entries<(t: number) => number | string>({
      'in full': (t) => t,
      'with three decimals': (t) => t.toFixed(3),
      'with five digits': (t) => t.toPrecision(5),
    }),
  )('%s', (_, print) => expect(axisOf(grid(t0, dt, 1024).map(print))).toEqual({ t0, dt }));

  test('in single precision', () => {
    const times = grid(-6e-6, 2e-8, 600).map(Math.fround);
    expect(axisOf(times)).toEqual({ t0: -6e-6, dt: 2e-8 });
    expect(axisOf(times.map((t) => t.toExponential(7)))).toEqual({ t0: -6e-6, dt: 2e-8 });
  });

  test('that include both ends of a window', () => {
    const times = grid(-20, 40 / 1023, 1024).map((t) => t.toFixed(4));
    expect(axisOf(times)).toEqual({ t0: -20, dt: 40 / 1023 });
  });

  test('in seconds since 1970', () => {
    const times = grid(1.7e9, 1e-3, 5000).map((t) => t.toFixed(3));
    expect(axisOf(times)).toEqual({ t0: 1.7e9, dt: 1e-3 });
  });
});

test('times that were summed step by step are even, to within the drift of the sum', () => {
  let t = -0.1;
  const { t0, dt } = axisOf(Array.from({ length: 1e5 }, () => (t += 0.1)));
  const errorOfOneSum = t * 2 ** -53;
  expect(Math.abs(dt - 0.1)).toBeLessThan(errorOfOneSum);
  expect(Math.abs(t0)).toBeLessThan(1e5 * errorOfOneSum);
});

test('any axis is found to within the last digit of its times', () => {
  const fraction = fc.integer({ min: 1, max: 1e9 }).map((n) => (n * Math.SQRT2) % 1);
  fc.assert(
    fc.property(fraction, fraction, fc.integer({ min: 3, max: 12 }), (x, y, decimals) => {
      const exact = grid(-50 * x, 0.01 + y / 7, 500);
      const { t0, dt } = axisOf(exact.map((t) => t.toFixed(decimals)));
      expect(Math.abs(t0 - exact[0])).toBeLessThan(10 ** -decimals);
      expect(Math.abs(t0 + 499 * dt - exact[499])).toBeLessThan(10 ** -decimals);
    }),
    { seed: 3, numRuns: 300 },
  );
});

describe('uneven times are refused, with the line at fault', () => {
  const even = grid(0, 0.25, 100);

  test.each<[string, number[], RegExp]>([
    ['a missing row', even.toSpliced(40, 1), /Line 42: the times are uneven.*0\.5.*0\.25/],
    ['a missing row among whole numbers', [0, 1, 2, 4, 5], /Line 5: the times are uneven/],
    ['three rows', [0, 1, 3], /Line 4: the times are uneven/],
    ['one time off by its last digit', even.with(40, 10.01), /Line 42: the times are uneven/],
    ['a change of step', even.map((t, n) => (n > 70 ? t + (n - 70) * 1e-3 : t)), /Line 73/],
    ['jitter', even.map((t, n) => t + 1e-4 * Math.sin(n * n)), /uneven/],
    ['jitter since 1970', even.map((t, n) => 1.7e9 + t + 0.01 * Math.sin(n * n)), /uneven/],
    ['a repeated time', even.with(40, even[39]), /Line 42: the time 9.75 is repeated/],
    ['falling times', even.toReversed(), /Line 3: the time runs backwards/],
  ])('%s', (_, times, message) => expect(refusalOf(() => axisOf(times))).toMatch(message));
});
