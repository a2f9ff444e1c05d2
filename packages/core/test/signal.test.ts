import { signalFromFunction, signalFromSamples } from '@nft/core';
import { checkSignal } from '@nft/core/internal';
import { describe, expect, test } from 'vitest';
import { refusal } from './refusal.js';

describe('signalFromFunction', () => {
  test('samples the midpoints of equal cells', () => {
    const { q, t0, dt } = signalFromFunction((t) => t, { window: [1, 3], samples: 4 });
    expect([t0, dt]).toEqual([1.25, 0.5]);
    expect([...q.re]).toEqual([1.25, 1.75, 2.25, 2.75]);
    expect([...q.im]).toEqual([0, 0, 0, 0]);
  });

  test('takes complex values, and a single sample', () => {
    const { q } = signalFromFunction((t) => ({ re: t, im: -t }), { window: [0, 4], samples: 1 });
    expect([...q.re, ...q.im]).toEqual([2, -2]);
  });

  test('keeps an even function even to the last bit', () => {
    const { q } = signalFromFunction((t) => t * t, { window: [-7.3, 7.3], samples: 101 });
    expect(q.re.toReversed()).toEqual(q.re);
  });

  const sampling = { window: [-1, 1], samples: 3 };
  test.each([
    ['sech(t)', sampling, /^invalid-signal: q must be a function/],
    [(t: number) => 1 / t, sampling, /^invalid-signal: Sample 1, at t = .* is Infinity/],
    [() => undefined, sampling, /^invalid-signal: Sample 0.* is NaN/],
    [() => ({ re: 1 }), sampling, /^invalid-signal: Sample 0.* is NaN/],
    [Math.sin, undefined, /^invalid-option: window must be/],
    [Math.sin, { ...sampling, window: [1, -1] }, /backwards/],
    [Math.sin, { ...sampling, samples: 2.5 }, /samples must be a whole number.* 2\.5/],
    [Math.sin, { ...sampling, samples: 1e12 }, /^limit-exceeded/],
  ])('refuses bad input, %#', (q, options, message) => {
    expect(refusal(() => signalFromFunction(q as never, options as never))).toMatch(message);
  });
});

describe('signalFromSamples', () => {
  test('takes real lists of any kind, starting at t = 0', () => {
    for (const values of [[1, 2], Float32Array.of(1, 2), Int16Array.of(1, 2)]) {
      const q = { re: Float64Array.of(1, 2), im: Float64Array.of(0, 0) };
      expect(signalFromSamples(values, { dt: 0.5 })).toEqual({ q, t0: 0, dt: 0.5 });
    }
  });

  test('shares no memory with its input', () => {
    const values = { re: Float64Array.of(1), im: Float64Array.of(2) };
    const { q } = signalFromSamples(values, { t0: -1, dt: 1 });
    values.re[0] = values.im[0] = 9;
    expect([...q.re, ...q.im]).toEqual([1, 2]);
  });

  test.each([
    [[], { dt: 1 }, /no samples/],
    [null, { dt: 1 }, /A signal is/],
    [{ re: [1, 2], im: [1] }, { dt: 1 }, /2 real parts but 1 imaginary/],
    [[1, NaN], { t0: 3, dt: 1 }, /Sample 1, at t = 4, is NaN/],
    [[1, '2'], { dt: 1 }, /Sample 1, at t = 1, is "2"/],
    [[1], undefined, /dt.* not undefined/],
    [[1], { dt: 0 }, /dt.* above 0, not 0/],
    [[1, 2], { dt: 1e308 }, /dt/],
    [[1], { t0: Infinity, dt: 1 }, /t0.* not Infinity/],
  ])('refuses bad input, %#', (values, axis, message) => {
    const text = refusal(() => signalFromSamples(values as never, axis as never));
    expect(text).toMatch(/^invalid-signal/);
    expect(text).toMatch(message);
  });
});

test('checkSignal does not copy typed samples, and refuses too many before reading them', () => {
  const signal = signalFromSamples([1, 2], { dt: 1 });
  expect(checkSignal(signal).q.re).toBe(signal.q.re);
  const long = new Uint8Array(2 ** 24 + 1);
  expect(refusal(() => checkSignal({ ...signal, q: { re: long, im: long } }))).toMatch(
    /^limit-exceeded/,
  );
});
