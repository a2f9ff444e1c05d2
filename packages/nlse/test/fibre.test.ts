import { describe, expect, test } from 'vitest';
import { signalFromFunction, type Complex, type ComplexArray, type Signal } from '@nft/core';
import { add, cis, scale } from '@nft/core/internal';
import { forward } from '@nft/forward';
import {
  fibreScales,
  fibreSolitons,
  propagate,
  propagateFibre,
  toNormalised,
  toPhysical,
  type Fibre,
} from '@nft/nlse';

const IS_FULL = process.env.NFT_CONFORMANCE === 'full';

const LOSSLESS = { beta2: -20, gamma: 1.25 };
const LINK = { beta2: -21.7, gamma: 1.3, loss: 0.2, span: 80 };
const ALPHA = (0.2 * Math.LN10) / 10;
/** hν at 1550 nm, in pJ. */
const PHOTON = 1.28157797e-7;

/** √P sech((T − arrival)/T₀), `offset` THz above the carrier. */
const sech =
  (power: number, width: number, arrival = 0, offset = 0) =>
  (t: number): Complex =>
    scale(cis(-2 * Math.PI * offset * t), Math.sqrt(power) / Math.cosh((t - arrival) / width));

const sample = (q: (t: number) => number | Complex, half: number, samples: number): Signal =>
  signalFromFunction(q, { window: [-half, half], samples });

const powersOf = ({ re, im }: ComplexArray) => re.map((x, n) => x * x + im[n] * im[n]);
const sum = (values: Iterable<number>) => [...values].reduce((x, y) => x + y);

function gap(found: ComplexArray, expected: ComplexArray): number {
  const errors = expected.re.map((x, n) =>
    Math.hypot(found.re[n] - x, found.im[n] - expected.im[n]),
  );
  return Math.max(...errors) / Math.sqrt(Math.max(...powersOf(expected)));
}

function centreOf({ q, t0, dt }: Signal): number {
  const powers = powersOf(q);
  return sum(powers.map((power, n) => power * (t0 + n * dt))) / sum(powers);
}

function solitonsOf(signal: Signal, fibre: Fibre, time: number) {
  const scales = fibreScales(fibre, { time });
  const { boundStates } = forward(toNormalised(signal, scales), { only: 'discrete' });
  return fibreSolitons(boundStates, scales);
}

describe('units', () => {
  test.each([3, 40])('a soliton is read in W, ps, pJ and THz, on a scale of %d ps', (time) => {
    const [found] = solitonsOf(sample(sech(0.16, 10, -35, 0.004), 300, 512), LOSSLESS, time);
    const expected = {
      ...{ peakPower: 0.16, widthT0: 10, widthFwhm: 17.62747174, energy: 3.2 },
      ...{ frequencyOffset: 0.004, arrivalTime: -35 },
    };
    for (const [name, value] of Object.entries(expected)) {
      expect(Number(found[name as keyof typeof found]) / value).toBeCloseTo(1, 6);
    }
  });

  test('solitons that are apart arrive where their pulses are, and bound ones at their centre', () => {
    const pair = (t: number) => add(sech(0.16, 10, -100)(t), sech(1 / 9, 12, 90)(t));
    const apart = solitonsOf(sample(pair, 400, 512), LOSSLESS, 10);
    // The tails overlap by e^{−16}, which the close eigenvalues magnify.
    expect(apart.map(({ arrivalTime }) => arrivalTime?.toFixed(2))).toEqual(['-100.00', '90.00']);
    const bound = solitonsOf(sample(sech(0.64, 10, 7), 300, 512), LOSSLESS, 10);
    expect(bound.map(({ arrivalTime }) => arrivalTime?.toFixed(5))).toEqual(['7.00000', '7.00000']);
  });

  test('a far-off soliton and one in two polarisations have an arrival time', () => {
    const [lambda, scales] = [{ re: 0, im: 0.5 }, fibreScales(LOSSLESS, { time: 10 })];
    const arrival = (state: object) => fibreSolitons([{ lambda, ...state }], scales)[0].arrivalTime;
    expect(arrival({ norming: null, logNorming: { re: 900, im: 1 } })).toBeCloseTo(9000, 9);
    expect(
      arrival({ norming: [scale(cis(1), 0.6 * Math.E), scale(cis(2), 0.8 * Math.E)] }),
    ).toBeCloseTo(10, 9);
    expect(arrival({ norming: null })).toBeNull();
  });

  test.each([-20, 20])('with β₂ = %d the fibre and the normalised equation agree', (beta2) => {
    const fibre = { beta2, gamma: 1.25 };
    const signal = sample(sech(0.2, 10, 5, 0.004), 400, 512);
    const scales = fibreScales(fibre, { time: 7 });
    const options = { kappa: scales.kappa, distance: 3 / scales.distance };
    const expected = toPhysical(propagate(toNormalised(signal, scales), options), scales);
    expect(gap(propagateFibre(signal, fibre, { distance: 3 }).q, expected.q)).toBeLessThan(2e-8);
  });
});

describe('propagation', () => {
  test('a pulse is delayed by β₂Ω + β₃Ω²/2 in each km', () => {
    const omega = 2 * Math.PI * 0.05;
    const signal = sample((t) => scale(cis(-omega * t), Math.exp((-t * t) / 200)), 200, 256);
    const end = propagateFibre(signal, { beta2: -2, beta3: 4, gamma: 0 }, { distance: 10 });
    // The mean of Ω² over the pulse's spectrum is Ω² + 1/(2T₀²).
    expect(centreOf(end)).toBeCloseTo(10 * (-2 * omega + 2 * (omega ** 2 + 1 / 200)), 6);
  });

  test.each([false, true])(
    'without dispersion each span adds γP·L_eff (averaged: %s)',
    (pathAveraged) => {
      const pulse = sech(0.1, 10);
      const length = (km: number) => -Math.expm1(-ALPHA * km) / ALPHA;
      const phase = 1.3 * (2 * length(80) + length(25));
      const expected = sample((t) => scale(cis(phase * pulse(t).re ** 2), pulse(t).re), 50, 101);
      const end = propagateFibre(
        sample(pulse, 50, 101),
        { ...LINK, beta2: 0 },
        { distance: 185, pathAveraged },
      );
      expect(gap(end.q, expected.q)).toBeLessThan(Math.max(end.errorEstimate, 1e-13));
      expect(end.errorEstimate).toBeLessThan(1e-8);
    },
  );

  test('two polarisations carry a soliton of 9/8 of the power', () => {
    const [first, second] = [0.36, 0.64].map((share) => sample(sech(0.18 * share, 10), 300, 512));
    const end = propagateFibre({ ...first, q2: second.q }, LOSSLESS, { distance: 10 });
    const expected = sample((t) => scale(cis(1), sech(0.18 * 0.64, 10)(t).re), 300, 512);
    expect(gap(end.q2, expected.q)).toBeLessThan(1e-8 / 0.8);
  });

  const soliton = sample(sech(fibreScales(LINK, { time: 50 }).power, 50), 1500, 256);

  test('snapshots see the loss, and the output of an amplifier', () => {
    const snapshots = [200, 0, 30, 80, 79.999, 190];
    const end = propagateFibre(soliton, LINK, { distance: 200, snapshots, tolerance: 1e-6 });
    [0, 0, 30, 0, 79.999, 30].forEach((km, k) => {
      const share = end.snapshots[k].invariants.norm / end.invariants.initial.norm;
      expect(share * Math.exp(ALPHA * km)).toBeCloseTo(1, 5);
    });
    expect(end.warnings).toEqual([]);
  });

  test('a length that is whole spans but for rounding gets no further amplifier', () => {
    const fibre = { beta2: 0, gamma: 0, loss: 10, span: 0.1, noiseFigure: 5 };
    const [exact, rounded] = [0.3, 0.1 + 0.2].map((distance) =>
      propagateFibre(soliton, fibre, { distance }),
    );
    expect(gap(rounded.q, exact.q)).toBeLessThan(1e-13);
  });

  test('a negative distance undoes the link, short span first', () => {
    const there = propagateFibre(soliton, LINK, { distance: 130 });
    const back = propagateFibre(there, LINK, { distance: -130 });
    expect(gap(back.q, soliton.q)).toBeLessThan(4e-8);
  });

  test('the path average errs as the square of the span', () => {
    const errors = [40, 20].map((span) => {
      const fibre = { ...LINK, span };
      const signal = sample(sech(fibreScales(fibre, { time: 50 }).power, 50), 1500, 256);
      const [lumped, averaged] = [false, true].map((pathAveraged) =>
        propagateFibre(signal, fibre, { distance: 320, tolerance: 1e-5, pathAveraged }),
      );
      return gap(lumped.q, averaged.q);
    });
    expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(2, 0);
  });

  test('the tolerance holds at the end of many lossless spans', () => {
    // A noise factor of 1 without loss adds nothing, but keeps the spans apart.
    const fibre = { ...LOSSLESS, span: 7, noiseFigure: 0 };
    const end = propagateFibre(sample(sech(0.16, 10), 300, 384), fibre, {
      distance: 100,
      tolerance: 1e-6,
    });
    const expected = sample((t) => scale(cis(10), sech(0.16, 10)(t).re), 300, 384);
    expect(gap(end.q, expected.q)).toBeLessThan(end.errorEstimate);
    expect(end.errorEstimate).toBeLessThan(1e-6);
    expect(end.warnings).toEqual([]);
  });
});

describe('noise', () => {
  const NOISY = { ...LINK, noiseFigure: 5 };
  const density = (km: number) => ((10 ** 0.5 * Math.exp(ALPHA * km) - 1) * PHOTON) / 2;

  test.each([undefined, 0.125])(
    'each amplifier adds (FG − 1)hν/2 (bandwidth %s)',
    (noiseBandwidth) => {
      const fibre = { ...NOISY, gamma: 0, polarisations: 2, noiseBandwidth } as const;
      const { q, q2 } = propagateFibre(
        sample(() => 0, 4096, 4096),
        fibre,
        { distance: 230 },
      );
      const expected = (2 * density(80) + density(70)) * (noiseBandwidth ?? 0.5);
      // Four standard deviations of a mean of at least 1024 independent powers.
      for (const field of [q, q2 as ComplexArray]) {
        expect(Math.abs(sum(powersOf(field)) / 4096 / expected - 1)).toBeLessThan(4 / 32);
      }
      expect(gap(q, q2 as ComplexArray)).toBeGreaterThan(0.5);
    },
  );

  test('a seed fixes the noise whatever the tolerance, which holds for that noise', () => {
    const signal = sample(sech(0.025, 50), 1200, 199);
    const run = (seed: number, tolerance: number) =>
      propagateFibre(signal, NOISY, { distance: 240, seed, tolerance });
    const [loose, tight] = [run(7, 1e-4), run(7, 1e-7)];
    expect(gap(loose.q, tight.q)).toBeLessThan(loose.errorEstimate + tight.errorEstimate);
    expect([...loose.warnings, ...tight.warnings]).toEqual([]);
    expect(gap(run(8, 1e-4).q, tight.q)).toBeGreaterThan(1e-2);
  });

  test.runIf(IS_FULL)('one amplifier gives a soliton iη the variances N₀η/2 and N₀η/6', () => {
    const fibre = { beta2: -20, gamma: 1.25, loss: 2e7, span: 1e-6, noiseFigure: 5 };
    const scales = fibreScales(fibre, { time: 10 });
    const signal = sample(sech(scales.power, 10), 120, 64);
    const trials = 3000;
    const lambdas = Array.from({ length: trials }, (_, seed) => {
      const noisy = propagateFibre(signal, fibre, { distance: fibre.span, seed, tolerance: 1e-4 });
      const options = { only: 'discrete', tolerance: 1e-5 } as const;
      return forward(toNormalised(noisy, scales), options).boundStates[0].lambda;
    });
    const ratios = [
      sum(lambdas.map(({ im }) => (im - 0.5) ** 2)) / (scales.noiseDensity / 4),
      sum(lambdas.map(({ re }) => re ** 2)) / (scales.noiseDensity / 12),
    ];
    // Three standard deviations of a sample variance.
    for (const ratio of ratios)
      expect(Math.abs(ratio / trials - 1)).toBeLessThan(3 * Math.sqrt(2 / trials));
  });
});

test.each<[object, object, RegExp]>([
  [{ dispersion: 17 }, {}, /both give the dispersion/],
  [{ beta2: undefined }, {}, /needs beta2/],
  [{ gamma: undefined }, {}, /gamma.*must be a finite number/],
  [{ alpha: 0.2 }, {}, /no option "alpha"/],
  [{ loss: -0.2 }, {}, /counts upwards/],
  [{ wavelength: 1.55e-6 }, {}, /in nm/],
  [{ span: 80_000 }, {}, /no amplifier makes up/],
  [{ span: undefined, noiseFigure: 5 }, {}, /belongs to amplifiers/],
  [{ span: undefined }, { pathAveraged: true }, /between amplifiers/],
  [{ noiseFigure: 5 }, { distance: -1 }, /cannot be undone/],
  [{}, { distance: 1e7 }, /above the limit/],
  [{}, { seed: 0.5 }, /whole number/],
  [{}, { kappa: 1 }, /no option "kappa"/],
])('the fibre %o with %o is refused', (change, options, message) => {
  const signal = sample(sech(0.01, 10), 200, 64);
  expect(() => propagateFibre(signal, { ...LINK, ...change }, options)).toThrow(message);
});
