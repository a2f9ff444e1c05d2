import { signalFromFunction, type Sampling, type Signal, type Warning } from '@nft/core';
import { abs, at, cis, complex } from '@nft/core/internal';
import { fft } from '@nft/poly';
import { describe, expect, test } from 'vitest';
import { cosineSeed, propagate, propagationMethods, type PropagateOptions } from '../src/index.js';
import { peakOf, relativeGap } from '../src/fields.js';
import {
  boundPair,
  breather,
  gap,
  sampled,
  soliton,
  wave,
  type Field,
} from './propagation-fields.js';

const IS_FULL = process.env.NFT_CONFORMANCE === 'full';

const LINE: Sampling = { window: [-30, 31], samples: 401 };
const RING: Sampling = { window: [0, 2 * Math.PI], samples: 16 };
const WIDE: Sampling = { window: [-40, 40], samples: 512 };

const codes = ({ warnings }: { warnings: Warning[] }): string[] => warnings.map(({ code }) => code);

const hirota: Field = (t, z) => wave(0.8 / Math.cosh(0.8 * t + 0.6656 * z), 0.3392 * z - 0.4 * t);
const sasaSatsuma: Field = (t, z) =>
  wave(0.8 / Math.SQRT2 / Math.cosh(0.8 * (t - (2 / 3 + 0.32) * z)), (2 * (t - (4 * z) / 9)) / 3);

describe('the default method', () => {
  const cases: [string, Field, Sampling, PropagateOptions & { distance: number }][] = [
    ['a moving soliton', soliton(1, 1.5), LINE, { distance: 1 }],
    ['backwards', soliton(1, 1.5), LINE, { distance: -1, tolerance: 1e-4 }],
    [
      'a huge soliton',
      soliton(1e50, 0),
      { window: [-3e-49, 3e-49], samples: 384 },
      { distance: 1e-100 },
    ],
    [
      'a bound pair',
      boundPair,
      { window: [-32, 32], samples: 1024 },
      { distance: Math.PI / 4, tolerance: 1e-10 },
    ],
    [
      'a bound pair over six periods, whose errors grow only linearly',
      boundPair,
      { window: [-28, 28], samples: 768 },
      { distance: 5, tolerance: 1e-10 },
    ],
    [
      'an instability that magnifies errors',
      breather,
      { window: [0, Math.PI / 0.6], samples: 97 },
      { distance: 4 },
    ],
    [
      'dark solitons',
      (t, z) => wave(Math.tanh(t - 15) * Math.tanh(t + 15), -2 * z),
      { window: [-30, 30], samples: 400 },
      { distance: 1, kappa: -1 },
    ],
    [
      'loss',
      (t, z) => wave(Math.exp(-z / 2), t - z + 2 - 2 * Math.exp(-z)),
      RING,
      { distance: 2, loss: 1 },
    ],
    [
      'third-order dispersion',
      (t, z) => wave(1, 2 * t - 2.8 * z),
      RING,
      { distance: 1, thirdOrderDispersion: 0.1 },
    ],
    ['Hirota', hirota, WIDE, { distance: 0.5, equation: 'hirota', coefficient: 0.1 }],
    [
      'Sasa–Satsuma',
      sasaSatsuma,
      WIDE,
      { distance: 0.5, equation: 'sasa-satsuma', coefficient: 0.25 },
    ],
  ];

  test.each(cases)('meets its tolerance and its estimate: %s', (_, field, sampling, options) => {
    const result = propagate(sampled(field, 0, sampling), options);
    expect(result.warnings).toEqual([]);
    expect(result.errorEstimate).toBeLessThanOrEqual(options.tolerance ?? 1e-8);
    expect(gap(result, sampled(field, options.distance, sampling))).toBeLessThan(
      result.errorEstimate,
    );
  });

  test('a Manakov soliton keeps its polarisation', () => {
    const part =
      (size: number, phase: number): Field =>
      (t, z) =>
        wave(size / Math.cosh(t), z + phase);
    const [first, second] = [part(0.6, 0), part(0.8, 1)];
    const { q, q2 } = propagate({ ...sampled(first, 0, LINE), q2: sampled(second, 0, LINE).q });
    const exact = [sampled(first, 1, LINE).q, sampled(second, 1, LINE).q];
    expect(relativeGap([q, q2], exact)).toBeLessThan(1e-8);
  });

  test.each([undefined, 'yoshida-6-s7-a'])(
    'snapshots come in the order asked for (%s)',
    (method) => {
      const snapshots = [0.7, 0, 0.123, 1];
      const result = propagate(sampled(soliton(1, 1), 0, LINE), { snapshots, method });
      snapshots.forEach((z, k) => {
        expect(gap(result.snapshots[k], sampled(soliton(1, 1), z, LINE))).toBeLessThan(1e-8);
      });
    },
  );

  test('the invariants of 2 sech t · e^{it/2} are 8, −8 and 7/3 − 32/3, and stay', () => {
    const signal = signalFromFunction((t) => wave(2 / Math.cosh(t), t / 2), LINE);
    const { initial, drift } = propagate(signal, { distance: 0.05 }).invariants;
    expect(initial.norm).toBeCloseTo(8, 10);
    expect(initial.momentum).toBeCloseTo(-8, 10);
    expect(initial.energy).toBeCloseTo(-25 / 3, 10);
    expect(Math.max(drift.norm, drift.momentum, drift.energy)).toBeLessThan(1e-7);
  });

  test('no distance and no signal change nothing', () => {
    const signal = sampled(boundPair, 0, LINE);
    expect(propagate(signal, { distance: 0 }).q).toEqual(signal.q);
    expect(peakOf([propagate(signalFromFunction(() => 0, RING)).q])).toBe(0);
  });

  test.each<PropagateOptions>([
    { loss: 0.3 },
    { equation: 'sasa-satsuma', coefficient: 0.1 },
    { equation: 'manakov' },
  ])('the kernels agree with their twins: %o', (options) => {
    for (const samples of [32, 48]) {
      const one = signalFromFunction((t) => wave(1 + Math.cos(t) / 9, t), { ...RING, samples });
      const signal = options.equation === 'manakov' ? { ...one, q2: one.q } : one;
      const all = { ...options, distance: 0.3, steps: 3, tolerance: 1e-3, method: 'strang-a' };
      const [js, wasm] = (['js', 'wasm'] as const).map((backend) =>
        propagate(signal, { ...all, backend }),
      );
      // The highest mode turns by some 1e3 radians, each rounded in its own way.
      expect(gap(js, wasm)).toBeLessThan(1e-12);
      expect(js.errorEstimate / wasm.errorEstimate).toBeCloseTo(1, 2);
    }
  });
});

describe('what cannot be had is said', () => {
  test('a soliton that goes once round the window has reached its edge', () => {
    const signal = sampled(soliton(1, 5), 0, { window: [-30, 30], samples: 512 });
    expect(codes(propagate(signal, { distance: 6, tolerance: 1e-5 }))).toEqual(['reached-edge']);
  });

  test('a pulse that outgrows its grid is undersampled, yet right at its samples', () => {
    const sampling: Sampling = { window: [-24, 24], samples: 200 };
    const result = propagate(sampled(boundPair, 0, sampling), { distance: 0.39, tolerance: 1e-6 });
    expect(codes(result)).toEqual(['undersampled']);
    expect(gap(result, sampled(boundPair, 0.39, sampling))).toBeLessThan(1e-6);
  });

  test.each([7, 8, 16])('%d samples do not fix a pulse that falls between them', (samples) => {
    const result = propagate(sampled(soliton(1, 0), 0, { window: [-32, 32], samples }));
    expect(codes(result)).toContain('tolerance-not-reached');
  });

  test('a kink is not periodic', () => {
    const signal = signalFromFunction(Math.tanh, { window: [-10, 10], samples: 64 });
    expect(codes(propagate(signal, { kappa: -1, distance: 0.05 }))).toContain('not-periodic');
  });

  test('an instability that raises rounding to the size of the field', () => {
    const result = propagate(signalFromFunction(cis, RING), { distance: 40, tolerance: 1e-3 });
    expect(codes(result)).toContain('tolerance-not-reached');
    expect(Number.isFinite(peakOf([result.q]) + result.errorEstimate)).toBe(true);
  });

  test.each<[PropagateOptions, RegExp]>([
    [{ distance: 1e9, maxSteps: 100 }, /had covered only/],
    [{ loss: -1e4 }, /beyond the range/],
    [{ distance: 100, method: 'rk4ip', steps: 5 }, /unstable/],
    [{ snapshots: [2] }, /between 0 and/],
    [{ equation: 'hirota' }, /needs coefficient/],
    [{ kappa: 1, nonlinearity: 1 }, /one of the two/],
    [{ method: 'euler' }, /no method/],
  ])('%o is refused', (options, message) => {
    expect(() => propagate(sampled(boundPair, 0, LINE), options)).toThrow(message);
  });
});

describe("Ashour's examples", () => {
  test('1: a cosine seed grows into a breather of height 2.6, which recurs', () => {
    const seed = cosineSeed({ frequency: 1.2, amplitudes: [1e-4], samples: 161 });
    const { q, snapshots } = propagate(seed, {
      distance: 14.61,
      snapshots: [4.87, 9.74],
      tolerance: 0.1,
    });
    expect([...snapshots.map((one) => one.q), q].map((field) => peakOf([field]))).toEqual(
      [2.6, 1, 2.6].map((peak) => expect.closeTo(peak, 2) as number),
    );
  });

  test('2: a soliton keeps its shape', () => {
    const sampling: Sampling = { window: [-10, 10], samples: 256 };
    const options = { distance: 5, method: 'triple-jump-4-a', tolerance: 1e-4 };
    const result = propagate(sampled(soliton(1.5, 0), 0, sampling), options);
    expect(gap(result, sampled(soliton(1.5, 0), 5, sampling))).toBeLessThan(1e-4);
  });

  test('3: pruning removes a stray mode c, or damps it by exp(−β|c|)', () => {
    const ripple =
      (size: number): Field =>
      (t) =>
        complex(Math.cos(2 * t) + size * Math.cos(t));
    const after = (pruning: PropagateOptions['pruning']): Signal =>
      propagate(sampled(ripple(0.2), 0, RING), {
        dispersion: 0,
        nonlinearity: 0,
        steps: 1,
        pruning,
      });
    expect(gap(after({ periods: 2 }), sampled(ripple(0), 0, RING))).toBeLessThan(1e-14);
    const damped = sampled(ripple(0.2 / Math.E), 0, RING);
    expect(gap(after({ periods: 2, beta: 10 }), damped)).toBeLessThan(1e-14);
  });

  test.runIf(IS_FULL)('3: pruning keeps a Talbot carpet periodic', () => {
    const amplitudes = [complex(0.027, 0.046)];
    const seed = cosineSeed({
      frequency: 2 * Math.sqrt(0.28),
      amplitudes,
      periods: 5,
      samples: 320,
    });
    const stray = (pruning: PropagateOptions['pruning']): number => {
      const options = { distance: 30, method: 'blanes-moan-4-s6-b', steps: 3000, tolerance: 0.5 };
      const modes = fft(propagate(seed, { ...options, pruning }).q);
      const sizes = Array.from({ length: 160 }, (_, k) => (k % 5 ? abs(at(modes, k)) / 320 : 0));
      return Math.max(...sizes);
    };
    expect(stray(undefined)).toBeGreaterThan(0.01);
    expect(stray({ periods: 5, beta: 10 })).toBeLessThan(0.005);
    expect(stray({ periods: 5 })).toBeLessThan(1e-14);
  });
});

const steppers = propagationMethods.filter(({ name }) => name !== 'spectrum');

test("there are Ashour's 32 integrators, 7 of Blanes and Moan, RK4IP and the default", () => {
  expect(new Set(steppers.map(({ name }) => name)).size).toBe(41);
});

describe.each(steppers)('$name', ({ name: method, order }) => {
  test('e^{it} becomes e^{i(t + z)}', () => {
    const field: Field = (t, z) => wave(1, t + z);
    const result = propagate(sampled(field, 0, RING), { method });
    expect(gap(result, sampled(field, 1, RING))).toBeLessThan(1e-8);
  });

  test('dispersion alone makes a Gaussian √2 wider', () => {
    const gaussian: Field = (t, z) => {
      const [x, spread] = [z / 5, 1 + (z / 5) ** 2];
      const exponent = (t * t) / (200 * spread);
      return wave(Math.exp(-exponent) / spread ** 0.25, x * exponent - Math.atan(x) / 2);
    };
    const sampling: Sampling = { window: [-120, 120], samples: 90 };
    const options = { method, distance: 5, dispersion: 10, nonlinearity: 0 };
    const result = propagate(sampled(gaussian, 0, sampling), options);
    expect(gap(result, sampled(gaussian, 5, sampling))).toBeLessThan(1e-8);
  });

  test('nonlinearity alone turns 100 W by 100 rad', () => {
    const field: Field = (t, z) => wave(10 / Math.cosh(t), (100 * z) / Math.cosh(t) ** 2);
    const sampling: Sampling = { window: [-5, 5], samples: 11 };
    const result = propagate(sampled(field, 0, sampling), {
      method,
      dispersion: 0,
      nonlinearity: 1,
    });
    expect(gap(result, sampled(field, 1, sampling))).toBeLessThan(1e-8);
  });

  if (order === null) return;

  test(`its order is ${order}`, () => {
    const signal = signalFromFunction(
      (t) => complex(0.5 + 0.3 * Math.cos(t / 2), 0.2 * Math.sin(t)),
      // Order 8 shows above rounding only while a step turns no mode far.
      { window: [0, 4 * Math.PI], samples: order === 8 ? 16 : 96 },
    );
    const distance = order === 8 ? 2 : 1;
    const after = (steps: number): Signal =>
      propagate(signal, { method, steps, distance, kappa: -1, tolerance: 0.1 });
    // The last change on halving the step that stands clear of rounding shows the order.
    const changes: number[] = [];
    for (let steps = 1, coarse = after(1); steps < 256; steps *= 2) {
      const fine = after(2 * steps);
      if (gap(coarse, fine) < 2e-12) break;
      changes.push(gap(coarse, fine));
      coarse = fine;
    }
    const [before, last] = changes.slice(-2);
    expect(Math.log2(before / last)).toBeGreaterThan(order - 0.5);
  });
});

test.each(['strang-b', 'chin-multi-product-6-a', 'kahan-li-6-s9-b', 'rk4ip'])(
  '%s propagates a soliton of the Hirota equation',
  (method) => {
    const options = { method, distance: 0.5, coefficient: 0.1, tolerance: 1e-6 };
    const result = propagate(sampled(hirota, 0, WIDE), { ...options, equation: 'hirota' });
    expect(gap(result, sampled(hirota, 0.5, WIDE))).toBeLessThan(1e-6);
  },
);

test.each(['wasm', 'js'] as const)(
  'Adams steps cross a compression in few steps: %s',
  (backend) => {
    const line: Sampling = { window: [-24, 24], samples: 1024 };
    const [distance, tolerance] = [Math.PI / 4, 1e-9];
    const found = propagate(sampled(boundPair, 0, line), { distance, tolerance, backend });
    expect(gap(found, sampled(boundPair, distance, line))).toBeLessThan(found.errorEstimate);
    // A splitting keeps hω² below 2π for the modes above the tolerance, which takes over 100 steps a period.
    expect(found.steps).toBeLessThan(50 * distance);
  },
);
