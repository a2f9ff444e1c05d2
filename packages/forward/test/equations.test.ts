import { signalFromFunction, signalFromSamples } from '@nft/core';
import { abs, at, complex, distance, mul, sub } from '@nft/core/internal';
import { forward } from '@nft/forward';
import { describe, expect, test } from 'vitest';

const sech = (t) => 1 / Math.cosh(t);
const sampled = (q, half = 20, samples = 300) =>
  signalFromFunction(q, { window: [-half, half], samples });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const kdv = (q, options = {}) => forward(sampled(q), { equation: 'kdv', ...options });

function isFiniteThroughout(value) {
  if (typeof value === 'number') return Number.isFinite(value);
  return (
    typeof value !== 'object' || value === null || Object.values(value).every(isFiniteThroughout)
  );
}

describe('KdV', () => {
  test('the default grid is even and avoids 0, and the trace formula holds', () => {
    const { continuous, checks, equation } = kdv((t) => 3.5 * sech(t) ** 2);
    expect(equation).toBe('kdv');
    expect(continuous.xi.includes(0)).toBe(false);
    expect(continuous.xi.toReversed().map((x) => -x)).toEqual(continuous.xi);
    expect(checks.energy.signal).toBeCloseTo((4 / 3) * 3.5 ** 2, 8);
    expect(checks.energy.continuous + checks.energy.discrete).toBeCloseTo(checks.energy.signal, 7);
    expect(checks.count).toEqual({ expected: 2, found: 2, floor: 0, proved: true });
  });

  test('at ξ = 0 a pole is scaled down, with the reflection −1', () => {
    const spectrum = kdv((t) => 3.5 * sech(t) ** 2, { xi: { from: -5, to: 5, count: 11 } });
    expect(isFiniteThroughout(spectrum)).toBe(true);
    expect(codesOf(spectrum)).toEqual(['out-of-range']);
    expect(abs(at(spectrum.continuous.a, 5))).toBe(1e150);
    expect(distance(at(spectrum.continuous.reflection, 5), complex(-1))).toBeLessThan(1e-15);
  });

  test.each([1, 2])('%i pure solitons have the limit a(0) = (−1)ⁿ, also on a rounded grid', (n) => {
    const spectrum = kdv((t) => n * (n + 1) * sech(t - 0.3) ** 2, { xi: [0, -1e-16] });
    const { a, b, errorEstimate } = spectrum.continuous;
    expect(codesOf(spectrum)).toEqual([]);
    expect(spectrum.boundStates).toHaveLength(n);
    for (const k of [0, 1]) {
      expect(distance(at(a, k), complex((-1) ** n))).toBeLessThan(errorEstimate);
      expect(abs(at(b, k))).toBeLessThan(errorEstimate);
    }
  });

  test('no signal scatters nothing', () => {
    const spectrum = kdv(() => 0, { xi: [0, 1] });
    expect(codesOf(spectrum)).toEqual([]);
    expect(spectrum.boundStates).toEqual([]);
    expect([...spectrum.continuous.a.re]).toEqual([expect.closeTo(1, 12), expect.closeTo(1, 12)]);
  });

  test('a signal of zero mean binds one state, at half the energy of its integral', () => {
    const size = 1e-3;
    const { boundStates } = kdv((t) => -2 * size * t * Math.exp(-t * t), { only: 'discrete' });
    expect(boundStates).toHaveLength(1);
    // The next term is smaller by the square of the size.
    expect(boundStates[0].lambda.im / ((size ** 2 * Math.sqrt(Math.PI / 2)) / 2)).toBeCloseTo(1, 4);
  });

  test('equal humps far apart are a cluster without constants', () => {
    const q = (t) => 2 * sech(t - 25) ** 2 + 2 * sech(t + 25) ** 2;
    const spectrum = forward(sampled(q, 45, 700), { equation: 'kdv', only: 'discrete' });
    expect(spectrum.checks.count).toMatchObject({ found: 2, proved: true });
    expect(spectrum.boundStates.every(({ norming }) => norming === null)).toBe(true);
    expect(codesOf(spectrum)).toEqual(['unresolved-cluster']);
  });
});

describe('the AKNS system', () => {
  const xi = [-1, 0, 0.7];

  test('with r = −q* is the nonlinear Schrödinger equation, mirrored below the axis', () => {
    const signal = sampled((t) => ({ re: 2 * Math.exp(-t * t), im: t * Math.exp(-t * t) }), 7, 101);
    const r = { re: signal.q.re.map((x) => -x), im: signal.q.im };
    const [own, known] = [forward({ ...signal, r }, { xi }), forward(signal, { xi })];
    const [{ lambda, norming }] = known.boundStates;
    expect(own.equation).toBe('akns');
    expect(distance(own.boundStates[0].norming, norming)).toBeLessThan(2e-8);
    expect(distance(own.lower.boundStates[0].lambda, complex(lambda.re, -lambda.im))).toBeLessThan(
      2e-8,
    );
    expect(
      distance(own.lower.boundStates[0].norming, complex(-norming.re, norming.im)),
    ).toBeLessThan(2e-8);
    expect(own.checks.energy.signal).toBeCloseTo(known.checks.energy.signal, 10);
    expect(own.checks.energy.continuous).toBeCloseTo(known.checks.energy.continuous, 7);
  });

  test('has aā − bb̄ = 1, with jumps at different times', () => {
    const q = sampled((t) => (Math.abs(t) < 1 ? 3 : 0), 2, 32);
    const r = sampled((t) => (t > -0.5 && t < 1.5 ? { re: -2, im: 1 } : 0), 2, 32).q;
    const { continuous, lower, checks, warnings } = forward({ ...q, r }, { xi });
    expect(warnings).toEqual([]);
    expect([checks.count.proved, lower.count.proved]).toEqual([true, true]);
    expect(checks.energy.signal).toBeCloseTo(9, 12);
    xi.forEach((_, k) => {
      const [as, bs] = ['a', 'b'].map((name) =>
        mul(at(continuous[name], k), at(lower.continuous[name], k)),
      );
      expect(distance(sub(as, bs), complex(1))).toBeLessThan(4e-8 * Math.max(1, abs(as)));
    });
  });

  test('with r = 0 is the Fourier transform', () => {
    const q = sampled((t) => 5 * sech(t), 32, 512);
    const { lower, warnings } = forward({ ...q, r: sampled(() => 0, 32, 512).q }, { xi });
    expect(warnings).toEqual([]);
    xi.forEach((x, k) =>
      expect(lower.continuous.b.re[k]).toBeCloseTo(5 * Math.PI * sech(Math.PI * x), 7),
    );
  });
});

test('a jump of the sine-Gordon field is not passed over', () => {
  const field = sampled((t) => (t > 0 ? 2 * Math.PI : 0));
  expect(codesOf(forward(field, { equation: 'sine-gordon', xi: [0] }))).toContain('undersampled');
});

test("a finder's name serves as a method", () => {
  const signal = sampled((t) => 1.2 * sech(t), 24, 256);
  const spectrum = forward(signal, { method: 'newton-search', only: 'discrete' });
  expect(spectrum.finder).toBe('newton-search');
  expect(spectrum).toEqual(forward(signal, { finder: 'newton-search', only: 'discrete' }));
});

const real = signalFromSamples([0, 1, 0], { dt: 1 });
const turned = signalFromSamples({ re: [0, 1, 0], im: [0, 0.5, 0] }, { dt: 1 });

test.each([
  [real, { equation: 'burgers' }, /equation must be/],
  [turned, { equation: 'kdv' }, /real signal, but sample 1/],
  [turned, { equation: 'mkdv' }, /real signal/],
  [turned, { equation: 'sinh-gordon' }, /real signal/],
  [real, { equation: 'kdv', kappa: -1 }, /has no kappa/],
  [real, { equation: 'kdv', method: 'kicks' }, /method kicks does not serve/],
  [real, { equation: 'kdv', method: 'newton-search' }, /finder newton-search does not serve/],
  [real, { method: 'newton-search', finder: 'muller-search' }, /another finder/],
  [real, { equation: 'sine-gordon', interpolation: 'step' }, /steps have none/],
  [real, { equation: 'akns' }, /needs r/],
  [real, { equation: 'manakov' }, /needs q2/],
  [{ ...real, r: real.q }, { equation: 'nlse' }, /has r/],
  [{ ...real, r: { re: [1], im: [0] } }, {}, /r has 1/],
  [{ ...real, q2: real.q }, { finder: 'newton-search' }, /does not serve the equation manakov/],
])('refusal %#', (signal, options, message) => {
  expect(() => forward(signal, options)).toThrow(message);
});
