import { complexArray } from '@nft/core';
import { abs, add, at, cis, complex, distance, scale, setAt } from '@nft/core/internal';
import { realisability } from '@nft/inverse';
import { polyKernels, valuesAtMidpoints } from '@nft/poly/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inverseKernels } from '../../src/kernels/select.js';
import { directPair, interpolationTargets, iterativePair } from '../../src/methods/synthesis.js';

function arrayOf(values) {
  const array = complexArray(values.length);
  values.forEach((value, k) => setAt(array, k, typeof value === 'number' ? complex(value) : value));
  return array;
}

/** (A, B) of layers with the ratios r = −κQ*, the last layer first. */
function scatter(ratios, kappa) {
  const n = ratios.re.length;
  const [a, b] = [complexArray(n), complexArray(n)];
  a.re[0] = 1;
  for (let k = n - 1; k >= 0; k--) {
    const [re, im] = [ratios.re[k], ratios.im[k]];
    const c = 1 / Math.sqrt(1 + kappa * (re * re + im * im));
    for (let j = n - 1; j >= 0; j--) {
      const [x, y] = j > 0 ? [b.re[j - 1], b.im[j - 1]] : [0, 0];
      b.re[j] = c * (x + re * a.re[j] - im * a.im[j]);
      b.im[j] = c * (y + re * a.im[j] + im * a.re[j]);
      a.re[j] = c * (a.re[j] - kappa * (re * x + im * y));
      a.im[j] = c * (a.im[j] - kappa * (re * y - im * x));
    }
  }
  return { a, b };
}

const between = (min, max) =>
  fc.noBias(fc.integer({ min: 1000 * min, max: 1000 * max })).map((n) => n / 1000);
const kappas = fc.constantFrom(1, -1);

describe('the test of realisability', () => {
  /** A constant signal of area ∫|q|dt. */
  const rectangle = (area, kappa) => scatter(arrayOf(new Array(200).fill(area / 200)), kappa);

  test('passes any layers of area below π/2, which hold no bound state', () => {
    const ratios = fc.array(fc.tuple(between(0, 1), between(-3, 3)), {
      minLength: 1,
      maxLength: 100,
      size: 'max',
    });
    const property = fc.property(ratios, kappas, (polar, kappa) => {
      const layers = polar.map(([size, angle]) => scale(cis(angle), (1.5 * size) / polar.length));
      const pair = scatter(arrayOf(kappa === 1 ? layers : layers.map((r) => scale(r, 0.6))), kappa);
      expect(realisability(pair, { kappa, tolerance: 1e-12 }).realisable).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('passes a grating that transmits only 1e-10', () => {
    expect(realisability(rectangle(12, -1), { kappa: -1 }).realisable).toBe(true);
  });

  test.each([1.5, 1.6, 5, 11.5])('counts the bound states of a rectangle of area %d', (area) => {
    const states = Math.floor(area / Math.PI + 0.5);
    const { realisable, zerosInDisc, modulusError } = realisability(rectangle(area, 1));
    expect({ realisable, zerosInDisc }).toEqual({ realisable: states === 0, zerosInDisc: states });
    expect(modulusError).toBeLessThan(1e-12);
  });

  test.each([
    [1, 0],
    [1 + 1e-6, 1],
  ])('places the zero of 1 + %d e^i w, at the edge of the disc', (slope, zerosInDisc) => {
    const pair = { a: arrayOf([1, scale(cis(1), slope)]), b: arrayOf([0]) };
    expect(realisability(pair).zerosInDisc).toBe(zerosInDisc);
  });

  test('measures a wrong modulus and a wrong phase', () => {
    const heavy = realisability({ a: arrayOf([0.6]), b: arrayOf([0, 0.9]) });
    expect(heavy).toMatchObject({ realisable: false, modulusError: expect.closeTo(0.17, 12) });
    const turned = realisability({ a: arrayOf([cis(-0.3)]), b: arrayOf([0]) }, { backend: 'js' });
    expect(turned).toMatchObject({ realisable: false, phaseError: expect.closeTo(0.3, 12) });
    expect(realisability(rectangle(1, 1), { kappa: -1 }).realisable).toBe(false);
    expect(realisability({ a: arrayOf([0]), b: arrayOf([1]) }).realisable).toBe(false);
    expect(realisability({ a: arrayOf([1e308, 1e308]), b: arrayOf([0]) }).realisable).toBe(false);
  });

  test('refuses what is no pair', () => {
    const one = arrayOf([1]);
    expect(() => realisability(undefined)).toThrow(/a must be \{ re, im \}/);
    expect(() => realisability({ a: one, b: arrayOf([NaN]) })).toThrow(/Entry 0 of b is NaN/);
    expect(() => realisability({ a: one, b: one }, { kappa: 0 })).toThrow(/kappa must be/);
  });
});

describe('synthesised pairs', () => {
  const bump = fc.record({ centre: between(-2, 2), delay: between(-3, 3), phase: between(-3, 3) });

  /** Random reflections of peak below 0.6, on any number of layers, which may be too few for them. */
  const problems = (counts) =>
    fc
      .tuple(fc.array(bump, { minLength: 1, maxLength: 4 }), kappas, counts)
      .map(([bumps, kappa, count]) => {
        const valueAt = (xi) =>
          bumps
            .map(({ centre, delay, phase }) =>
              scale(cis(phase - 2 * xi * delay), Math.exp(-((xi - centre) ** 2))),
            )
            .reduce((sum, term) => add(sum, scale(term, 0.6 / bumps.length)), complex(0));
        const problem = { kappa, reflection: (xi) => arrayOf(Array.from(xi, valueAt)) };
        const grid = { t0: -0.1 * count, dt: 0.2, count };
        return interpolationTargets('synthesis', problem, { grid, last: count - 1, count });
      });
  const anyCount = fc.integer({ min: 1, max: 300 });

  test('every iterative pair is realisable: the layers peeled from it scatter into it again', () => {
    const property = fc.property(problems(anyCount), (targets) => {
      const { kappa } = targets;
      const pair = iterativePair(targets);
      expect(realisability(pair, { kappa, tolerance: 1e-11 }).realisable).toBe(true);
      const again = scatter(inverseKernels().peelFast(pair, kappa), kappa);
      for (const name of ['a', 'b']) {
        const gaps = pair[name].re.map((_, k) => distance(at(pair[name], k), at(again[name], k)));
        expect(Math.max(...gaps)).toBeLessThan(1e-11);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('every direct pair is realisable at its nodes', () => {
    const property = fc.property(problems(anyCount), (targets) => {
      const { kappa } = targets;
      const pair = directPair(targets);
      expect(realisability(pair, { kappa })).toMatchObject({ zerosInDisc: 0, phaseError: 0 });
      const [a, b] = [pair.a, pair.b].map((x) => valuesAtMidpoints(x, x.re.length, polyKernels()));
      const sums = a.re.map((_, j) =>
        Math.abs(abs(at(a, j)) ** 2 + kappa * abs(at(b, j)) ** 2 - 1),
      );
      expect(Math.max(...sums)).toBeLessThan(1e-11);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('a direct pair is realisable between them too, once its layers hold the whole signal', () => {
    const property = fc.property(problems(fc.integer({ min: 1000, max: 1100 })), (targets) => {
      expect(realisability(directPair(targets), { kappa: targets.kappa }).realisable).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 10 });
  });
});
