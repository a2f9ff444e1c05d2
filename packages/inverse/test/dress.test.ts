import { extrapolate, signalFromFunction } from '@nft/core';
import { at, cis, complex, complexArray, distance, scale } from '@nft/core/internal';
import { describe, expect, test } from 'vitest';
import { engineFor } from '../src/engine.js';
import { noiseSource } from '../src/noise.js';
import { dress } from '../src/solitons/dress.js';
import { pureSolitons } from '../src/solitons/pure-solitons.js';
import { sortedSolitons } from '../src/solitons/solitons.js';
import { exactDressing } from './exact-darboux.js';
import { randomSolitons, sechSolitons } from './soliton-spectra.js';

const engine = engineFor();
const worst = (q, exact) => Math.max(...q.re.map((_, n) => distance(at(q, n), exact(n))));

/** The errors of A sech t over its peak, from one level, two levels, and so on. */
function sechErrors(amplitude, perUnit, refinements) {
  const solitons = sechSolitons(amplitude);
  // The seed has the same b, which is proportional to sin πA.
  const height = (amplitude - solitons.length) * (-1) ** solitons.length;
  const levels = refinements.map((m) => {
    const step = 1 / (perUnit * m);
    const sampling = { window: [-30 - step / 2, 30 + step / 2], samples: 60 * perUnit * m + 1 };
    const seed = signalFromFunction((t) => height / Math.cosh(t), sampling);
    const nodes = { first: 22 * perUnit * m, stride: (perUnit * m) / 8, count: 129 };
    return { step, values: dress(seed, solitons, nodes, 1e-12, engine).q.re };
  });
  return levels.map((level, j) => {
    const { values } = j === 0 ? level : extrapolate(levels.slice(0, j + 1));
    return Math.max(...values.map((x, n) => Math.abs(x / amplitude - 1 / Math.cosh(n / 8 - 8))));
  });
}

describe('the error is a series in dt²', () => {
  test('each level adds two orders for 2.2 sech t', () => {
    const [coarse, fine] = [8, 16].map((perUnit) => sechErrors(2.2, perUnit, [1, 2, 3]));
    coarse.forEach((error, j) => expect(Math.log2(error / fine[j])).toBeCloseTo(2 * j + 2, 0));
  });

  test.each([
    [4.6, 16, 1e-12],
    [20.3, 32, 1e-11],
  ])('%d sech t is reached from seven levels', (amplitude, perUnit, bound) => {
    expect(sechErrors(amplitude, perUnit, [1, 2, 3, 4, 5, 6, 7]).at(-1)).toBeLessThan(bound);
  });
});

const chirp = (samples, length, size = 0.6) =>
  signalFromFunction((t) => scale(cis(0.7 * t * t), size), { window: [-1, length - 1], samples });

describe.each(['wasm', 'js'])('on %s', (backend) => {
  test('simple and double eigenvalues have their exact values, in and beyond the seed', () => {
    const noise = noiseSource();
    const seed = chirp(40, 5);
    const nodes = { first: -45, stride: 17, count: 8 };
    for (const count of [1, 2, 5, 12]) {
      const solitons = randomSolitons(count, noise, count === 2 ? 0 : 4);
      const exact = Array.from({ length: 8 }, (_, k) =>
        exactDressing(seed, solitons, 17 * k - 45, 400),
      );
      const [plain, wide] = [1, 0].map((allowed) =>
        dress(seed, solitons, nodes, allowed, engineFor(backend)),
      );
      expect(worst(plain.q, (k) => exact[k])).toBeLessThanOrEqual(plain.rounding);
      expect(worst(wide.q, (k) => exact[k])).toBeLessThanOrEqual(wide.rounding);
      expect(wide.rounding).toBeLessThan(1e-13);
    }
  });
});

test('what double-double cannot do shows in the estimate', () => {
  const [seed, solitons] = [chirp(16, 1, 0.3), sechSolitons(40)];
  const { q, rounding } = dress(seed, solitons, { first: 4, stride: 4, count: 2 }, 1e-12, engine);
  const error = worst(q, (k) => exactDressing(seed, solitons, 4 + 4 * k, 500));
  expect(error).toBeLessThanOrEqual(rounding);
  expect(rounding).toBeGreaterThan(1e-12);
});

test('a soliton a billion steps from the seed keeps its shape', () => {
  const seed = chirp(64, 4);
  for (const side of [1, -1]) {
    const first = side * 2 ** 30 - 256;
    const logNorming = complex(2 * (seed.t0 + (first + 256) * seed.dt), 0);
    const solitons = sortedSolitons([{ lambda: complex(0, 1), logNorming }]);
    const { q } = dress(seed, solitons, { first, stride: 1, count: 512 }, 1e-12, engine);
    const energy = q.re.reduce((sum, re, n) => sum + (re ** 2 + q.im[n] ** 2) * seed.dt, 0);
    expect(Math.abs(energy - 4)).toBeLessThan(1e-11);
  }
});

test('a zero seed gives the solitons alone', () => {
  const solitons = randomSolitons(6, noiseSource(), 3);
  const seed = { q: complexArray(100), t0: -3, dt: 1 / 16 };
  const { q } = dress(seed, solitons, { first: -80, stride: 3, count: 90 }, 1e-13, engine);
  const alone = pureSolitons(solitons, { t0: -8, dt: 3 / 16, count: 90 }, 1e-14, engine).q;
  expect(worst(q, (n) => at(alone, n))).toBeLessThan(1e-13);
});

describe('a long, strong seed, whose a₀ underflows', () => {
  const noise = noiseSource();
  const samples = 2 ** 15;
  const seed = signalFromFunction(() => scale(cis(Math.PI * noise()), 3), {
    window: [0, samples / 8],
    samples,
  });
  const solitons = sortedSolitons([{ lambda: complex(0.5, 2), logNorming: complex(8000, 1) }]);
  const everywhere = dress(seed, solitons, { first: 0, stride: 1, count: samples }, 1e-6, engine);

  test('gives the same values in many blocks as in one, and in either precision', () => {
    const some = dress(seed, solitons, { first: 5, stride: 8, count: samples / 8 }, 0, engine);
    const gap = worst(some.q, (k) => at(everywhere.q, 5 + 8 * k));
    expect(gap).toBeLessThanOrEqual(everywhere.rounding + some.rounding);
    expect(everywhere.rounding).toBeLessThan(1e-6);
  });

  test('gains the soliton, which adds up to 2 Im λ', () => {
    const added = worst(everywhere.q, (n) => at(seed.q, n));
    expect(added).toBeGreaterThan(3);
    expect(added).toBeLessThanOrEqual(4 + everywhere.rounding);
  });
});

test('work of more than a few minutes is refused at once', () => {
  const nodes = { first: 0, stride: 1, count: 2 ** 24 };
  expect(() => dress(chirp(8, 1), sechSolitons(200), nodes, 1, engine)).toThrow(/200 solitons at/);
});
