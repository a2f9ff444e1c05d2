import { at, complexArray, distance, div, sub } from '@nft/core/internal';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../core/test/refusal.js';
import {
  analyseGrating,
  designGrating,
  dispersionCompensatorTarget,
  flatTopTarget,
  multichannelTarget,
  type GratingDesign,
  type GratingTarget,
} from '../src/index.js';
import { C, couple, detuning, FIBRE, power, reflect } from './transfer-matrix.js';

const NM = 1e-9;
const centre = FIBRE.bragg;
const codes = ({ warnings }: GratingDesign) => warnings.map(({ code }) => code);
const bell = (x: number) => Math.exp(-((x / 0.2) ** 4));

/** The reflectance is a function of the offset in nm. */
function table(reflectance: (x: number) => number, half = 1, count = 201) {
  const offsets = Array.from({ length: count }, (_, n) => half * ((2 * n) / (count - 1) - 1));
  return { wavelength: offsets.map((x) => centre + x * NM), reflectance: offsets.map(reflectance) };
}

function sectionsOf({ z, coupling, length }: GratingDesign) {
  return Array.from(z, (_, n) => ({ k: at(coupling, n), length: length / z.length }));
}

/** The largest difference from the target at every fifth row, by the textbook's matrices. */
function miss(design: GratingDesign, { wavelength, reflectance }: GratingTarget) {
  const sections = sectionsOf(design);
  const rows = Array.from(wavelength, (_, n) => n).filter((n) => n % 5 === 0);
  return Math.max(
    ...rows.map((n) =>
      Math.abs(power(reflect(sections, detuning(wavelength[n])).r) - reflectance[n]),
    ),
  );
}

function delayAt(design: GratingDesign, wavelength: number) {
  const [before, here, after] = [-0.01, 0, 0.01].map(
    (step) => reflect(sectionsOf(design), detuning(wavelength) + step).r,
  );
  return ((div(sub(after, before), here).im / 0.02) * FIBRE.neff) / C;
}

describe('a reflectance alone', () => {
  const target = table((x) => 0.9 * bell(x));
  const options = { ...FIBRE, length: 0.03 };

  test('is met with a constant delay, and the design says that it assumed so', () => {
    const design = designGrating(target, { ...options, tolerance: 1e-3 });
    expect([design.targetPhase, design.fit.met, design.warnings]).toEqual(['linear', true, []]);
    expect(miss(design, target)).toBeLessThanOrEqual(0.9 * design.errorEstimate + 1e-10);
    expect(delayAt(design, centre + 0.15 * NM) / delayAt(design, centre)).toBeCloseTo(1, 2);
    const again = analyseGrating(design, { ...FIBRE, wavelengths: target.wavelength });
    expect(again).toEqual(design.response);
  });

  test('may come in any order and spacing', () => {
    const offsets = Array.from({ length: 150 }, (_, n) => Math.sinh((((37 * n) % 150) - 75) / 60));
    const uneven = {
      wavelength: offsets.map((x) => centre + x * NM),
      reflectance: offsets.map((x) => 0.9 * bell(x)),
    };
    expect(miss(designGrating(uneven, options), target)).toBeLessThan(0.009);
  });

  test('of a uniform grating, whose zeros are real, gives it back under minimum phase', () => {
    const wavelengths = table(bell, 1.5, 1001).wavelength;
    const found = analyseGrating({ length: 0.01, coupling: 200 }, { ...FIBRE, wavelengths });
    const design = designGrating(found, { ...FIBRE, length: 0.01, phase: 'minimum' });
    expect([design.targetPhase, design.fit.met]).toEqual(['minimum', true]);
    // Gibbs' ripple of so narrow a table is a few per cent in the middle.
    for (const k of design.coupling.re.subarray(100, 400)) expect(k / 200).toBeCloseTo(1, 1);
  });

  test('that reaches 1 is lowered, with a warning, and a weak one is met as well', () => {
    const full = designGrating(table(bell), options);
    expect([codes(full), full.fit.met]).toEqual([['target-lowered'], true]);
    expect(miss(full, table(bell))).toBeLessThan(0.01);
    const weak = table((x) => 1e-8 * bell(x));
    expect(miss(designGrating(weak, options), weak)).toBeLessThan(1e-10);
  });

  test('is met up to the ends of a table that is narrower than the band', () => {
    const ramp = table((x) => 0.5 + x, 0.3, 61);
    const design = designGrating(ramp, options);
    expect(codes(design)).toEqual(['not-decayed']);
    expect(miss(design, ramp)).toBeLessThan(0.008);
  });

  test('that is measured, with loss and noise, is met in its mean', () => {
    let seed = 1;
    const noise = () => ((seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5) * 0.04;
    const measured = table((x) => 1e-3 * (0.9 * bell(x) + noise()), 1, 4001);
    const design = designGrating(measured, { ...options, peak: 0.9, tolerance: 0.02 });
    expect([codes(design), design.fit.met]).toEqual([['noisy-target'], true]);
    expect(miss(design, target)).toBeLessThan(0.02);
  });
});

describe('the response of a known grating', () => {
  const length = 0.02;
  const profile = { length, coupling: 700, apodisation: 'raised-cosine', chirp: 0.04e-6 } as const;
  const wavelengths = table(bell, 1.5, 601).wavelength;
  const { wavelength, reflectance, phase, groupDelay } = analyseGrating(profile, {
    ...FIBRE,
    wavelengths,
  });

  test.each([
    ['its phase', { phase }, 0],
    ['its delay', { groupDelay }, 0],
    ['its delay and that of a lead', { groupDelay: groupDelay.map((t) => t + 5e-9) }, -5e-9],
  ])('gives its index modulation and period back from %s', (_, rest, offset) => {
    const design = designGrating({ wavelength, reflectance, ...rest }, { ...FIBRE, length });
    expect([design.targetPhase, design.warnings]).toEqual(['given', []]);
    expect(Math.abs(design.fit.delayOffset! - offset)).toBeLessThan(1e-12);
    design.z.forEach((z, n) => {
      const envelope = Math.sin((Math.PI * z) / length) ** 2;
      const peak = (700 * centre) / Math.PI;
      expect(Math.abs(design.indexModulation[n] / peak - envelope)).toBeLessThan(0.01);
      if (envelope < 0.5) return;
      const local = centre + profile.chirp * (z - length / 2);
      expect(Math.abs(2 * FIBRE.neff * design.period[n] - local)).toBeLessThan(0.01 * NM);
    });
  });

  test('with zeros gives it back from the delay, which does not show their changes of sign', () => {
    const uniform = analyseGrating({ length: 0.01, coupling: 150 }, { ...FIBRE, wavelengths });
    const design = designGrating({ ...uniform, phase: undefined }, { ...FIBRE, length: 0.01 });
    expect(design.fit.met).toBe(true);
    expect(design.coupling.re[design.z.length / 2] / 150).toBeCloseTo(1, 1);
  });
});

describe('a length that is too short', () => {
  test.each([
    ['a flat top', flatTopTarget({ centre, bandwidth: 0.4 * NM }), 0.002],
    ['a brick wall', table((x) => (Math.abs(x) < 0.25 ? 0.3 : 0), 0.5, 11), 0.02],
  ])('for %s is told, with one that does', (_, target, length) => {
    const design = designGrating(target, { ...FIBRE, length });
    expect([codes(design), design.fit.met]).toEqual([['too-short'], false]);
    expect(design.warnings[0].message).toMatch(/A length of [\d.]+ mm would do/);
    const longer = designGrating(target, { ...FIBRE, length: design.fit.sufficientLength! });
    expect(longer.warnings).toEqual([]);
  });

  test('for a plain cut may do after refining', () => {
    const target = flatTopTarget({ centre, bandwidth: 0.4 * NM, peak: 0.999 });
    const design = designGrating(target, { ...FIBRE, length: 0.03 });
    expect(design.warnings).toEqual([]);
    expect(miss(design, target)).toBeLessThan(0.01);
  });

  test('is not blamed for cells that are too coarse', () => {
    const design = designGrating(
      table((x) => bell(x) / 2, 0.4),
      {
        ...FIBRE,
        length: 0.03,
        samples: 80,
        tolerance: 1e-3,
      },
    );
    expect(codes(design)).toEqual(['tolerance-not-reached']);
  });
});

describe('a ready target', () => {
  test('for a dispersion compensator has the slope that was asked for', () => {
    const target = dispersionCompensatorTarget({ centre, bandwidth: 0.4 * NM, dispersion: -0.5 });
    const design = designGrating(target, { ...FIBRE, length: 0.06 });
    const [blue, red] = [-0.15, 0.15].map((x) => delayAt(design, centre + x * NM));
    expect(design.warnings).toEqual([]);
    expect((red - blue) / (0.3 * NM)).toBeCloseTo(-0.5, 2);
  });

  test('for channels reflects each of them, and needs less coupling than their sum', () => {
    const one = { centre, bandwidth: 0.3 * NM, peak: 0.5 };
    const [single, comb] = [
      flatTopTarget(one),
      multichannelTarget({ ...one, channels: 4, spacing: 0.8 * NM }),
    ].map((target) => designGrating(target, { ...FIBRE, length: 0.025 }));
    for (let n = -4; n <= 4; n++) {
      const { r } = reflect(sectionsOf(comb), detuning(centre + 0.4 * n * NM));
      expect(Math.abs(power(r) - (n % 2 ? 0.5 : 0))).toBeLessThan(0.005);
    }
    expect(Math.max(...comb.indexModulation)).toBeLessThan(3 * Math.max(...single.indexModulation));
  });
});

describe('a coupler', () => {
  const modes = { kind: 'coupler', ...FIBRE, neff2: 1.44 } as const;

  test('may cross all of the power in a flat band', () => {
    const target = flatTopTarget({ centre, bandwidth: 20 * NM, peak: 1 });
    const design = designGrating(target, { ...modes, length: 0.15 });
    expect(design.warnings).toEqual([]);
    for (let n = 0; n < target.wavelength.length; n += 10) {
      const [, v] = couple(sectionsOf(design), detuning(target.wavelength[n], 0.005));
      expect(Math.abs(power(v) - target.reflectance[n])).toBeLessThan(0.01);
    }
    expect(design.period[100] / (centre / 0.01)).toBeCloseTo(1, 6);
  });

  test('that is lopsided and chirped comes back from its response, the right way round', () => {
    const k = (z: number) => {
      const size = 1e4 * z * Math.sin((Math.PI * z) / 0.02) ** 2;
      return { re: size * Math.cos(2e4 * z * z), im: size * Math.sin(2e4 * z * z) };
    };
    const wavelengths = table(bell, 150, 401).wavelength;
    const response = analyseGrating({ length: 0.02, coupling: k }, { ...modes, wavelengths });
    const design = designGrating(response, { ...modes, length: 0.02 });
    design.z.forEach((z, n) => expect(distance(at(design.coupling, n), k(z))).toBeLessThan(1));
  });
});

test('bad input is refused with its cause', () => {
  const good = table((x) => bell(x) / 2);
  const cases: [unknown, object, RegExp][] = [
    [table((x) => 1.2 * bell(x)), {}, /reflectance is 1.2 at 1550 nm/],
    [table((x) => bell(x) - 0.5), {}, /cannot be below 0/],
    [table(() => 0), {}, /reflects nothing/],
    [{ wavelength: [centre, centre], reflectance: [0, 1] }, {}, /two rows for 1550 nm/],
    [{ ...good, phase: [0] }, {}, /phase has 1 values/],
    [{ ...good, reflectance: complexArray(3) }, {}, /must be an array/],
    [good, { band: [1e-6, 1.1e-6] }, /has 0 from 1000 nm to 1100 nm/],
    [good, { bragg: 1e-7 }, /^limit-exceeded/],
    [good, { samples: 10 }, /samples must be from/],
    [good, { phase: 'maximum' }, /linear, minimum/],
    [good, { peak: 90 }, /cannot be above 1/],
  ];
  for (const [target, options, message] of cases) {
    const call = () => designGrating(target as never, { ...FIBRE, length: 0.03, ...options });
    expect(refusal(call)).toMatch(message);
  }
  const crowded = { centre, bandwidth: 0.6 * NM, channels: 4, spacing: 0.8 * NM };
  expect(refusal(() => multichannelTarget(crowded))).toMatch(/overlap/);
});

test('a row that is repeated changes nothing', () => {
  const { wavelength, reflectance } = table((x) => 0.5 * bell(x));
  const again = (values: number[]) => [...values, ...values.slice(90, 110)];
  const options = { ...FIBRE, length: 0.03 };
  const joined = { wavelength: again(wavelength), reflectance: again(reflectance) };
  expect(designGrating(joined, options)).toEqual(
    designGrating({ wavelength, reflectance }, options),
  );
});

test('wavelengths in other units than the Bragg wavelength are refused', () => {
  const target = table((x) => 0.5 * bell(x));
  const wavelength = target.wavelength.map((x) => x / NM);
  const calls = [
    () => designGrating({ ...target, wavelength }, { ...FIBRE, length: 0.01 }),
    () => designGrating(target, { ...FIBRE, bragg: 1550, length: 0.01 }),
    () => analyseGrating({ length: 0.01, coupling: 200 }, { ...FIBRE, wavelengths: [1550] }),
  ];
  for (const call of calls) expect(refusal(call)).toMatch(/15\d\d m.*Check the units/);
});
