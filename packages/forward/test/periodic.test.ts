import { signalFromFunction, type Complex } from '@nft/core';
import {
  abs,
  add,
  at,
  cis,
  complex,
  distance,
  div,
  exp,
  mul,
  scale,
  sqrt,
  sub,
} from '@nft/core/internal';
import { periodic, periodicMethods, seaEnvelope, unstableModes } from '@nft/forward';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../core/test/refusal.js';
import { carrierOf } from '../src/periodic/sea/dispersion.js';

const TURN = 2 * Math.PI;
const sampled = (q, end = TURN, samples = 48) =>
  signalFromFunction(q, { window: [0, end], samples });
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** exp(ℓ[[−iλ, q], [r, iλ]]) by rows. */
function constantMatrix(q: Complex, r: Complex, lambda: Complex, length: number): Complex[] {
  const k = sqrt(sub(mul(q, r), mul(lambda, lambda)));
  const [up, down] = [length, -length].map((t) => exp(scale(k, t)));
  const [cosh, sinh] = [scale(add(up, down), 0.5), div(scale(sub(up, down), 0.5), k)];
  const turn = mul(mul(complex(0, 1), lambda), sinh);
  return [sub(cosh, turn), mul(q, sinh), mul(r, sinh), add(cosh, turn)];
}

describe('the monodromy matrix', () => {
  const lambda = [complex(0.3), complex(-7), complex(-1, 0.5), complex(2, -0.8)];
  test.each([
    ['kdv', complex(2.5), complex(-1), 0],
    ['akns', complex(300, 100), complex(0.002, -0.004), 0],
    ['nlse', complex(0.7, 0.2), complex(-0.7, 0.2), 1.1],
  ] as const)('of a constant is its exponential, for %s', (equation, q, r, phase) => {
    const signal = {
      ...sampled(() => q, 3, 7),
      ...(equation === 'akns' && { r: sampled(() => r, 3, 7).q }),
    };
    const { monodromy, warnings } = periodic(signal, {
      equation,
      phase,
      lambda,
      only: 'monodromy',
    });
    expect(warnings).toEqual([]);
    lambda.forEach((z, n) => {
      const exact = constantMatrix(q, r, z, 3).map((entry, k) =>
        mul(entry, cis(k < 2 ? -phase / 2 : phase / 2)),
      );
      const bound = (monodromy.errorEstimate + 1e-14) * Math.max(1, ...exact.map(abs));
      ['m11', 'm12', 'm21', 'm22'].forEach((name, k) =>
        expect(distance(at(monodromy[name], n), exact[k])).toBeLessThan(bound),
      );
    });
  });

  test('beyond the range of a double is given with a logarithm', () => {
    const result = periodic(
      sampled(() => 100, 10, 4),
      { kappa: -1, lambda: [0, 60], only: 'monodromy' },
    );
    const { discriminant, logScale } = result.monodromy;
    expect(Math.log(discriminant.re[0]) + logScale[0]).toBeCloseTo(1000 - Math.LN2, 8);
    expect(Math.log(discriminant.re[1]) + logScale[1]).toBeCloseTo(800 - Math.LN2, 8);
    expect(codes(result)).toEqual(['out-of-range']);
  });
});

describe('the main spectrum', () => {
  const box = { re: [0.2, 0.8], im: [-0.1, 0.1] } as const;

  test.each([1, -1] as const)(
    'has a gap or spine of 2e-11 at a harmonic of 1e-11, for κ = %i',
    (kappa) => {
      const { main } = periodic(
        sampled((t) => scale(cis(-t), 1e-11)),
        { kappa, box, tolerance: 1e-3, only: 'main' },
      );
      expect(main.map(({ multiplicity }) => multiplicity)).toEqual([1, 1]);
      expect(Math.abs(distance(main[0].lambda, main[1].lambda) - 2e-11)).toBeLessThan(
        2 * main[0].errorEstimate,
      );
      expect(main[0].errorEstimate).toBeLessThan(1e-12);
    },
  );

  test('keeps both ends of a band that is narrower than rounding', () => {
    const soliton = signalFromFunction((t) => 2 / Math.cosh(2 * t), {
      window: [-20, 20],
      samples: 700,
    });
    const result = periodic(soliton, { box: { re: [-0.2, 0.2], im: [0.7, 1.2] }, only: 'main' });
    expect(result.main.map(({ discriminant }) => discriminant).sort()).toEqual([-1, 1]);
    for (const { lambda } of result.main)
      expect(distance(lambda, complex(0, 1))).toBeLessThan(1e-8);
    expect([result.spines.length, codes(result)]).toEqual([1, []]);
  });

  test('includes the roots on the border of the box, even if that is a line', () => {
    const { main } = periodic(
      sampled(() => 1.3, 6),
      { box: { re: [0, 0], im: [0, 1.3] }, only: 'main' },
    );
    expect(main.map(({ multiplicity }) => multiplicity)).toEqual([2, 2, 1]);
  });

  test('keeps its double points when the samples have ten digits', () => {
    const q = (t) =>
      complex(...[Math.cos(t), Math.sin(t)].map((x) => Number((0.3 * x).toFixed(10))));
    const { main } = periodic(sampled(q), { box: { re: [-0.3, 1.4], im: [0, 0] }, only: 'main' });
    expect(main.map(({ multiplicity }) => multiplicity)).toEqual([2, 2, 2]);
  });

  test('of no signal is double at nπ/ℓ, and has no auxiliary points', () => {
    const { main, auxiliary, warnings } = periodic(sampled(() => 0, Math.PI));
    expect(
      main.map(({ lambda, multiplicity }) => [Math.round(1e9 * lambda.re) + 0, multiplicity]),
    ).toEqual([
      [-1e9, 2],
      [0, 2],
      [1e9, 2],
    ]);
    expect([auxiliary, warnings]).toEqual([[], []]);
  });

  test('of a square wave has the double roots of M₁₂ that its symmetry gives', () => {
    const result = periodic(
      sampled((t) => (t < 1 ? 1 : -1), 2, 1024),
      { box: { re: [-101, -100], im: [-1, 1] } },
    );
    const root = -Math.sqrt((32 * Math.PI) ** 2 - 1);
    expect(result.auxiliary.map(({ re }) => re.toFixed(9))).toEqual([
      root.toFixed(9),
      root.toFixed(9),
    ]);
    expect(result.warnings).toEqual([]);
  });

  test('of a quasi-periodic signal is found with the phase that its ends show', () => {
    const signal = sampled((t) => scale(cis(0.3 * t), 0.2), 5, 100);
    const options = { box: { re: [-0.3, 0], im: [0.1, 1] }, only: 'main' } as const;
    expect(periodic(signal, options).warnings[0].message).toMatch(/give the phase 1\.5, or auto/);
    const { main, phase, warnings } = periodic(signal, { ...options, phase: 'auto' });
    expect([phase.toFixed(9), warnings]).toEqual(['1.500000000', []]);
    expect(distance(main[0].lambda, complex(-0.15, 0.2))).toBeLessThan(1e-8);
  });
});

test('a field must end where it starts, but for whole turns of sine-Gordon', () => {
  const options = { box: { re: [-0.1, 0.1], im: [0.4, 0.6] }, only: 'main' } as const;
  const turning = periodic(
    sampled((t) => t),
    { ...options, equation: 'sine-gordon' },
  );
  expect(distance(turning.main[0].lambda, complex(0, 0.5))).toBeLessThan(1e-8);
  expect(turning.warnings).toEqual([]);
  expect(
    codes(
      periodic(
        sampled((t) => t),
        { ...options, equation: 'sinh-gordon' },
      ),
    ),
  ).toEqual(['not-periodic']);
});

test('a few samples of an even signal are not taken for band-limited', () => {
  const [few, many] = [16, 256].map((samples) => {
    const signal = sampled((t) => Math.sin(t / 2), TURN, samples);
    return periodic(signal, { box: { re: [-0.1, 0.1], im: [0.55, 1] }, only: 'main' }).main.at(-1);
  });
  expect(distance(few.lambda, many.lambda)).toBeLessThan(few.errorEstimate + many.errorEstimate);
});

test('the bands of a defocusing plane wave leave out its one gap', () => {
  const options = { kappa: -1, box: { re: [-2, 1], im: [0, 0] }, only: 'main' } as const;
  const { bands, spines } = periodic(
    sampled((t) => scale(cis(t), 0.4)),
    options,
  );
  expect(bands.flatMap(({ from, to }) => [from, to].map((x) => x.toFixed(9)))).toEqual(
    [-2, -0.9, -0.1, 1].map((x) => x.toFixed(9)),
  );
  expect(spines).toEqual([]);
});

test('spines join the main points in pairs, or lead to the real axis, with −1 ≤ Δ ≤ 1', () => {
  const signal = sampled((t) => add(complex(1.2), scale(cis(t + 1), 0.3)));
  const { main, spines } = periodic(signal, { box: { re: [-1.6, 1.6], im: [0, 2] }, only: 'main' });
  const ends = spines.flatMap((spine) => [at(spine, 0), at(spine, spine.re.length - 1)]);
  const byPlace = (points) => points.filter(({ im }) => im > 0).sort((a, b) => a.re - b.re);
  expect(byPlace(ends)).toEqual(byPlace(main.map(({ lambda }) => lambda)));
  const lambda = spines.flatMap((spine) => Array.from(spine.re, (_, n) => at(spine, n)));
  const { discriminant } = periodic(signal, { lambda, only: 'monodromy' }).monodromy;
  expect(
    Math.max(...discriminant.im.map(Math.abs), ...discriminant.re.map((x) => Math.abs(x) - 1)),
  ).toBeLessThan(1e-8);
});

test('an auxiliary spectrum that rounding hides is left out, with a warning', () => {
  const pulse = signalFromFunction((t) => Math.exp(-t * t), { window: [-10, 10], samples: 256 });
  const result = periodic(pulse, { box: { re: [-0.2, 0.2], im: [0, 3] } });
  expect([codes(result), result.checks.count.proved]).toEqual([['ill-conditioned'], true]);
});

test('a method of your own is judged against the default', () => {
  const signal = sampled(() => 0.3);
  const options = { box: { re: [-0.1, 0.5], im: [0, 1] }, only: 'main' } as const;
  const judge = (change) => {
    const locate = (...given) => ({ main: change(periodicMethods[0].locate(...given).main) });
    return periodic(signal, { ...options, method: { name: 'mine', order: 1, source: '', locate } });
  };
  // This takes the real double point just out of the box, to which it still belongs.
  const moved = judge((roots) => roots.map((z) => add(z, complex(0, -1e-3))));
  expect(moved.main.map((p) => [p.multiplicity, p.errorEstimate.toFixed(9)])).toEqual([
    [1, '0.001000000'],
    [2, '0.001000000'],
  ]);
  expect(codes(moved)).toEqual(['tolerance-not-reached']);
  const wrong = judge((roots) => [...roots.slice(2), complex(0.3, 0.9)]);
  expect(wrong.checks.count).toEqual({ expected: 3, found: 2, proved: false });
  expect(wrong.warnings[0].message).toMatch(/misses 2 roots, and gives 1 that/);
  expect(refusal(() => judge(() => [complex(NaN)]))).toMatch(/finite roots/);
});

test.each([
  [{ boxx: 1 }, /no option "boxx"/],
  [{ box: { re: [1, 0], im: [0, 1] } }, /backwards/],
  [{ box: { re: [0, 1] } }, /its im is undefined/],
  [{ box: { re: [-1e9, 1e9], im: [0, 1] } }, /^limit-exceeded.*smaller box/],
  [{ box: { re: [0, 1], im: [1e5, 1e5] } }, /^limit-exceeded.*too high/],
  [{ lambda: [1e12], only: 'monodromy' }, /^limit-exceeded.*too far out/],
  [{ lambda: [{ re: 1 }] }, /lambda\[0\] must be a finite number/],
  [{ only: 'monodromy' }, /needs lambda/],
  [{ equation: 'kdv' }, /^invalid-signal.*real/],
  [{ equation: 'kdv', kappa: -1 }, /no kappa/],
  [{ equation: 'mkdv', phase: 1 }, /no phase/],
  [{ equation: 'akns' }, /needs r/],
  [{ equation: 'manakov' }, /one polarisation/],
  [{ equation: 'kdv', method: 'hill' }, /nlse alone/],
])('%j is refused', (options, message) => {
  expect(refusal(() => periodic(sampled(cis), options))).toMatch(message);
});

describe('a record of the sea', () => {
  const omega = TURN * 0.1;
  const k = omega ** 2 / 9.80665;
  const modesOf = (envelope) =>
    unstableModes(periodic(envelope, { kappa: envelope.kappa, only: 'main' }), envelope);

  test('has as many unstable modes as Benjamin and Feir give a Stokes wave', () => {
    const envelope = seaEnvelope(sampled((t) => 5 + 1.5 * Math.cos(omega * t + 1), 400, 500));
    expect(envelope.sea).toMatchObject({ carrier: 0.1, samplesDropped: 0 });
    expect(modesOf(envelope)).toHaveLength(
      Math.floor((Math.SQRT2 * k * 1.5 * omega) / (TURN / 400)),
    );
  });

  test('gives an envelope soliton its amplitude and frequency', () => {
    const rate = (k * omega * 0.8) / Math.SQRT2;
    const group = (t) => (0.8 * Math.cos(TURN * 0.105 * t)) / Math.cosh(rate * (t - 700));
    const [mode, ...others] = modesOf(seaEnvelope(sampled(group, 1400, 1400), { carrier: 0.1 }));
    // The band cuts the soliton's spectrum where it has fallen to e^−31, and the window its tails at e^−10.
    expect(mode.amplitude).toBeCloseTo(0.8, 4);
    expect(mode.frequency).toBeCloseTo(0.105, 6);
    expect(others).toEqual([]);
  });

  test('is cut where its ends join', () => {
    const { q, sea } = seaEnvelope(sampled((t) => Math.cos(omega * t), 403.5, 807));
    expect(sea.carrier).toBeCloseTo(0.1, 12);
    q.re.forEach((_, n) => expect(abs(at(q, n)) / sea.scale).toBeCloseTo(1, 9));
  });

  test('follows the dispersion relation, and turns defocusing at kh = 1.363', () => {
    const { wavenumber, groupVelocity, dispersion } = carrierOf(omega, 30);
    const [below, above] = [-1e-4, 1e-4].map((step) => carrierOf(omega + step, 30).wavenumber);
    expect(9.80665 * wavenumber * Math.tanh(30 * wavenumber)).toBeCloseTo(omega ** 2, 14);
    expect(groupVelocity).toBeCloseTo(2e-4 / (above - below), 5);
    expect(dispersion).toBeCloseTo((above - 2 * wavenumber + below) / 2e-8, 6);
    const nonlinearityAt = (kh) => carrierOf(omega, (kh * Math.tanh(kh)) / k).nonlinearity;
    expect([1.362, 1.364].map((kh) => Math.sign(nonlinearityAt(kh)))).toEqual([-1, 1]);
    expect(carrierOf(omega, Infinity).nonlinearity / k ** 3).toBeCloseTo(1, 12);
  });

  test.each([
    [(t) => 100 * Math.cos(omega * t), {}, /in metres/],
    [() => 3, {}, /no waves/],
    [cis, {}, /is real/],
    [Math.cos, { depth: -1 }, /depth must be above 0/],
    [Math.cos, { carrier: 5 }, /does not suit/],
    [Math.cos, { band: [0.3, 0.4] }, /one below and one above/],
  ])('is refused if unfit (%#)', (elevation, options, message) => {
    expect(refusal(() => seaEnvelope(sampled(elevation, 400, 500), options))).toMatch(message);
  });
});

test('Dirichlet roots that a barrier all but joins are as sure as the ends of their narrow gap', () => {
  // The window starts in the middle of a well, whose two halves meet only through the barrier.
  const hump = sampled((t) => 100 * Math.cos(2 * t), Math.PI);
  const box = { re: [-1, 1], im: [1, 10] } as const;
  const spectrum = periodic(hump, { equation: 'kdv', box, tolerance: 1e-10 });
  expect(spectrum.warnings).toEqual([]);
  // The potential is even, so each of them is the end of a band.
  expect(spectrum.secondAuxiliary.length).toBeGreaterThan(1);
  for (const root of spectrum.secondAuxiliary) {
    const gap = Math.min(...spectrum.main.map(({ lambda }) => distance(lambda, root)));
    expect(gap / abs(root)).toBeLessThan(2 * spectrum.auxiliaryErrorEstimate);
  }
});

test.each([1e-14, -1e-14, 1e-12])(
  'a fourfold point that a change of %d splits is not silent',
  (change) => {
    const box = { re: [-0.1, 0.1], im: [-0.1, 0.1] } as const;
    const spectrum = periodic(
      sampled(() => 1 + change, TURN, 16),
      { box, only: 'main' },
    );
    expect(codes(spectrum)).toEqual(['tolerance-not-reached']);
    // The roots of the constant A are ±√(1 − A²).
    const root = sqrt(complex(-2 * change));
    for (const { lambda, errorEstimate } of spectrum.main) {
      const gap = Math.min(distance(lambda, root), distance(lambda, scale(root, -1)));
      expect(gap).toBeLessThan(errorEstimate);
    }
  },
);
