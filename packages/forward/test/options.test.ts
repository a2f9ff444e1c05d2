import { complexArray, NftError, signalFromFunction } from '@nft/core';
import { forward, forwardMethods } from '@nft/forward';
import { describe, expect, test } from 'vitest';
import { codes, largestDistance, sech, sechError } from './pulses.js';

const pulse = sech(2.2);
const xi = { from: -2, to: 2, count: 9 };

function refusal(signal, options?): string {
  try {
    forward(signal, options);
  } catch (error) {
    if (error instanceof NftError) return `${error.code}: ${error.message}`;
    throw error;
  }
  return 'accepted';
}

describe('bad input is refused with its cause', () => {
  test.each([
    [{ kappa: 0 }, /^invalid-option: .*kappa/],
    [{ tolerance: 0 }, /^invalid-option: .*tolerance/],
    [{ tolerance: NaN }, /^invalid-option: .*tolerance/],
    [{ tolerence: 1e-6 }, /^invalid-option: .*tolerence/],
    [{ only: 'solitons' }, /^invalid-option: .*continuous.*discrete/],
    [{ interpolation: 'cubic' }, /^invalid-option: .*bandlimited/],
    [{ backend: 'gpu' }, /^invalid-option: .*gpu/],
    [{ onProgress: true }, /^invalid-option: onProgress/],
    [{ method: 'oiler' }, /^unknown-method: .*kicks/],
    [{ method: { name: 'mine' } }, /^invalid-option: .*scatter/],
    [{ xi: 3 }, /^invalid-option: xi must be/],
    [{ xi: [] }, /^invalid-option: .*xi/],
    [{ xi: [0, NaN] }, /^invalid-option: xi\[1\]/],
    [{ xi: { from: 0, to: 1, count: 2.5 } }, /^invalid-option: xi.count/],
    [{ xi: { from: 0, to: 1, count: 1 } }, /^invalid-option: A grid of one/],
    [{ xi: { from: 0, to: 1, count: 2 ** 24 + 1 } }, /^limit-exceeded: xi.count/],
    [{ xi: [1e306] }, /^limit-exceeded: .*too large/],
  ])('%j', (options, expected) => {
    expect(refusal(pulse, options)).toMatch(expected);
  });

  test.each([
    ['no signal', undefined, /^invalid-signal/],
    ['no samples', { ...pulse, q: complexArray(0) }, /^invalid-signal/],
    ['a backwards step', { ...pulse, dt: -1 }, /^invalid-signal/],
    ['a vanishing step', { ...pulse, dt: 1e-300 }, /^limit-exceeded: .*time axis/],
    ['1e9 sech t', sech(1e9), /^limit-exceeded: .*too strong/],
    ['too many solitons', sech(2e4), /^limit-exceeded: .*bound states/],
  ])('%s', (_, signal, expected) => {
    expect(refusal(signal)).toMatch(expected);
  });

  test('a running product without end', () => {
    expect(refusal(sech(1e5), { kappa: -1 })).toMatch(/^limit-exceeded: .*running product/);
  });
});

test('the inputs are left as they were, and not handed back', () => {
  const list = Float64Array.of(1, -1, 0.25);
  const before = structuredClone({ pulse, list });
  const { continuous } = forward(pulse, { xi: list });
  expect({ pulse, list }).toEqual(before);
  expect(continuous.xi).toEqual(list);
  expect(continuous.xi).not.toBe(list);
});

test.each([
  ['one point', [0.3]],
  ['an unsorted list with a repeat', [2, -0.1, 2, 1e-9, -7]],
  ['a falling grid', { from: 3, to: -3, count: 7 }],
])('ξ may be %s', (_, points) => {
  expect(sechError(forward(pulse, { xi: points }), 2.2)).toBeLessThan(1e-8);
});

test('the default grid is even, covers b, and is twice as fine as the window demands', () => {
  const { xi: grid, b } = forward(pulse).continuous;
  const steps = grid.subarray(1).map((x, k) => x - grid[k]);
  expect(Math.max(...steps) - Math.min(...steps)).toBeLessThan(1e-14);
  expect(steps[0]).toBeCloseTo(Math.PI / (2 * 64), 14);
  expect(Math.max(Math.abs(b.re[0]), Math.abs(b.re.at(-1)))).toBeLessThan(1e-8);
});

test('a part that was not asked for is empty, and its checks are null', () => {
  expect(forward(pulse, { xi, only: 'continuous' })).toMatchObject({
    only: 'continuous',
    boundStates: [],
    checks: { count: null, energy: { discrete: null } },
  });
  const { continuous, boundStates } = forward(pulse, { xi, only: 'discrete' });
  expect([continuous.xi.length, boundStates.length]).toEqual([0, 2]);
});

test('a signal may be a single sample', () => {
  const signal = signalFromFunction(() => 2, { window: [0, 1], samples: 1 });
  const { a } = forward(signal, { xi: [0], interpolation: 'step' }).continuous;
  expect(a.re[0]).toBeCloseTo(Math.cos(2), 12);
});

describe('progress', () => {
  test('is reported for both parts, as fractions', () => {
    const reports = [];
    forward(pulse, { onProgress: (report) => reports.push(report) });
    expect(new Set(reports.map(({ stage }) => stage))).toEqual(
      new Set(['continuous spectrum', 'bound states']),
    );
    expect(reports.filter(({ fraction }) => !(fraction >= 0 && fraction <= 1))).toEqual([]);
  });

  test('may throw to end the call, which leaves later calls unharmed', () => {
    const onProgress = ({ stage }) => {
      if (stage === 'bound states') throw new Error('cancelled');
    };
    expect(() => forward(pulse, { onProgress })).toThrow('cancelled');
    expect(forward(pulse).boundStates[0].lambda.im).toBeCloseTo(1.7, 9);
  });

  test('may start another transform', () => {
    const inner = [];
    const onProgress = () => inner.push(forward(sech(1.2)).boundStates[0].lambda.im);
    expect(forward(pulse, { onProgress }).boundStates[1].lambda.im).toBeCloseTo(0.7, 9);
    expect(Math.max(...inner.map((height) => Math.abs(height - 0.7)))).toBeLessThan(1e-8);
  });
});

describe('methods', () => {
  test('one of fixed order owns up to its error', () => {
    const spectrum = forward(pulse, { xi, method: 'kicks' });
    const exact = forward(pulse, { xi }).continuous;
    const error = Math.max(
      sechError(spectrum, 2.2),
      largestDistance(spectrum.continuous.a, exact.a),
    );
    expect(spectrum.method).toBe('kicks');
    expect(spectrum.continuous.errorEstimate / error).toBeCloseTo(1, 4);
    expect(spectrum.warnings[0].message).toMatch(/kicks does not adapt/);
  });

  test('one of your own is run, and judged', () => {
    const scatter = (signal, points, options) => {
      const result = forwardMethods[0].scatter(signal, points, options);
      result.b.re[4] += 0.01;
      return result;
    };
    const spectrum = forward(pulse, {
      xi,
      method: { name: 'mine', order: 1, source: '', scatter },
    });
    expect(sechError(spectrum, 2.2)).toBeCloseTo(0.01, 7);
    expect(spectrum.continuous.errorEstimate).toBeCloseTo(0.01, 7);
    expect(codes(spectrum)).toEqual(['tolerance-not-reached']);
  });

  test('one that returns too few values is refused', () => {
    const method = { name: 'short', scatter: () => ({ a: complexArray(1), b: complexArray(1) }) };
    expect(refusal(pulse, { xi, method })).toMatch(/^invalid-option: The method short must/);
  });
});
