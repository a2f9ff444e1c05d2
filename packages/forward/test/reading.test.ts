import { signalFromFunction } from '@nft/core';
import { forward } from '@nft/forward';
import { describe, expect, test } from 'vitest';
import { findBreaks } from '../src/model/breaks.js';
import { inCellUnits } from '../src/model/samples.js';
import { codes, rectangle, sech, sechError } from './pulses.js';

const xi = { from: -2, to: 2, count: 9 };

/** For a real signal, a(0) = cos ∫q and b(0) = −sin ∫q. */
function errorAtZero({ continuous: { a, b } }, area) {
  return Math.hypot(a.re[0] - Math.cos(area), a.im[0], b.re[0] + Math.sin(area), b.im[0]);
}

describe('the interpolation suits the samples', () => {
  test.each([
    ['bandlimited', 'a sech', sech(1.3, 1024, 36), 1.3 * Math.PI],
    ['step', 'a rectangle', rectangle(1.3), 2.6],
    [
      'polynomial',
      'a triangle',
      signalFromFunction((t) => Math.max(0, 1 - Math.abs(t)), { window: [-2, 2], samples: 128 }),
      1,
    ],
    [
      'polynomial',
      'a one-sided exponential',
      signalFromFunction((t) => (t > 0 ? Math.exp(-t) : 0), { window: [-4, 36], samples: 2000 }),
      1,
    ],
  ])('%s for %s', (interpolation, _, signal, area) => {
    const spectrum = forward(signal, { xi: [0], only: 'continuous', tolerance: 1e-11 });
    expect(spectrum).toMatchObject({ interpolation, warnings: [] });
    expect(errorAtZero(spectrum, area)).toBeLessThan(1e-11);
  });

  test.each(['step', 'bandlimited'] as const)('%s by name leaves no doubt', (interpolation) => {
    const coarse = sech(1.3, 64);
    expect(codes(forward(coarse, { xi: [0] }))).toContain('undersampled');
    expect(forward(coarse, { xi: [0], interpolation })).toMatchObject({ interpolation });
    expect(codes(forward(coarse, { xi: [0], interpolation }))).not.toContain('undersampled');
  });

  test('single precision is owned up to, and does for a looser tolerance', () => {
    const pulse = sech(2.2);
    const rounded = { ...pulse, q: { re: pulse.q.re.map(Math.fround), im: pulse.q.im } };
    expect(codes(forward(rounded, { xi }))).toContain('undersampled');
    const loose = forward(rounded, { xi, tolerance: 1e-4 });
    expect(loose.warnings).toEqual([]);
    expect(sechError(loose, 2.2)).toBeLessThan(loose.continuous.errorEstimate);
  });
});

test.each([2, 5, 50, 97])('a jump after sample %i of 100 is found, and no other', (border) => {
  const signal = signalFromFunction((t) => (t < border ? 0 : Math.cos(t / 40)), {
    window: [0, 100],
    samples: 100,
  });
  expect(findBreaks(inCellUnits(signal))).toEqual([border]);
});

describe('what lies beyond the window', () => {
  test.each([
    ['start', [-5, 36]],
    ['end', [-36, 5]],
    ['ends', [-5, 5]],
  ])('is warned of at the %s', (place, window) => {
    const signal = signalFromFunction((t) => 1 / Math.cosh(t), { window, samples: 512 });
    const { message } = forward(signal).warnings.find(({ code }) => code === 'not-decayed');
    expect(message).toContain(`at the ${place} of its window`);
  });

  test.each([22, 22.5, 23, 25])('counts in the estimate when the window is ±%f', (half) => {
    const spectrum = forward(sech(2.2, 512, half), { xi });
    expect(codes(spectrum)).not.toContain('not-decayed');
    expect(sechError(spectrum, 2.2)).toBeLessThan(spectrum.continuous.errorEstimate);
    expect(spectrum.continuous.errorEstimate).toBeLessThan(1e-8);
  });
});

describe('ξ beyond the band', () => {
  test.each([30, 1e3, 1e6, 1e9])('is warned of, and right for a rectangle at %d', (far) => {
    const spectrum = forward(rectangle(3), { xi: [0, far], only: 'continuous' });
    const rate = Math.hypot(far, 3);
    const { b, errorEstimate } = spectrum.continuous;
    expect(codes(spectrum)).toEqual(['beyond-band']);
    expect(Math.hypot(b.re[1] + (3 * Math.sin(2 * rate)) / rate, b.im[1])).toBeLessThan(
      errorEstimate,
    );
    expect(errorAtZero(spectrum, 6)).toBeLessThan(1e-8);
  });
});

test('a zero of a on the axis is given its place', () => {
  const moving = signalFromFunction(
    (t) => ({ re: (1.5 * Math.cos(t)) / Math.cosh(t), im: (-1.5 * Math.sin(t)) / Math.cosh(t) }),
    { window: [-32, 32], samples: 1024 },
  );
  expect(forward(sech(1.5)).warnings[0].message).toContain('at ξ ≈ 0. ');
  expect(forward(moving).warnings[0].message).toContain('at ξ ≈ 0.5. ');
});
