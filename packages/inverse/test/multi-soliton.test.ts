import { NftError, type Complex, type Signal } from '@nft/core';
import { abs, add, at, cis, complex, distance, log, scale } from '@nft/core/internal';
import { inverse, type InverseOptions, type PrescribedBoundState } from '@nft/inverse';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sortedSolitons } from '../src/solitons/solitons.js';
import { exactSolitons } from './exact-darboux.js';

const multiSoliton = (boundStates: PrescribedBoundState[], options: InverseOptions) =>
  inverse({ boundStates }, options);

const sech = (t: number): number => 1 / Math.cosh(t);

/** N sech t has the eigenvalues i(N − ½ − k), with norming constants −1, 1, −1, … */
function sechStates(N: number): { lambda: Complex; norming: Complex }[] {
  return Array.from({ length: N }, (_, k) => ({
    lambda: complex(0, N - 0.5 - k),
    norming: complex(k % 2 === 0 ? -1 : 1),
  }));
}

function errorOverPeak(signal: Signal, exact: (t: number) => Complex): number {
  const values = Array.from(signal.q.re, (_, n) => exact(signal.t0 + n * signal.dt));
  const errors = values.map((value, n) => distance(value, at(signal.q, n)));
  return Math.max(...errors) / Math.max(...values.map(abs));
}

const sampling = { window: [-16, 16], samples: 256 } as const;

describe('closed forms', () => {
  test('no bound states give the zero signal', () => {
    const { q, warnings } = multiSoliton([], sampling);
    expect([...q.re, ...q.im].every((value) => value === 0)).toBe(true);
    expect(warnings).toEqual([]);
  });

  test('one soliton is −2η (b*/|b|) e^{−2iξt} sech(2ηt − ln|b|)', () => {
    const state = { lambda: complex(0.4, 0.8), norming: scale(cis(0.3), Math.E) };
    const signal = multiSoliton([state], sampling);
    const exact = (t: number) => scale(cis(-0.3 - 0.8 * t), -1.6 * sech(1.6 * t - 1));
    expect(errorOverPeak(signal, exact)).toBeLessThanOrEqual(signal.errorEstimate);
    expect(signal.errorEstimate).toBeLessThan(1e-13);
  });

  test.each([1, 2, 5, 16, 32])('%i sech t is built to 1e-12', (N) => {
    const signal = multiSoliton(sechStates(N), sampling);
    expect(errorOverPeak(signal, (t) => complex(N * sech(t)))).toBeLessThan(1e-12);
    expect(signal.warnings).toEqual([]);
  });

  test('solitons whose norming constants overflow appear in their places', () => {
    const states = [
      { lambda: complex(0, 1), logNorming: complex(2000, Math.PI) },
      { lambda: complex(0, 0.5), logNorming: complex(-1000, Math.PI) },
    ];
    // Each is pushed outwards by ln((η₁ + η₂)/(η₁ − η₂)) = ln 3, over 2η.
    const right = multiSoliton(states, { window: [984, 1016], samples: 64 });
    const left = multiSoliton(states, { window: [-1016, -984], samples: 64 });
    const tall = (t: number) => complex(2 * sech(2 * (t - 1000) - Math.log(3)));
    const low = (t: number) => complex(-sech(t + 1000 + Math.log(3)));
    expect(errorOverPeak(right, tall)).toBeLessThanOrEqual(right.errorEstimate);
    expect(errorOverPeak(left, low)).toBeLessThanOrEqual(left.errorEstimate);
    expect([...right.warnings, ...left.warnings]).toEqual([]);
  });

  test('eigenvalues 1e-12 apart give two distant pulses of the right energy', () => {
    const states = [1 + 1e-12, 1].map((eta) => ({ lambda: complex(0, eta), norming: complex(1) }));
    states[1].norming = complex(-1);
    const { q, dt, warnings } = multiSoliton(states, { window: [-32, 32], samples: 1024 });
    const energy = q.re.reduce((sum, re, n) => sum + (re ** 2 + q.im[n] ** 2) * dt, 0);
    expect(Math.abs(energy - 4 * (2 + 1e-12))).toBeLessThan(1e-12);
    // Their places depend on the logarithm of a gap that a double knows to four digits.
    expect(warnings.map(({ code }) => code)).toEqual(['ill-conditioned', 'tolerance-not-reached']);
  });
});

describe('the 32-soliton', () => {
  const states = Array.from({ length: 32 }, (_, n) => ({
    lambda: scale(cis(Math.PI * (1 / 3 + (n % 4) / 9)), 1 + Math.floor(n / 4)),
    norming: cis((Math.PI * n) / 31),
  }));
  const quarters = { window: [-3.125, 2.125], samples: 21 } as const;

  test('has the values of a recursion in 80 digits', () => {
    const { q } = multiSoliton(states, quarters);
    for (const [t, re, im] of [
      [-3, 3.057127563935805, 1.162582589284822],
      [-1, 3.731378686092111, 1.030130306440447],
      [0, 11.94490107683495, 0.8671559620283711],
      [0.25, 0.316208354292196, -8.295989487456941],
      [2, -0.3197550117868236, 2.651299428939024],
    ]) {
      expect(distance(at(q, 4 * (t + 3)), complex(re, im))).toBeLessThan(1e-12);
    }
  });

  test('is the same in any order', () => {
    const expected = multiSoliton(states, quarters);
    const property = fc.property(fc.shuffledSubarray(states, { minLength: 32 }), (shuffled) => {
      expect(multiSoliton(shuffled, quarters)).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

describe('double eigenvalues', () => {
  const double = {
    lambda: complex(1, 1),
    multiplicity: 2,
    norming: complex(0, 0.25),
    normingDerivative: complex(-0.5),
  };

  /** Chekhovskoy et al., "Introducing phase jump tracking", equations (19) and (20). */
  const exact = (t: number): Complex => {
    const above = 4 * (2 * t + 1) * Math.exp(2 * t) - ((2 * t + 3) * Math.exp(-2 * t)) / 4;
    const below = Math.cosh(4 * t + Math.log(16)) + 1 + 8 * (t + 1) ** 2;
    return scale(cis(-2 * t - Math.PI / 2), (4 * above) / below);
  };

  test('one alone matches its closed form', () => {
    const signal = multiSoliton([double], sampling);
    expect(errorOverPeak(signal, exact)).toBeLessThanOrEqual(signal.errorEstimate);
    expect(signal.errorEstimate).toBeLessThan(1e-13);
  });

  test('one that is delayed until b overflows keeps its shape', () => {
    // A delay τ turns b into b e^{−2iλτ}, and so b′/b = 2i into 2i − 2iτ.
    const logNorming = add(log(double.norming), complex(1000, -1000));
    const logNormingDerivative = add(logNorming, log(complex(0, -998)));
    const delayed = { lambda: double.lambda, multiplicity: 2, logNorming, logNormingDerivative };
    const signal = multiSoliton([delayed], { window: [484, 516], samples: 256 });
    expect(errorOverPeak(signal, (t) => exact(t - 500))).toBeLessThanOrEqual(signal.errorEstimate);
    expect(signal.warnings).toEqual([]);
  });

  test('among other solitons, each is the limit of a merging pair', () => {
    const doubles = [
      double,
      { ...double, lambda: complex(-0.3, 0.6), normingDerivative: complex(0) },
    ];
    const simple = [1.4, 0.8, 0.3].map((eta) => ({ lambda: complex(0.2, eta), residue: cis(eta) }));
    const merged = multiSoliton([...doubles, ...simple], sampling);
    const gapError = (gap: number): number => {
      const pairs = doubles.flatMap((state) =>
        [gap, -gap].map((shift) => ({
          lambda: add(state.lambda, complex(shift)),
          norming: add(state.norming, scale(state.normingDerivative, shift)),
        })),
      );
      const { q, t0, dt } = multiSoliton([...pairs, ...simple], sampling);
      return errorOverPeak(merged, (t) => at(q, Math.round((t - t0) / dt)));
    };
    // The signal is even in the gap, so it approaches its limit with order 2.
    expect(gapError(1e-3) / gapError(1e-4)).toBeCloseTo(100, 0);
  });
});

describe('forms of input', () => {
  test('the order does not matter, and the input is left alone', () => {
    const rising = Object.freeze(sechStates(32).reverse());
    expect(multiSoliton(rising, sampling)).toEqual(multiSoliton(sechStates(32), sampling));
  });

  test('norming constants, residues and their logarithms give the same 3 sech t', () => {
    const residues = [complex(0, -30), complex(0, -24), complex(0, -3)];
    const forms: PrescribedBoundState[][] = [
      sechStates(3).map(({ lambda, norming }) => ({
        lambda,
        norming: null,
        logNorming: log(norming),
      })),
      sechStates(3).map(({ lambda }, k) => ({ lambda, residue: residues[k] })),
      sechStates(3).map(({ lambda }, k) => ({
        lambda,
        residue: null,
        logResidue: log(residues[k]),
      })),
      sechStates(3).map((state) => ({ ...state, multiplicity: 1, residue: complex(7) })),
    ];
    for (const states of forms) {
      const signal = multiSoliton(states, sampling);
      expect(errorOverPeak(signal, (t) => complex(3 * sech(t)))).toBeLessThan(1e-14);
    }
  });
});

describe('the error estimate', () => {
  test.each([8, 32, 48, 64])('holds for %i sech t', (N) => {
    const signal = multiSoliton(sechStates(N), { ...sampling, tolerance: 1e-10 });
    const error = errorOverPeak(signal, (t) => complex(N * sech(t)));
    expect(error).toBeLessThanOrEqual(signal.errorEstimate);
    const codes = signal.warnings.map((warning) => warning.code);
    expect(codes).toEqual(signal.errorEstimate > 1e-10 ? ['tolerance-not-reached'] : []);
  });

  test('holds for random spectra, even at a single sample', () => {
    const between = (min: number, max: number) =>
      fc.integer({ min: 0, max: 2 ** 30 }).map((n) => min + ((max - min) * n) / 2 ** 30);
    const state = fc.record({
      lambda: fc.record({ re: between(-1, 1), im: between(0.1, 2) }),
      norming: fc.tuple(between(-3, 3), between(-2, 2)).map(([x, y]) => scale(cis(x), Math.exp(y))),
    });
    const spectrum = fc.uniqueArray(state, {
      minLength: 1,
      maxLength: 60,
      size: 'max',
      selector: ({ lambda }) => lambda.im,
    });
    const property = fc.property(fc.noBias(spectrum), (states) => {
      const signal = multiSoliton(states, { window: [-1, 1], samples: 1 });
      const exact = exactSolitons(sortedSolitons(states), 0);
      expect(errorOverPeak(signal, () => exact)).toBeLessThanOrEqual(signal.errorEstimate);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test('exposes a spectrum that is ill-conditioned in itself', () => {
    const turned = sechStates(64).map(({ lambda, norming }) => ({
      lambda,
      norming: scale(cis((-2 * lambda.im ** 2) / 64), norming.re),
    }));
    expect(multiSoliton(turned, sampling).warnings[0].code).toBe('ill-conditioned');
  });
});

describe('refusals', () => {
  const good = { lambda: complex(0, 1), norming: complex(1) };
  const refusal = (states: unknown, options: unknown = sampling): NftError => {
    try {
      multiSoliton(states as never, options as never);
    } catch (error) {
      if (error instanceof NftError) return error;
      throw error;
    }
    throw new Error('The input was accepted.');
  };

  test.each([
    [[{ ...good, lambda: complex(1, 0) }], /upper half plane/],
    [[good, { ...good, lambda: complex(1, -2) }], /bound state 1 is 1 - 2i/],
    [[{ ...good, lambda: complex(NaN, 1) }], /re: NaN/],
    [[{ ...good, lambda: [0, 1] }], /must be \{ re, im \}/],
    [[{ ...good, norming: complex(0) }], /norming of bound state 0 is 0/],
    [[{ lambda: good.lambda, residue: complex(0) }], /residue of bound state 0 is 0/],
    [[{ ...good, norming: null, residue: null }], /needs one of norming, logNorming, residue/],
    [[good, { ...good, lambda: complex(0, 2) }, good], /0 and 2 have the same eigenvalue/],
    [[{ ...good, multiplicity: 3 }], /multiplicity 3/],
    [[{ ...good, multiplicity: 2 }], /needs one of normingDerivative/],
    [
      [{ lambda: good.lambda, residue: complex(1), multiplicity: 2 }],
      /double eigenvalue, needs one of norming, logNorming\./,
    ],
    [[{ ...good, lambda: complex(1e308, 1) }], /range of a double/],
    [[null], /lambda of bound state 0/],
    [good, /must be an array/],
  ])('a bad spectrum, %#', (states, message) => {
    expect(refusal(states)).toMatchObject({
      code: 'invalid-spectrum',
      message: expect.stringMatching(message),
    });
  });

  test('bad options', () => {
    expect(refusal([good], { ...sampling, window: [1, -1] }).message).toMatch(/backwards/);
    expect(refusal([good], { ...sampling, tolerance: 0 }).code).toBe('invalid-option');
    expect(refusal([good], { ...sampling, sample: 3 }).code).toBe('invalid-option');
  });

  test('work past the limits', () => {
    expect(refusal(sechStates(10_001)).code).toBe('limit-exceeded');
    expect(refusal(sechStates(1000), { ...sampling, samples: 2 ** 20 }).code).toBe(
      'limit-exceeded',
    );
  });
});
