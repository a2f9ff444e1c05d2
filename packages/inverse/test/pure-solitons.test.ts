import { abs, at, cis, complex, distance, scale, timeGrid } from '@nft/core/internal';
import { describe, expect, test } from 'vitest';
import { engineFor } from '../src/engine.js';
import { noiseSource } from '../src/noise.js';
import { pureSolitons } from '../src/solitons/pure-solitons.js';
import { recursion } from '../src/solitons/recursion.js';
import { reflectedPoles } from '../src/solitons/reflected-poles.js';
import { perturbed, sortedSolitons } from '../src/solitons/solitons.js';
import { exactSolitons } from './exact-darboux.js';
import { randomSolitons, sechSolitons, solitonTrain } from './soliton-spectra.js';

const engine = engineFor();
const gridOf = (from, to, samples) => timeGrid({ window: [from, to], samples });
const worst = (q, exact) => Math.max(...q.re.map((_, n) => distance(at(q, n), exact(n))));

describe('many solitons', () => {
  test.each([64, 100, 200])('%i sech t is built to 1e-12, and known to be', (N) => {
    const grid = gridOf(-8, 8, 64);
    const { q, rounding, conditioning } = pureSolitons(sechSolitons(N), grid, 1e-12, engine);
    const error = worst(q, (n) => complex(N / Math.cosh(grid.t0 + n * grid.dt)));
    expect(error).toBeLessThanOrEqual(rounding);
    expect(rounding + conditioning).toBeLessThan(1e-12 * N);
  });

  const inRow = sortedSolitons(
    Array.from({ length: 200 }, (_, k) => ({
      lambda: complex(k / 4 - 25, 0.5),
      norming: cis(k * k),
    })),
  );
  test.each([
    ['random', randomSolitons(200)],
    ['in a row', inRow],
  ])('200 eigenvalues, %s, give the exact value to 1e-12', (_, solitons) => {
    const { q, rounding } = pureSolitons(solitons, gridOf(-4, 4, 8), 1e-12, engine);
    expect(distance(at(q, 4), exactSolitons(solitons, 0.5, 500))).toBeLessThanOrEqual(rounding);
    expect(rounding).toBeLessThan(1e-12 * worst(q, () => complex(0)));
  });

  test.each([0, 77, 199])('pulse %i of a train of 200 is a shifted single soliton', (k) => {
    const solitons = solitonTrain(200, 1 / 2048, 2000).reverse();
    const { lambda, logNorming } = solitons[k];
    // The later ones are taller. Each pushes this one away by ln |(λ + λ′)/(λ − λ′)| over 2η.
    const ratios = solitons.map((other, j) =>
      j === k ? 1 : (lambda.im + other.lambda.im) / (lambda.im - other.lambda.im),
    );
    const shift = ratios.reduce((sum, x, j) => sum + Math.sign(k - j) * Math.log(Math.abs(x)), 0);
    const centre = (logNorming.re + shift) / (2 * lambda.im);
    const grid = gridOf(centre - 8, centre + 8, 32);
    const { q, rounding, conditioning } = pureSolitons(solitons.toReversed(), grid, 1e-8, engine);
    const height = -2 * lambda.im * (-1) ** (199 - k);
    const exact = (n) =>
      scale(cis(-logNorming.im), height / Math.cosh(2 * lambda.im * (n - 15.5) * grid.dt));
    expect(worst(q, exact)).toBeLessThanOrEqual(rounding + conditioning);
    expect(rounding + conditioning).toBeLessThan(2e-8);
  });

  test('a dense train of 40 has its exact values, which the recursion alone loses', () => {
    const solitons = solitonTrain(40, 1 / 512, 4);
    const grid = gridOf(-96, 96, 6);
    const exact = Array.from({ length: 6 }, (_, n) => exactSolitons(solitons, 32 * n - 80, 1200));
    const { q, rounding } = pureSolitons(solitons, grid, 1e-10, engine);
    expect(worst(q, (n) => exact[n])).toBeLessThanOrEqual(rounding);
    expect(rounding).toBeLessThan(1e-10);
  });
});

test.each(['wasm', 'js'])('on %s, every route gives the exact values', (backend) => {
  const own = engineFor(backend);
  const times = Float64Array.of(-9, -1.5, 0, 0.25, 7);
  const recursions = [recursion('double', own), recursion('double-double', own)];
  for (const [solitons, routes] of [
    [randomSolitons(11), [...recursions, reflectedPoles(own)]],
    [randomSolitons(5, noiseSource(), 2), recursions],
  ]) {
    const exact = Array.from(times, (t) => exactSolitons(solitons, t));
    for (const route of routes) {
      expect(worst(route.signal(solitons, times, {}).q, (n) => exact[n])).toBeLessThan(1e-12);
    }
  }
});

test('far tails keep their relative accuracy, and end in zeros', () => {
  const grid = gridOf(500, 508, 8);
  const { q, rounding } = pureSolitons(sechSolitons(20), grid, 1e-12, engine);
  expect(worst(q, (n) => complex(20 / Math.cosh(500.5 + n)))).toBeLessThanOrEqual(rounding);
  expect(rounding).toBeLessThan(1e-12 * abs(at(q, 0)));
  const beyond = pureSolitons(sechSolitons(20), gridOf(5000, 5008, 8), 1e-12, engine);
  expect(worst(beyond.q, () => complex(0)) + beyond.rounding).toBe(0);
});

describe('the estimates', () => {
  test('rounding is bounded at every sample of trains, where it comes in spikes', () => {
    const grid = gridOf(-64, 64, 1024);
    const times = new Float64Array(1024).map((_, n) => grid.t0 + n * grid.dt);
    for (let count = 2; count <= 8; count++) {
      for (const gap of [1e-3, 0.03]) {
        const solitons = solitonTrain(count, gap, 5);
        const { q, rounding } = pureSolitons(solitons, grid, 1e-3, engine);
        const better = reflectedPoles(engine).signal(solitons, times, {}).q;
        expect(worst(q, (n) => at(better, n))).toBeLessThanOrEqual(rounding + 1e-12);
      }
    }
  });

  test('the condition bounds what stated errors do, and is of their order', () => {
    const noise = noiseSource();
    const grid = gridOf(-16, 16, 256);
    for (let count = 1; count <= 16; count++) {
      const solitons = randomSolitons(count, noise, 5);
      solitons[count >> 1] = { ...solitons[count >> 1], normingError: 1e-7, lambdaError: 1e-9 };
      const { q, conditioning } = pureSolitons(solitons, grid, 1e-12, engine);
      const moved = pureSolitons(perturbed(solitons, noise), grid, 1e-12, engine).q;
      const change = worst(q, (n) => at(moved, n));
      expect(change).toBeLessThanOrEqual(conditioning);
      expect(change).toBeGreaterThan(conditioning / 100);
    }
  });

  test('an ill-conditioned spectrum is computed well, but said to be so', () => {
    const turned = sechSolitons(32).map((soliton) => ({
      ...soliton,
      logNorming: complex(0, soliton.logNorming.im - (2 * soliton.lambda.im ** 2) / 32),
    }));
    const { q, rounding, conditioning } = pureSolitons(turned, gridOf(-1, 1, 64), 1e-12, engine);
    expect(distance(at(q, 32), exactSolitons(turned, 1 / 64))).toBeLessThanOrEqual(rounding);
    expect(rounding).toBeLessThan(1e-12 * 32);
    expect(conditioning).toBeGreaterThan(1e-6);
  });
});

test('progress is reported, and may end the call', () => {
  const stopping = engineFor(undefined, ({ fraction }) => {
    if (fraction > 0.5) throw new Error('Enough.');
  });
  expect(() => pureSolitons(sechSolitons(3), gridOf(-8, 8, 4096), 1e-8, stopping)).toThrow(
    'Enough',
  );
});
