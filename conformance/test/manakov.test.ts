import { runConformance } from '@nft/conformance';
import { signalFromFunction } from '@nft/core';
import { abs, at, cis, complex, distance, mul, scale } from '@nft/core/internal';
import { forward, manakovMethods } from '@nft/forward';
import { inverse } from '@nft/inverse';
import { describe, expect, test } from 'vitest';
import { complexOf, pairOf, problemOf } from '../src/manakov/cases.js';
import darbouxCases from '../src/manakov/cases/darboux.json';
import paprCases from '../src/manakov/cases/papr.json';
import trapezoidCases from '../src/manakov/cases/trapezoid.json';
import { lengthOf } from '../src/manakov/comparison.js';
import { manakovChecks } from '../src/manakov/family.js';
import { sampled } from '../src/manakov/solver.js';

const FULL = process.env.NFT_CONFORMANCE === 'full';
const SLOW = /multi-soliton|two-rectangles/;

const manakov = (signal, options = {}) => forward(signal, { ...options, equation: 'manakov' });
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const sech = (t) => 1 / Math.cosh(t);
const real = (q, q2, window = [-32, 32], samples = 601) =>
  sampled((t) => [complex(q(t)), complex(q2(t))], { window, samples });
const gap = (x, y) => Math.hypot(...x.map((z, i) => distance(z, y[i])));
const pairAt = (pair, n) => pair.map((part) => at(part, n));

describe.each(FULL ? ['wasm', 'js'] : ['wasm'])('on the %s backend', (backend) => {
  describe.each(manakovMethods)('$name', ({ name, order }) => {
    const solver = {
      order,
      solve: (signal, question) => manakov(signal, { ...question, method: name, backend }),
    };
    const runs = FULL && backend === 'wasm' ? 100 : order === null ? 2 : 1;
    const family = { checks: () => manakovChecks(solver, runs) };
    const names = family.checks().map((check) => check.name);
    test.each(names.filter((each) => FULL || !SLOW.test(each)))('%s', (filter) => {
      expect(runConformance(family, solver, { filter }).summary).toBe('1 of 1 checks passed');
    });
    test('gives a and b when it is called by itself', () => {
      const method = manakovMethods.find((own) => own.name === name);
      const signal = real(
        (t) => 0.18 * sech(t),
        (t) => 0.24 * sech(t),
        [-24, 24],
        200,
      );
      const { a, b } = method.scatter(signal, Float64Array.of(0), {
        kappa: 1,
        tolerance: 1e-8,
        backend,
      });
      // At ξ = 0 the kicks of a real pulse commute, and the trapezoidal rule finds its area to rounding.
      const sine = Math.sin(0.3 * Math.PI);
      const exact = [complex(Math.cos(0.3 * Math.PI)), complex(-0.6 * sine), complex(-0.8 * sine)];
      expect(gap(pairAt([a, ...b], 0), exact)).toBeLessThan(1e-8);
    });
  });
});

describe('the default method', () => {
  test('finds that (0.6, 0.8) sech t has the one eigenvalue 0.5i', () => {
    const { boundStates, checks, warnings } = manakov(
      real(
        (t) => 0.6 * sech(t),
        (t) => 0.8 * sech(t),
      ),
    );
    expect([boundStates.length, checks.count.proved, warnings]).toEqual([1, true, []]);
    expect(distance(boundStates[0].lambda, complex(0, 0.5))).toBeLessThan(1e-8);
    expect(gap(boundStates[0].norming, [complex(-0.6), complex(-0.8)])).toBeLessThan(1e-8);
    expect(checks.energy.discrete).toBeCloseTo(checks.energy.signal, 7);
  });

  test('gives the scalar spectrum if one polarisation is dark, with tails that are continued', () => {
    const q = (t) => scale(cis(0.3 * t * t * sech(t)), 1.8 * sech(t));
    const sampling = { window: [-22, 22], samples: 701 };
    const dual = manakov(sampled((t) => [complex(0), q(t)], sampling));
    const { continuous, boundStates, warnings } = forward(signalFromFunction(q, sampling), {
      xi: dual.continuous.xi,
    });
    expect(codes(dual)).toEqual(codes({ warnings }));
    const worst = continuous.xi.reduce(
      (most, _, k) =>
        Math.max(
          most,
          gap(pairAt([dual.continuous.a, ...dual.continuous.b], k), [
            at(continuous.a, k),
            complex(0),
            at(continuous.b, k),
          ]),
        ),
      0,
    );
    expect(worst).toBeLessThan(2e-8);
    expect(dual.boundStates).toHaveLength(boundStates.length);
    boundStates.forEach(({ residue }, k) => {
      expect(gap(dual.boundStates[k].residue, [complex(0), residue]) / abs(residue)).toBeLessThan(
        2e-8,
      );
    });
  });

  test.runIf(FULL)(
    'finds the constants of 12.2 sech t, where the right solutions are nearly parallel',
    () => {
      const signal = real(
        (t) => 0.6 * 12.2 * sech(t),
        (t) => -0.8 * 12.2 * sech(t),
        [-36, 36],
        1500,
      );
      const { boundStates, warnings } = manakov(signal, { only: 'discrete' });
      expect([boundStates.length, warnings]).toEqual([12, []]);
      boundStates.forEach(({ norming, errorEstimate }, k) => {
        const exact = [complex(-0.6 * (-1) ** k), complex(0.8 * (-1) ** k)];
        expect(gap(norming, exact)).toBeLessThan(errorEstimate);
      });
    },
  );

  test.runIf(FULL)(
    'counts equal solitons far apart, and says that their constants cannot be told',
    () => {
      const spectrum = manakov(
        real(
          (t) => sech(t + 20),
          (t) => sech(t - 20),
          [-52, 52],
          900,
        ),
        { only: 'discrete' },
      );
      expect(spectrum.boundStates).toMatchObject([{ multiplicity: 2, norming: null }]);
      expect(codes(spectrum)).toEqual(['unresolved-cluster']);
      expect(codes(inverse(spectrum))).toContain('incomplete-spectrum');
    },
  );

  test('keeps the constant of a far-off soliton as finite logarithms, which invert', () => {
    const signal = real(
      (t) => sech(t - 1000),
      () => 0,
      [968, 1032],
    );
    const spectrum = manakov(signal);
    const [{ norming, logNorming }] = spectrum.boundStates;
    expect([norming, codes(spectrum)]).toEqual([null, ['out-of-range']]);
    expect(logNorming[0].re).toBeCloseTo(1000, 7);
    expect(Number.isFinite(logNorming[1].re)).toBe(true);
    const back = inverse(spectrum);
    expect(back.warnings).toEqual([]);
    expect(gap(pairAt([back.q, back.q2], 300), [complex(1), complex(0)])).toBeLessThan(
      back.errorEstimate,
    );
  });

  test('gives a = 1 and b = 0 for no signal, and relative accuracy for a faint one', () => {
    const dark = manakov(
      real(
        () => 0,
        () => 0,
      ),
      { xi: [0.4] },
    );
    expect(
      gap(pairAt([dark.continuous.a, ...dark.continuous.b], 0), [
        complex(1),
        complex(0),
        complex(0),
      ]),
    ).toBeLessThan(1e-14);
    const { b } = manakov(
      real(
        (t) => 1e-90 * sech(t),
        (t) => 2e-90 * sech(t - 1),
      ),
      { xi: [0] },
    ).continuous;
    expect(gap(pairAt(b, 0), [complex(-1e-90 * Math.PI), complex(-2e-90 * Math.PI)])).toBeLessThan(
      1e-97,
    );
  });

  test('follows the jumps of a rectangle far beyond the band', () => {
    const signal = real(
      () => 0.6,
      () => 0.8,
      [0, 1],
      8,
    );
    const { continuous } = manakov(signal, { xi: [0.5, 1e6], interpolation: 'step' });
    const rate = Math.hypot(1e6, 1);
    const b = scale(cis(-1e6), -Math.sin(rate) / rate);
    expect(continuous.errorEstimate).toBeLessThan(1e-8);
    expect(gap(pairAt(continuous.b, 1), [scale(b, 0.6), scale(b, 0.8)])).toBeLessThan(
      continuous.errorEstimate,
    );
  });

  test('refuses a signal without q2, or with one of another length', () => {
    const { q2, ...scalar } = real(sech, sech);
    expect(() => manakov(scalar)).toThrow(/needs q2/);
    expect(() => manakov({ ...scalar, q2: { re: q2.re.slice(1), im: q2.im.slice(1) } })).toThrow(
      /one time axis/,
    );
  });
});

describe('Gaiarin et al.', () => {
  test.each(trapezoidCases)('the trapezoidal method is their scheme: $id', (data) => {
    const [from, to] = data.signal.window;
    const half = (to - from) / data.intervals / 2;
    const onNodes = { ...data, signal: { ...data.signal, window: [from - half, to + half] } };
    const { signal, points } = problemOf(onNodes, data.intervals + 1);
    const spectrum = manakov(signal, {
      method: 'trapezoidal',
      xi: [points[0].xi],
      only: 'continuous',
    });
    const { a, b } = spectrum.continuous;
    expect(gap(pairAt([a, ...b], 0), [points[0].a, ...points[0].b])).toBeLessThan(1e-12);
    expect(spectrum.warnings.at(-1).message).toMatch(/trapezoidal does not adapt/);
  });

  test.each(darbouxCases)(
    'the Darboux transformation gives $id',
    ({ boundStates, values, energy }) => {
      const after = (z) => ({
        boundStates: boundStates.map((state) => {
          const lambda = complexOf(state.lambda);
          const { re, im } = mul(lambda, lambda);
          const gain = scale(cis(4 * re * z), Math.exp(-4 * im * z));
          return { lambda, norming: pairOf(state.norming).map((part) => mul(part, gain)) };
        }),
      });
      for (const { z, t, q1, q2 } of values) {
        const found = inverse(after(z), { window: [t - 1, t + 1], samples: 1 });
        expect(gap(pairAt([found.q, found.q2], 0), pairOf([q1, q2]))).toBeLessThan(1e-12);
      }
      const whole = inverse(after(0));
      const held = whole.q.re.reduce(
        (sum, _, n) => sum + lengthOf(pairAt([whole.q, whole.q2], n)) ** 2,
        0,
      );
      expect(whole.warnings).toEqual([]);
      expect(held * whole.dt).toBeCloseTo(energy, 7);
    },
  );

  test.each(paprCases)('the worst symbol has the peak power and duration of $id', (data) => {
    const phases = [0, 1, 2, 3].map((k) => cis(Math.PI / 4 + (k * Math.PI) / 2));
    const turns = [cis(data.thetaE === 'pi/4' ? Math.PI / 4 : 0), complex(1)];
    let [peak, duration] = [0, 0];
    // A phase common to one polarisation changes no power, so 16 symbols stand for all 256.
    for (let symbol = 0; symbol < 16; symbol++) {
      const digits = [
        [symbol & 3, symbol >> 2],
        [0, 0],
      ];
      const boundStates = data.eigenvalues.map((lambda, k) => ({
        lambda: complexOf(lambda),
        norming: digits[k].map((digit) => scale(mul(phases[digit], turns[k]), data.radii[k])),
      }));
      const { q, q2, dt } = inverse({ boundStates }, { window: [-24, 24], samples: 4800 });
      let [held, within] = [0, 0];
      for (let n = 0; n < 4800; n++) {
        const power = q.re[n] ** 2 + q.im[n] ** 2 + q2.re[n] ** 2 + q2.im[n] ** 2;
        peak = Math.max(peak, power);
        held += (power * dt) / data.energy;
        if (held > 0.005 && held < 0.995) within += dt;
      }
      duration = Math.max(duration, within);
    }
    // A sample lies within dt/2 of the peak, where the power's curvature is below 8 times its height.
    expect(Math.abs(peak / data.peakPower - 1)).toBeLessThan(1e-4);
    expect(Math.abs(duration - data.duration99)).toBeLessThan(0.02);
    const decibels = 10 * Math.log10((peak * 1000) / 47 / data.energy);
    expect(Math.abs(decibels - Number(data.paprDb.published))).toBeLessThan(0.04);
  });
});
