import { signalFromFunction, type Complex } from '@nft/core';
import { cis, scale } from '@nft/core/internal';
import { forward } from '@nft/forward';
import { inverse, inverseMethods, type Synthesis } from '@nft/inverse';
import { describe, expect, test } from 'vitest';
import { errorOf, evenly, sech, sechB, sechStates, valuesAt } from './spectra.js';

const GRID = { window: [-24, 24], samples: 383 } as const;

function expectExact(result: Synthesis, exact: (t: number) => number | Complex, tolerance = 1e-8) {
  expect(result.warnings).toEqual([]);
  expect(errorOf(result, exact)).toBeLessThanOrEqual(result.errorEstimate);
  expect(result.errorEstimate).toBeLessThanOrEqual(tolerance);
}

function expectWarned(result: Synthesis, exact: (t: number) => number, code: string) {
  expect(result.warnings.map((warning) => warning.code)).toEqual([code, 'tolerance-not-reached']);
  expect(errorOf(result, exact)).toBeLessThanOrEqual(result.errorEstimate);
}

describe('a function', () => {
  test.each([
    [1e-12, 0, 0],
    [1e12, 0, 0],
    [1, 300, 0],
    [1, 0, 5000],
    [1e-3, -40, -700],
  ])('is found at width %d, carrier %d and delay %d, with no hint', (width, carrier, delay) => {
    const shifted = (xi: number) => xi * width - carrier;
    const b = (xi: number) => scale(cis(-2 * shifted(xi) * delay), sechB(0.3)(shifted(xi)));
    const q = (t: number) =>
      scale(cis((-2 * carrier * t) / width), sech(0.3)(t / width - delay) / width);
    expectExact(inverse({ b }), q);
  });

  test('keeps a second lobe and a faint, distant echo', () => {
    // So weak a signal is its linear transform, to 1e-14.
    const bell = (x: number) => 1e-7 * Math.exp(-x * x);
    const b = (xi: number) => {
      const echo = scale(cis(-2 * 512 * xi), 1e-4 * bell(xi));
      return { re: bell(xi) + bell(xi - 40) + echo.re, im: echo.im };
    };
    const q = (t: number) => {
      const fast = scale(cis(-80 * t), bell(t));
      const sum = { re: bell(t) + 1e-4 * bell(t - 512) + fast.re, im: fast.im };
      return scale(sum, -1 / Math.sqrt(Math.PI));
    };
    const result = inverse({ b });
    expect(result.t0 + result.q.re.length * result.dt).toBeGreaterThan(512);
    expectExact(result, q);
  });

  test('that falls like 1/ξ gives a rectangle, away from its jumps', () => {
    const b = (xi: number) => -Math.sin(2 * Math.hypot(xi, 0.5)) / (2 * Math.hypot(xi, 0.5));
    const rectangle = (t: number) => (Math.abs(t) < 1 ? 0.5 : 0);
    expectExact(inverse({ b }, { window: [-2, 2], samples: 16, tolerance: 1e-6 }), rectangle, 1e-6);
  });

  test('may be a formula', () => {
    expectExact(inverse({ kappa: -1, b: 'sinh(pi)*sech(pi*xi)' }, GRID), sech(1));
  });

  test('that is zero gives zeros', () => {
    const { q, errorEstimate, warnings } = inverse({ b: () => 0 }, GRID);
    expect([...q.re, ...q.im, errorEstimate].every((x) => x === 0)).toBe(true);
    expect(warnings).toEqual([]);
  });
});

describe('samples', () => {
  const b = sechB(0.3);
  const from = (xi: number[]) => inverse({ xi, b: valuesAt(xi, b) }, GRID);

  test('may fall, or be unevenly spaced', () => {
    expectExact(from(evenly(9, -9, 500)), sech(0.3));
    expectExact(from(evenly(-1, 1, 1500).map((u) => 5 * u + 4 * u ** 3)), sech(0.3));
  });

  test('at rounded places count as evenly spaced', () => {
    const xi = evenly(-9.1234, 9.1234, 700);
    const printed = xi.map((x) => Number(x.toPrecision(6)));
    expectExact(inverse({ xi: printed, b: valuesAt(xi, b) }, GRID), sech(0.3));
  });

  test('too far apart, or over too narrow a range, get a warning and an estimate that holds', () => {
    expectWarned(from(evenly(-8, 8, 101)), sech(0.3), 'undersampled');
    expectWarned(from(evenly(-2, 2, 400)), sech(0.3), 'not-decayed');
  });

  test('are left as they were', () => {
    const xi = evenly(-9, 9, 500);
    const reflection = valuesAt(xi, b);
    inverse({ xi, reflection, boundStates: sechStates(1) }, GRID);
    expect(reflection).toEqual(valuesAt(xi, b));
  });

  test('of b in time give a signal on half their window, whose b they are', () => {
    const shape = (tau: number) => 0.3 * Math.exp(-tau * tau);
    const signal = inverse({
      bInTime: signalFromFunction(shape, { window: [-6, 6], samples: 96 }),
    });
    expect([signal.t0, signal.dt, signal.warnings]).toEqual([-3 + 1 / 32, 1 / 16, []]);
    const { xi, b } = forward(signal, { xi: [0, 1, 2.5] }).continuous;
    xi.forEach((x, k) => {
      const exact = 0.3 * Math.sqrt(Math.PI) * Math.exp((-x * x) / 4);
      expect(Math.hypot(b.re[k] - exact, b.im[k])).toBeLessThan(1e-8);
    });
  });
});

describe('the grid', () => {
  const spectrum = { b: sechB(2.2), boundStates: sechStates(2.2) };

  test.each([
    [[-1e6, 1e6], 1],
    [[-300, 300], 41],
    [[0, 1e-9], 100],
    [[-0.3, 0.2], 5000],
    [[8, 12], 50],
  ] as const)('may be %j with %d samples', (window, samples) => {
    expectExact(inverse(spectrum, { window, samples }), sech(2.2));
  });

  test('by default holds and resolves the signal, so that forward finds its spectrum again', () => {
    const { boundStates, warnings } = forward(inverse(spectrum), { tolerance: 1e-7 });
    expect(warnings).toEqual([]);
    expect(boundStates.map(({ lambda }) => lambda.im.toFixed(7))).toEqual([
      '1.7000000',
      '0.7000000',
    ]);
  });

  test('by default does not step over a narrow soliton on a wide one', () => {
    const states = [50, 0.5].map((im) => ({ lambda: { re: 0, im }, norming: { re: 1, im: 0 } }));
    const { q, dt } = inverse({ boundStates: states });
    expect(q.re.reduce((sum, x, n) => sum + (x * x + q.im[n] ** 2) * dt, 0)).toBeCloseTo(202, 6);
  });

  test('that misses the signal gets a warning', () => {
    const { warnings } = inverse({ b: sechB(0.3) }, { window: [100, 120], samples: 8 });
    expect(warnings[0].message).toMatch(/miss the signal/);
  });
});

describe('a round trip', () => {
  const bell = (t: number) => 2 * Math.exp(-t * t);
  const spectrumOf = (q: (t: number) => number, options = {}) =>
    forward(signalFromFunction(q, { window: [-32, 32], samples: 768 }), options);

  test('gets through a real zero of a', () => {
    expectExact(inverse(spectrumOf(sech(1.5))), sech(1.5));
  });

  test('gets through the resonances between two strong defocusing pulses', () => {
    const q = (t: number) => bell(t - 10) + bell(t + 10);
    expectExact(inverse(spectrumOf(q, { kappa: -1 })), q);
  });

  test('keeps two pulses at the ends of the window in their order', () => {
    const q = (t: number) => 0.3 * bell(t - 26) + 0.1 * bell(t + 26);
    expectExact(inverse(spectrumOf(q)), q);
  });

  test.each(['continuous', 'discrete'])('of only the %s part says what is missing', (only) => {
    expectWarned(inverse(spectrumOf(sech(2.2), { only })), sech(2.2), 'incomplete-spectrum');
  });

  test('of a signal too strong to see into says so', () => {
    expectWarned(inverse(spectrumOf(sech(8), { kappa: -1 })), sech(8), 'ill-conditioned');
  });
});

test('the default method, called as a value, is as accurate as through inverse', () => {
  const method = { ...inverseMethods[0], name: 'copy' };
  const spectrum = { b: sechB(1.2), boundStates: sechStates(1.2) };
  expectExact(inverse(spectrum, { ...GRID, method }), sech(1.2));
});

test('a throw from onProgress ends the call, and the next one is unharmed', () => {
  const onProgress = ({ stage }: { stage: string }) => {
    if (stage === 'peeling') throw new Error('stop');
  };
  expect(() => inverse({ b: sechB(0.3) }, { onProgress })).toThrow('stop');
  expectExact(inverse({ b: sechB(0.3) }), sech(0.3));
});
