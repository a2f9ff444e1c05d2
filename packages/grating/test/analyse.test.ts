import type { Complex } from '@nft/core';
import { cis, complex, distance, div, scale, sub } from '@nft/core/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../core/test/refusal.js';
import { analyseGrating, type GratingResponse } from '../src/index.js';
import {
  C,
  couple,
  detuning,
  FIBRE,
  power,
  reflect,
  sliced,
  wavelengthOf,
} from './transfer-matrix.js';

const L = 0.01;
const TRIP = (2 * FIBRE.neff * L) / C;
const span = (half: number, count: number) => ({
  from: FIBRE.bragg - half,
  to: FIBRE.bragg + half,
  count,
});
const amplitude = ({ reflectance, phase }: GratingResponse, n: number) =>
  scale(cis(phase[n]), Math.sqrt(reflectance[n]));

/** T and the group delay over the round trip, for s = κL and x = δL. */
function uniform(s: number, x: number) {
  const square = s * s - x * x;
  const g = Math.sqrt(Math.abs(square));
  const [sinc, cos] =
    square > 0 ? [Math.sinh(g) / g, Math.cosh(g)] : [Math.sin(g) / g, Math.cos(g)];
  const T = 1 / (1 + (s * sinc) ** 2);
  return { T, delay: (T * (s * s * sinc * cos - x * x)) / square / 2 };
}

describe('a uniform grating', () => {
  const atBragg = (strength: number) =>
    analyseGrating({ length: L, coupling: strength / L }, { ...FIBRE, wavelengths: [1550e-9] });

  test('has R = tanh² κL and T = sech² κL at its Bragg wavelength, however strong', () => {
    expect(atBragg(2).reflectance[0]).toBeCloseTo(0.9293491751468356, 14);
    expect(atBragg(20).transmittance[0] * Math.cosh(20) ** 2).toBeCloseTo(1, 12);
    expect(atBragg(800).transmittanceDb[0]).toBeCloseTo((-20 * (800 - Math.LN2)) / Math.LN10, 9);
    expect(atBragg(800).reflectance[0]).toBe(1);
    expect(atBragg(1e-9).reflectance[0] / 1e-18).toBeCloseTo(1, 12);
  });

  test.each([
    [2, 1e-9],
    [20, 2e-9],
    [800, 60e-9],
  ])('has the side lobes and the delay of its closed form for κL = %d', (s, half) => {
    const found = analyseGrating(
      { length: L, coupling: s / L },
      { ...FIBRE, wavelengths: span(half, 201) },
    );
    expect(found.warnings).toEqual([]);
    found.wavelength.forEach((wavelength, n) => {
      const x = detuning(wavelength) * L;
      const g = Math.sqrt(s * s - x * x);
      if (g > 300) {
        const decibels = (-20 * (g + Math.log(s / g / 2))) / Math.LN10;
        expect(found.transmittanceDb[n]).toBeCloseTo(decibels, 8);
        expect((found.groupDelay[n] / TRIP) * 2 * g).toBeCloseTo(1, 6);
        return;
      }
      const { T, delay } = uniform(s, x);
      expect(Math.abs(found.transmittance[n] / T - 1)).toBeLessThan(found.errorEstimate);
      expect(Math.abs(found.reflectance[n] + T - 1)).toBeLessThan(found.errorEstimate);
      const miss = Math.abs(found.groupDelay[n] - delay * TRIP);
      expect(miss).toBeLessThan(Math.min(found.groupDelayError[n], 1e-7 * TRIP));
    });
  });

  test('has a finite, continuous delay and dispersion at and beside a zero of its reflection', () => {
    const zero = Math.hypot(2, 3 * Math.PI);
    const places = [0, 1e-10, -1e-7, 1e-5, -1e-3, 0.1, 0.3, 0.5].map((offset) => zero + offset);
    const wavelengths = places.map((x) => wavelengthOf(x / L));
    const found = analyseGrating({ length: L, coupling: 2 / L }, { ...FIBRE, wavelengths });
    expect(found.reflectance[0]).toBeLessThan(1e-20);
    places.forEach((x, n) => {
      const slope = (uniform(2, x + 1e-4).delay - uniform(2, x - 1e-4).delay) / 2e-4;
      const unit = (-TRIP * 2 * Math.PI * FIBRE.neff * L) / wavelengths[n] ** 2;
      expect(found.groupDelay[n] / TRIP).toBeCloseTo(uniform(2, x).delay, 8);
      expect(found.dispersion[n] / unit).toBeCloseTo(slope, 7);
    });
  });

  test('of index modulation Δn has the coupling πΔn/λ', () => {
    const found = analyseGrating({ length: L, indexModulation: 1e-4 }, FIBRE);
    const peak = Math.tanh((Math.PI * 1e-4 * L) / 1550e-9) ** 2;
    expect(Math.max(...found.reflectance)).toBeCloseTo(peak, 5);
    expect(Math.max(found.reflectance[0], found.reflectance[2000])).toBeLessThan(0.05);
  });

  test('of no coupling reflects nothing, and nothing is NaN', () => {
    const found = analyseGrating({ length: L, coupling: 0 }, FIBRE);
    expect(new Set([...found.reflectance, ...found.transmittanceDb])).toEqual(new Set([0]));
    expect([...found.groupDelay, ...found.dispersion].every(Number.isFinite)).toBe(true);
    expect(found.warnings).toEqual([]);
  });
});

describe('a phase-shifted grating', () => {
  const shifted = (strength: number, wavelengths: number[]) =>
    analyseGrating(
      { length: L, coupling: strength / L, phaseShifts: [{ z: L / 2, phase: Math.PI }] },
      { ...FIBRE, wavelengths },
    );

  test('is transparent at its Bragg wavelength, where it stores light for sinh(κL)/κL of a passage', () => {
    const found = shifted(8, [1550e-9]);
    expect(found.transmittance[0]).toBeCloseTo(1, 10);
    expect(found.groupDelay[0] / (TRIP / 2) / (Math.sinh(8) / 8)).toBeCloseTo(1, 8);
  });

  test('warns of a resonance that is narrower than rounding, and is right beside it', () => {
    const found = shifted(60, [1550e-9, 1550.5e-9]);
    expect(found.warnings.map(({ code }) => code)).toEqual(['tolerance-not-reached']);
    const halves = [1, -1].map((sign) => ({ k: complex((sign * 60) / L), length: L / 2 }));
    expect(found.transmittance[1] / reflect(halves, detuning(1550.5e-9)).T).toBeCloseTo(1, 9);
    expect(found.groupDelayError[1]).toBeLessThan(1e-8 * TRIP);
  });

  test('may have its shift anywhere, as a field, in a formula or hidden in a function', () => {
    const [place, phase] = [L / Math.E, 2.1];
    const sections = [
      { k: complex(300), length: place },
      { k: scale(cis(phase), 300), length: L - place },
    ];
    for (const profile of [
      { coupling: 300, phaseShifts: [{ z: place, phase }] },
      { coupling: `300*exp(2.1i*step(z-${place}))` },
      { coupling: (z: number) => sections[z < place ? 0 : 1].k },
    ]) {
      const options = { ...FIBRE, wavelengths: span(0.4e-9, 21) };
      const found = analyseGrating({ length: L, ...profile }, options);
      expect(found.warnings).toEqual([]);
      found.wavelength.forEach((wavelength, n) => {
        const { r } = reflect(sections, detuning(wavelength));
        expect(distance(amplitude(found, n), r)).toBeLessThan(1e-11);
      });
    }
  });
});

test.each(['wasm', 'js'] as const)('random layers agree with a matrix product (%s)', (backend) => {
  const part = fc.integer({ min: -500, max: 500 });
  const layers = fc.array(fc.record({ re: part, im: part }), { minLength: 2, maxLength: 12 });
  const property = fc.property(layers, (values) => {
    const sections = values.map((k) => ({ k, length: L / values.length }));
    const profile = {
      z: values.map((_, n) => ((n + 0.5) * L) / values.length),
      coupling: {
        re: Float64Array.from(values, ({ re }) => re),
        im: Float64Array.from(values, ({ im }) => im),
      },
      interpolation: 'step' as const,
    };
    const found = analyseGrating(profile, { ...FIBRE, wavelengths: span(0.7e-9, 6), backend });
    found.wavelength.forEach((wavelength, n) => {
      const [before, here, after] = [-0.01, 0, 0.01].map((step) =>
        reflect(sections, detuning(wavelength) + step),
      );
      expect(distance(amplitude(found, n), here.r)).toBeLessThan(1e-11);
      expect(found.transmittance[n] / here.T).toBeCloseTo(1, 10);
      if (power(here.r) < 1e-4) return;
      const slope = div(sub(after.r, before.r), here.r).im / 0.02;
      expect(found.groupDelay[n] / TRIP).toBeCloseTo(slope / (2 * L), 5);
    });
  });
  fc.assert(property, { seed: 3, numRuns: 15 });
});

describe('an apodised, chirped grating', () => {
  const k = (z: number): Complex =>
    scale(cis(-4e5 * (z - L / 2) ** 2), 600 * Math.sin((Math.PI * z) / L));
  const options = { ...FIBRE, wavelengths: span(0.9e-9, 7) };

  test('is the limit of ever more uniform sections, as a function and as samples', () => {
    const z = Float64Array.from({ length: 500 }, (_, n) => ((n + 0.5) * L) / 500);
    const coupling = { re: z.map((x) => k(x).re), im: z.map((x) => k(x).im) };
    for (const profile of [
      { length: L, coupling: k },
      { z, coupling },
    ]) {
      const found = analyseGrating(profile, options);
      expect(found.warnings).toEqual([]);
      found.wavelength.forEach((wavelength, n) => {
        const [coarse, fine] = [2000, 4000].map(
          (count) => reflect(sliced(k, L, count), detuning(wavelength)).r,
        );
        const limit = sub(scale(fine, 4 / 3), scale(coarse, 1 / 3));
        expect(distance(amplitude(found, n), limit)).toBeLessThan(1e-8);
      });
    }
  });

  test('reflects each wavelength where the period matches it, so a rising period gives dispersion above 0', () => {
    const [length, chirp] = [0.1, 0.05e-6];
    const z = Float64Array.from({ length: 4000 }, (_, n) => ((n + 0.5) * length) / 4000);
    const samples = {
      z,
      indexModulation: z.map((x) => 1e-6 * Math.sin((Math.PI * x) / length) ** 2),
      period: z.map((x) => (FIBRE.bragg + chirp * (x - length / 2)) / (2 * FIBRE.neff)),
    };
    const formula = { length, indexModulation: 1e-6, apodisation: 'raised-cosine', chirp } as const;
    for (const profile of [formula, samples]) {
      const found = analyseGrating(profile, { ...FIBRE, wavelengths: [1549e-9, 1551e-9] });
      const perLength = (2 * FIBRE.neff) / C;
      expect(found.groupDelay[0] / perLength).toBeCloseTo(0.03, 4);
      expect(found.groupDelay[1] / perLength).toBeCloseTo(0.07, 4);
      expect((found.dispersion[0] * chirp) / perLength).toBeCloseTo(1, 2);
    }
  });

  test('in too few samples gets a warning whose error covers the truth', () => {
    const z = Float64Array.from({ length: 40 }, (_, n) => ((n + 0.5) * L) / 40);
    const coupling = { re: z.map((x) => k(x).re), im: z.map((x) => k(x).im) };
    const found = analyseGrating({ z, coupling }, options);
    const truth = analyseGrating({ length: L, coupling: k }, options);
    expect(found.warnings.map(({ code }) => code)).toEqual(['undersampled']);
    truth.reflectance.forEach((R, n) =>
      expect(Math.abs(found.reflectance[n] - R)).toBeLessThan(found.errorEstimate),
    );
  });
});

test('a profile that cannot be followed gets a warning, and rough samples are taken as layers', () => {
  const options = { ...FIBRE, wavelengths: [1550.1e-9] };
  const endless = analyseGrating({ length: L, coupling: (z) => 300 * Math.sin(1 / z) }, options);
  expect(endless.warnings.map(({ code }) => code)).toEqual(['undersampled']);
  const coupling = Array.from({ length: 50 }, (_, n) => 300 * Math.sin(n * n));
  const rough = analyseGrating({ z: coupling.map((_, n) => (n * L) / 50), coupling }, options);
  const layers = coupling.map((k) => ({ k: complex(k), length: L / 50 }));
  expect(rough.warnings.map(({ code }) => code)).toEqual(['undersampled']);
  expect(rough.reflectance[0]).toBeCloseTo(power(reflect(layers, detuning(1550.1e-9)).r), 12);
});

describe('a coupler', () => {
  const modes = { kind: 'coupler', bragg: 1550e-9, neff: 1.45, neff2: 1.44 } as const;

  test('crosses sin² κL of the power, with the mean delay of its two modes', () => {
    const options = { ...modes, wavelengths: span(60e-9, 41) };
    const found = analyseGrating({ length: L, coupling: 1.2 / L }, options);
    expect(found.reflectance[20]).toBeCloseTo(Math.sin(1.2) ** 2, 12);
    found.wavelength.forEach((wavelength, n) => {
      const [u, v] = couple([{ k: complex(120), length: L }], detuning(wavelength, 0.005));
      expect(found.reflectance[n]).toBeCloseTo(power(v), 12);
      expect(found.transmittance[n] / power(u)).toBeCloseTo(1, 11);
      expect((found.groupDelay[n] * C) / L).toBeCloseTo(1.445, 10);
    });
  });

  test('that couples at its start has the delay of the second mode, in its phase too', () => {
    const wavelengths = [1550e-9, 1550.001e-9];
    const found = analyseGrating(
      { length: L, coupling: '100*step(1e-4-z)' },
      { ...modes, wavelengths },
    );
    const delay = (1.44 * L + 0.01 * 0.5e-4) / C;
    const turn = 2 * Math.PI * C * (1 / wavelengths[1] - 1 / wavelengths[0]) * delay;
    expect(found.groupDelay[0] / delay).toBeCloseTo(1, 10);
    expect(distance(cis(found.phase[1] - found.phase[0]), cis(turn))).toBeLessThan(1e-9);
  });
});

test('bad input is refused with its cause', () => {
  const good = { length: L, coupling: 200 };
  const cases: [unknown, unknown, RegExp][] = [
    [good, { neff: 1.45 }, /bragg.*above 0/],
    [good, { ...FIBRE, kind: 'coupler' }, /needs neff2/],
    [good, { ...FIBRE, wavelengths: [1550e-9, -1] }, /wavelength.*not -1/],
    [good, { ...FIBRE, wavelengths: [1e-8] }, /^limit-exceeded.*too far/],
    [null, FIBRE, /A profile is/],
    [{ length: L }, FIBRE, /either a coupling or/],
    [{ ...good, length: 0 }, FIBRE, /length/],
    [{ ...good, apodization: 'sine' }, FIBRE, /no option "apodization"/],
    [{ ...good, coupling: () => NaN }, FIBRE, /At z = .* NaN/],
    [{ ...good, coupling: '1/(z-0.00123)' }, FIBRE, /too strong/],
    [{ ...good, phaseShifts: [{ z: 1, phase: 1 }] }, FIBRE, /outside the grating/],
    [{ z: [0, 1e-3, 3e-3], coupling: [1, 1, 1] }, FIBRE, /even steps/],
    [{ z: [0, 1e-3], coupling: [1] }, FIBRE, /has 1 values, but needs 2/],
    [{ z: [0, 1e-3], indexModulation: [0, 0], period: [534, 534] }, FIBRE, /Check its unit/],
  ];
  for (const [profile, options, message] of cases) {
    expect(refusal(() => analyseGrating(profile as never, options as never))).toMatch(message);
  }
});
