import { NftError, type Complex } from '@nft/core';
import { abs, at, cis, complex, div, mul, scale } from '@nft/core/internal';
import {
  breatherParameters,
  breatherToSoliton,
  exactSolution,
  maximalFamily,
  propagate,
  type Solution,
  type SolutionOptions,
} from '@nft/nlse';
import { describe, expect, test } from 'vitest';
import { jacobi, quarterPeriod } from '../src/solutions/elliptic.js';
import { errorOf, gap, peak } from './solutions-measures.js';

const TERMS = { alpha: 0.75, gamma: -0.12, delta: -0.13 };
const { cos, cosh, sin, sinh, sqrt, PI } = Math;

/** Ashour's equation (3), with sinh for its sin, and x = 2z. */
function breather(a: number, z: number, t: number): Complex {
  const omega = 2 * sqrt(Math.abs(1 - 2 * a));
  const rate = sqrt(2 * a) * omega;
  const [even, odd, wave] =
    a < 0.5
      ? [cosh(2 * rate * z), sinh(2 * rate * z), cos(omega * t)]
      : [cos(2 * rate * z), -sin(2 * rate * z), cosh(omega * t)];
  const above = complex((1 - 4 * a) * even + sqrt(2 * a) * wave, rate * odd);
  return scale(mul(above, cis(2 * z)), 1 / (sqrt(2 * a) * wave - even));
}

function peregrine(z: number, t: number): Complex {
  const bump = scale(complex(1, 4 * z), 4 / (1 + 4 * t * t + 16 * z * z));
  return mul(complex(1 - bump.re, -bump.im), cis(2 * z));
}

/** The change over one period of the default window. */
function aperiodicity(solution: Solution): number {
  const first = exactSolution(solution, { distance: 0.3, samples: 9 });
  const start = first.t0 + 8.5 * first.dt;
  const window = [start, start + 9 * first.dt] as const;
  return gap(first, exactSolution(solution, { distance: 0.3, samples: 9, window }));
}

describe('closed forms', () => {
  const forms: [Solution, (z: number, t: number) => Complex][] = [
    [
      { name: 'soliton', amplitude: 1.5, velocity: -2, position: 1, phase: 0.5 },
      (z, t) => scale(cis(0.5 - (t - 1) + 1.25 * z), 1.5 / cosh(1.5 * (t - 1 + 2 * z))),
    ],
    [{ name: 'soliton', kappa: -1 }, (z, t) => scale(cis(-2 * z), Math.tanh(t))],
    [
      { name: 'dark-soliton', amplitude: 5, velocity: 6 },
      (z, t) => mul(complex(4 * Math.tanh(4 * (t - 6 * z)), 3), cis(-50 * z)),
    ],
    [{ name: 'akhmediev', frequency: 1.2 }, (z, t) => breather(0.32, z, t)],
    [{ name: 'kuznetsov-ma', a: 25 / 32 }, (z, t) => breather(25 / 32, z, t)],
    [{ name: 'peregrine' }, peregrine],
    [{ name: 'peregrine', amplitude: 1e-9 }, (z, t) => scale(peregrine(1e-18 * z, 1e-9 * t), 1e-9)],
  ];
  test.each(forms)('%j lies within its estimate, at every distance', (solution, exact) => {
    const result = exactSolution(solution, { distance: 0.7, snapshots: [-1.1, 0], samples: 101 });
    expect(result.snapshots.map(({ distance }) => distance)).toEqual([-1.1, 0]);
    for (const one of [result, ...result.snapshots]) {
      expect(errorOf(one, (t) => exact(one.distance, t))).toBeLessThan(result.errorEstimate);
    }
    expect(result.errorEstimate).toBeLessThan(1e-11);
    expect(result.warnings).toEqual([]);
  });

  test('the breathers tend to that of Peregrine', () => {
    const options = { distance: 0.2, window: [-3, 3], samples: 13 } as const;
    for (const result of [
      exactSolution({ name: 'akhmediev', nu: 1 - 1e-14 }, options),
      exactSolution({ name: 'kuznetsov-ma', nu: 1 + 1e-14 }, options),
    ]) {
      expect(errorOf(result, (t) => peregrine(0.2, t))).toBeLessThan(1e-12);
    }
  });

  test('elliptic functions have their values at half the quarter period', () => {
    expect(quarterPeriod(0.5)).toBeCloseTo(1.8540746773013719, 14);
    for (const m of [0, 0.3, 1 - 2 ** -40]) {
      const { sn, cn, dn } = jacobi(m)(quarterPeriod(m) / 2);
      const complement = sqrt(1 - m);
      expect(sn).toBeCloseTo(1 / sqrt(1 + complement), 14);
      expect(cn / sqrt(complement / (1 + complement))).toBeCloseTo(1, 13);
      expect(dn / sqrt(complement)).toBeCloseTo(1, 13);
    }
  });

  test('each parameter of a breather gives the others', () => {
    for (const choice of [{ a: 0.32 }, { nu: 0.8 }, { frequency: 1.2 }, { period: PI / 0.6 }]) {
      const { name, a, period, growthRate } = breatherParameters(choice);
      expect(name).toBe('akhmediev');
      expect([a, period, growthRate]).toEqual(
        [0.32, PI / 0.6, 1.92].map((x) => expect.closeTo(x, 13) as number),
      );
    }
    expect(breatherParameters({ distancePeriod: PI / 1.875 }).a).toBeCloseTo(25 / 32, 14);
    expect(breatherParameters({ a: 0.5 })).toEqual({ name: 'peregrine', a: 0.5, nu: 1, peak: 3 });
    expect(exactSolution({ name: 'akhmediev', amplitude: 3, period: 2 }).period).toBeCloseTo(2, 13);
  });
});

describe("Ashour's examples", () => {
  const seven = [-0.45, -0.35, -0.25, 0, 0.25, 0.35, 0.45].map((re, k) =>
    complex(re, 0.775 + 0.025 * k),
  );
  const three = [complex(-0.3, 0.85), complex(0, 0.9), complex(0.3, 0.95)];
  const fifthOrder = { name: 'maximal-breather', order: 5, nu: 0.98 } as const;
  const onDn = { name: 'maximal-breather', order: 1, m: 0.4, backgroundPeriods: 4 } as const;

  test.each<[number, Solution, number]>([
    [4, { name: 'darboux', eigenvalues: seven }, 11.9],
    [5, fifthOrder, 7.80988855623301],
    [6, { name: 'darboux', seed: 'cn', m: 0.5, eigenvalues: three }, 6.10710678118655],
    [7, { ...onDn, matching: 'paper' }, 2.7177137759232],
    [9, { name: 'breather-to-soliton', nu: 0.9, ...TERMS }, 2.8],
  ])('example %i has its peak', (_, solution, height) => {
    const { q } = exactSolution(solution, { window: [-2, 2], samples: 41 });
    expect(abs(at(q, 20))).toBeCloseTo(height, 12);
    expect(peak(q)).toBe(abs(at(q, 20)));
  });

  test('example 8: the fifth-order breather grows out of its own early field', () => {
    const start = exactSolution(fifthOrder, { distance: -5, samples: 512 });
    const end = propagate(start, { distance: 5 });
    expect(peak(start.q)).toBeLessThan(2);
    expect(gap(end, exactSolution(fifthOrder, { samples: 512 }))).toBeLessThan(1e-8);
  });

  test('example 9: each of three roots gives a modulus that travels unchanged', () => {
    const roots = breatherToSoliton({ nu: 0.9, ...TERMS });
    const expected = [-0.48470623917517586, 0.08572531574389904, 0.745134769585123];
    expect(roots).toHaveLength(3);
    roots.forEach((lambda, root) => {
      expect(lambda.re).toBeCloseTo(expected[root], 14);
      const solution = { name: 'breather-to-soliton', root, ...TERMS } as const;
      // The default window moves with the wave.
      const [early, late] = [0, 1.5].map(
        (distance) => exactSolution(solution, { distance, samples: 201 }).q,
      );
      early.re.forEach((_, n) => expect(abs(at(late, n))).toBeCloseTo(abs(at(early, n)), 11));
      expect(peak(late)).toBeCloseTo(2.8, 11);
    });
  });

  test('conversion finds the roots of equations of lower degree, and a double root', () => {
    const parts = (terms: object): number[] =>
      breatherToSoliton({ nu: 0.5, ...terms }).map(({ re }) => re);
    expect(parts({})).toEqual([]);
    expect(parts({ alpha: 0.5 })).toEqual([0.25]);
    expect(parts({ gamma: -0.1 })).toEqual([]);
    expect(parts({ gamma: 0.5 }).map((v) => 3 * v * v)).toEqual([
      expect.closeTo(1, 14),
      expect.closeTo(1, 14),
    ]);
    expect(parts({ gamma: -1 / 6 })).toEqual([0]);
    expect(parts({ alpha: 0.5, delta: 1e-200 })).toHaveLength(3);
  });

  test.each([
    [
      { nu: 0.98 },
      [0.98, 0.9173875952943772, 0.8022468448052632, 0.6053098380168622, 0.1],
      0.9797958971132712,
      15.787097084991382,
    ],
    [
      { m: 0.4, backgroundPeriods: 4 },
      [0.8588568879615992, 0.7666511899274424],
      0.7963874194896128,
      14.220154971930027,
    ],
    [
      { m: 0.4, backgroundPeriods: 6 },
      [0.8747798305092597, 0.8360158304039245, 0.7666511899274424],
      0.8481942632097587,
      21.33023245789504,
    ],
  ])("the family %j has the paper's eigenvalues", (choice, nus, threshold, period) => {
    const family = maximalFamily({ ...choice, order: nus.length, matching: 'paper' });
    nus.forEach((nu, p) => expect(family.eigenvalues[p].im).toBeCloseTo(nu, 13));
    expect(family.threshold).toBeCloseTo(threshold, 14);
    expect(family.period).toBeCloseTo(period, 12);
  });

  test('default windows are whole periods, which on a dn wave takes the exact matching', () => {
    for (const solution of [
      { name: 'akhmediev' },
      fifthOrder,
      onDn,
      { name: 'maximal-breather', order: 3, m: 0.9 },
      { name: 'darboux', seed: 'cn', m: 0.3 },
      { name: 'darboux', seed: 'plane', eigenvalues: [complex(0, 0.6), complex(0, 0.8)] },
    ] as const) {
      expect(aperiodicity(solution)).toBeLessThan(1e-11);
    }
    const paper = { ...onDn, matching: 'paper' } as const;
    expect(aperiodicity(paper)).toBeGreaterThan(1e-2);
    expect(exactSolution(paper, { samples: 1 }).warnings).toMatchObject([{ code: 'not-periodic' }]);
  });
});

describe('far out and crowded', () => {
  test('far from its centre a breather is its background, without overflow', () => {
    const far = exactSolution({ name: 'kuznetsov-ma' }, { window: [1e6, 2e6], samples: 5 });
    expect(errorOf(far, () => complex(1))).toBeLessThan(1e-14);
    const late = exactSolution({ name: 'akhmediev' }, { distance: 1e4, samples: 5 });
    expect(errorOf(late, () => div(cis(2e4), complex(0, 1)))).toBeLessThan(late.errorEstimate);
    expect([...far.warnings, ...late.warnings]).toEqual([]);
  });

  test.each(['zero', 'plane', 'dn', 'cn'] as const)(
    'the window follows a soliton on %s',
    (seed) => {
      const m = seed.length === 2 ? 0.5 : undefined;
      const solution = { name: 'darboux', seed, m, eigenvalues: [complex(0.4, 3)] } as const;
      const { q, t0, warnings } = exactSolution(solution, { distance: 500 });
      expect(t0).toBeLessThan(-700);
      // A step adds up to 2 Im λ = 6 to a seed of at most 1.
      expect(peak(q)).toBeGreaterThan(4.9);
      expect(warnings).toEqual([]);
    },
  );

  test.each(['zero', 'plane'] as const)('crowded eigenvalues on %s keep their estimate', (seed) => {
    for (const [count, step] of [
      [2, 1e-6],
      [5, 1e-2],
      [12, 1e-4],
      ...(process.env.NFT_CONFORMANCE === 'full'
        ? [
            [30, 1e-2],
            [30, 1e-12],
          ]
        : []),
    ]) {
      const eigenvalues = Array.from({ length: count }, (_, k) =>
        complex(step * sin(k), 0.7 + step * k),
      );
      const result = exactSolution(
        { name: 'darboux', seed, eigenvalues },
        { window: [-1, 1], samples: 1 },
      );
      const height = eigenvalues.reduce((sum, { im }) => sum + 2 * im, seed === 'zero' ? 0 : 1);
      expect(errorOf(result, () => complex(height))).toBeLessThan(result.errorEstimate);
      expect(result.warnings.length).toBe(result.errorEstimate > 1e-8 ? 1 : 0);
    }
  });

  test('close eigenvalues tend to the rogue wave of second order', () => {
    const eigenvalues = [complex(0, 1), complex(0, 1 + 1e-9)];
    const result = exactSolution(
      { name: 'darboux', seed: 'plane', eigenvalues },
      { window: [-4, 4], samples: 21 },
    );
    const exact = (t: number): Complex =>
      complex(
        1 + (3 - 24 * t ** 2 - 16 * t ** 4) / (0.75 + 9 * t ** 2 + 4 * t ** 4 + (16 / 3) * t ** 6),
      );
    expect(errorOf(result, exact)).toBeLessThan(1e-8);
    expect(result.warnings).toEqual([]);
  });

  test('a family of order 12 meets the tolerance, in double-double', () => {
    const result = exactSolution({ name: 'maximal-breather', order: 12 }, { samples: 1 });
    const height = result.eigenvalues.reduce((sum, { im }) => sum + 2 * im, 1);
    expect(errorOf(result, () => complex(height))).toBeLessThan(result.errorEstimate);
    expect(result.warnings).toEqual([]);
  });

  test('a distance at which the phase is lost gets a warning', () => {
    for (const name of ['soliton', 'dark-soliton', 'akhmediev'] as const) {
      const { warnings } = exactSolution({ name }, { distance: 1e17, samples: 4, window: [-1, 1] });
      expect(warnings).toMatchObject([{ code: 'tolerance-not-reached' }]);
    }
  });
});

test.each<[object, RegExp, SolutionOptions?]>([
  [{ name: 'toString' }, /Choose from soliton, dark-soliton/],
  [{ name: 'peregrine', a: 1 }, /no parameter "a"/],
  [{ name: 'peregrine', kappa: -1 }, /no solution for kappa -1/],
  [{ name: 'soliton', kappa: -1, alpha: 1 }, /no parameter "alpha"/],
  [{ name: 'soliton', amplitude: 0 }, /amplitude must be above 0/],
  [{ name: 'dark-soliton', velocity: 2 }, /slower than twice/],
  [{ name: 'akhmediev', a: 0.7 }, /belongs to kuznetsov-ma/],
  [{ name: 'akhmediev', a: 0.3, nu: 0.5 }, /exactly one/],
  [{ name: 'akhmediev', period: 3 }, /periods above π/],
  [{ name: 'akhmediev', period: 1e10 }, /Use peregrine/],
  [{ name: 'darboux' }, /one or more eigenvalues/],
  [{ name: 'darboux', eigenvalues: [complex(0, 1), complex(0, 1)] }, /0 and 1 coincide/],
  [{ name: 'darboux', eigenvalues: [complex(1)] }, /above 0/],
  [{ name: 'darboux', seed: 'dn', m: 1 }, /below 1/],
  [
    { name: 'darboux', seed: 'dn', m: 0.5, eigenvalues: [complex(0, 1)], shifts: [{ t: 1 }] },
    /has no t/,
  ],
  [{ name: 'darboux', seed: 'cn', m: 0.5, eigenvalues: [complex(1e9, 1)] }, /above the limit/],
  [
    { name: 'darboux', seed: 'plane', eigenvalues: [complex(0, 1e200)] },
    /range of a double/,
    { window: [0, 1], samples: 2 },
  ],
  [{ name: 'maximal-breather', order: 5, nu: 0.97 }, /above 0.9797958971/],
  [{ name: 'maximal-breather', order: 3, backgroundPeriods: 3 }, /4 or more/],
  [{ name: 'breather-to-soliton' }, /Give alpha/],
  [{ name: 'breather-to-soliton', alpha: 1, root: 1 }, /root must be one of 0/],
  [{ name: 'soliton' }, /too many/, { snapshots: { from: 0, to: 1, count: 1e6 } }],
])('%j is refused', (solution, message, options) => {
  const call = (): unknown => exactSolution(solution as Solution, options);
  expect(call).toThrow(NftError);
  expect(call).toThrow(message);
});
