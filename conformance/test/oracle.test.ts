import { signalFromFunction } from '@nft/core';
import { abs, at, complex, distance } from '@nft/core/internal';
import { describe, expect, test } from 'vitest';
import { compare, worstError } from '../src/forward/comparison.js';
import { fromClosedForm } from '../src/forward/expectation.js';
import { chirpedSech, randomBurst, rectangle, runningProduct } from '../src/internal.js';
import { allBoundStates } from '../src/oracle/bound-states.js';
import { collocationEigenvalues } from '../src/oracle/collocation.js';
import { windingNumber } from '../src/oracle/winding.js';

const xi = Float64Array.of(-3, -0.7, 0, 0.4, 2);
const pulse = { amplitude: 3.3, chirp: 1.5, carrier: 1, delay: 0.5, width: 0.9, phase: 2 };
const height = complex(3, -1);

describe('the oracle and the closed forms, which share no formula, agree to rounding', () => {
  test.each([
    ['a focusing sech', chirpedSech(pulse), [-32, 32], 1000],
    ['a defocusing sech', chirpedSech({ ...pulse, kappa: -1 }), [-32, 32], 1024],
    ['a focusing rectangle', rectangle({ height, from: -0.5, to: 2 }), [-0.5, 2], 37],
    ['a defocusing rectangle', rectangle({ height, from: -0.5, to: 2, kappa: -1 }), [-0.5, 2], 64],
  ] as const)('on a and b of %s', (_, form, window, samples) => {
    const signal = signalFromFunction(form.q, { window, samples });
    const continuous = runningProduct(signal, xi, { kappa: form.kappa });
    const comparison = compare({ continuous }, fromClosedForm(form, xi), xi);
    expect(comparison.deviations).toHaveLength(2 * xi.length);
    expect(worstError(comparison)).toBeLessThan(1e-12);
  });

  test('on all eigenvalues, norming constants and residues of a sech', () => {
    const form = chirpedSech(pulse);
    const boundStates = allBoundStates(
      signalFromFunction(form.q, { window: [-32, 32], samples: 768 }),
    );
    const comparison = compare({ boundStates }, form, xi);
    expect(comparison.deviations).toHaveLength(3 * 3);
    expect(worstError(comparison)).toBeLessThan(1e-11);
  });
});

test('collocation converges geometrically in the number of harmonics', () => {
  const form = chirpedSech({ amplitude: 2.2, carrier: 0.6, delay: 0.5, phase: 1 });
  const signal = signalFromFunction(form.q, { window: [-10, 10], samples: 256 });
  const error = (harmonics: number) =>
    distance(collocationEigenvalues(signal, harmonics)[0], form.boundStates[0].lambda);
  // The eigenfunction is analytic for |Im t| < π/2, so its harmonics fall like e^{−πω/2}.
  for (const harmonics of [10, 20, 30]) {
    expect(error(harmonics)).toBeLessThan(10 * Math.exp(-(Math.PI ** 2 * harmonics) / 20));
  }
});

test.each([
  [0.4, 0],
  [1.499, 1],
  [1.501, 2],
  [6.2, 6],
])('a of %d sech t winds %i times', (amplitude, count) => {
  const { q } = chirpedSech({ amplitude, carrier: 1 });
  expect(windingNumber(signalFromFunction(q, { window: [-16, 16], samples: 256 }))).toBe(count);
});

test('a burst depends on its seed alone, has decayed, and stays in twice its band', () => {
  const options = { samples: 512, seed: 5, rms: 1e-3, oversampling: 4 };
  const burst = randomBurst(options);
  expect(randomBurst(options)).toEqual(burst);
  expect(randomBurst({ ...options, seed: 6 }).q).not.toEqual(burst.q);
  expect(abs(at(burst.q, 0)) + abs(at(burst.q, 511))).toBeLessThan(1e-15);
  const { b } = runningProduct(burst, [0, 3.5 * burst.band]);
  expect(abs(at(b, 1)) / abs(at(b, 0))).toBeLessThan(1e-9);
});
