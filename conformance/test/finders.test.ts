/** The experiments of the papers that the finders come from. NFT_CONFORMANCE=full runs the long ones too. */
import { signalFromFunction } from '@nft/core';
import { abs, add, cis, complex, distance, exp, scale } from '@nft/core/internal';
import { finderWith, forward } from '@nft/forward';
import { inverse } from '@nft/inverse';
import { describe, expect, test } from 'vitest';
import { expectationOf, problemOf } from '../src/forward/case-problem.js';
import { FORWARD_CASES } from '../src/forward/case.js';
import { gaussianSource } from '../src/signals/random.js';

const FULL = process.env.NFT_CONFORMANCE === 'full';
const long = test.runIf(FULL);

const REFINING = ['phase-jump-tracking', 'contour-integrals', 'polynomial-roots'];
const MATRICES = [
  'central-difference-matrix',
  'ablowitz-ladik-matrix',
  'simplified-ablowitz-ladik-matrix',
  'normalised-ablowitz-ladik-matrix',
  'fourier-matrix',
];

const zerosOf = (finder, signal) =>
  finder.find(signal, { tolerance: 1e-8 }).sort((x, y) => y.lambda.im - x.lambda.im);

/**
 * Runs a finder on a case, and holds it to the case's own eigenvalues: none missing or spurious, the
 * right multiplicities, and errors within the estimates. Returns the worst error of λ.
 */
function solve(finder, id, changes = {}) {
  const data = { ...FORWARD_CASES.find((each) => each.id === id), ...changes };
  const problem = problemOf(data);
  const exact = expectationOf(data, problem).boundStates;
  const { boundStates, warnings } = forward(problem.signal, { finder, only: 'discrete' });
  expect(warnings.map(({ code }) => code)).not.toContain('count-unproved');
  expect(boundStates).toHaveLength(exact.length);
  const errors = exact.map(({ lambda, multiplicity, logNorming }) => {
    const gap = (state) => distance(state.lambda, lambda) / Math.max(1, abs(lambda));
    const state = boundStates.reduce((best, each) => (gap(each) < gap(best) ? each : best));
    expect(state.multiplicity).toBe(multiplicity);
    expect(gap(state)).toBeLessThan(state.lambdaErrorEstimate + 1e-10);
    const norming = exp(logNorming);
    expect(distance(state.norming, norming) / abs(norming)).toBeLessThan(
      state.errorEstimate + 1e-7,
    );
    return gap(state);
  });
  return Math.max(...errors);
}

describe('Chekhovskoy et al.', () => {
  describe.each(REFINING)('%s', (name) => {
    // The error of the fourth-order scheme is of the size (max |q|·dt)⁴.
    const reaches = (id, samples, peak) => {
      expect(solve(name, id, { samples })).toBeLessThan(((peak * 60) / samples) ** 4);
    };
    long('figure 1: 5 sech t', () => reaches('sech-5', 1024, 5));
    long('figure 2: the same with a chirp', () => reaches('sech-5-chirp-5', 1536, 5));
    test('figure 6: a double eigenvalue', () => reaches('double-eigenvalue', 2048, 4));

    test('figure 7: all six eigenvalues of the rectangle, on which the scheme is exact', () => {
      expect(solve(name, 'rect-10')).toBeLessThan(1e-12);
    });

    long('figure 3: the one ill-conditioned eigenvalue at C = 9.7', { timeout: 120_000 }, () => {
      const finder = name === 'polynomial-roots' ? finderWith(name, { samples: 8192 }) : name;
      expect(solve(finder, 'sech-5-chirp-9.7', { samples: 16384 })).toBeLessThan(1e-4);
    });

    long('figure 4: 20 sech t', { timeout: 120_000 }, () => {
      expect(solve(name, 'sech-20', { samples: 4096 })).toBeLessThan(((20 * 60) / 4096) ** 4);
    });

    long('figure 5: 32 solitons', { timeout: 120_000 }, () => {
      expect(solve(name, 'thirty-two-soliton')).toBeLessThan(1e-3);
    });
  });

  test('with too few samples for C = 9.7 the eigenvalue is lost, and that is said', () => {
    const { signal } = problemOf(FORWARD_CASES.find(({ id }) => id === 'sech-5-chirp-9.7'));
    const { warnings } = forward(signal, { finder: 'phase-jump-tracking', only: 'discrete' });
    expect(warnings.map(({ code }) => code)).toContain('count-unproved');
  });
});

describe('Yousefi and Kschischang', () => {
  const PULSES = [
    ['sech-2.7', { window: [-30, 30] }],
    ['rect-2', { window: [-8, 8] }],
    ['four-soliton', { samples: 2048 }],
  ];

  describe.each(PULSES)('figures 1 to 9: %s', (id, changes) => {
    /** Twice the samples leave at most 2^−order of the error, give or take its next term. */
    const converges = (finder, order) => {
      const { samples = 1024 } = changes;
      const [coarse, fine] = [samples, 2 * samples].map((count) =>
        solve(finder, id, { ...changes, samples: count }),
      );
      expect(fine).toBeLessThan(Math.max(1e-9, (1.3 * coarse) / 2 ** order));
    };

    long.each(['crank-nicolson', 'normalised-ablowitz-ladik'])(
      'the search on %s',
      { timeout: 120_000 },
      (scheme) => converges(finderWith('newton-search', { scheme }), 2),
    );

    long.each(MATRICES.slice(0, 4))('%s', { timeout: 120_000 }, (name) => {
      const finder = finderWith(name, { samples: 128 });
      converges(finder, finder.order);
    });
  });

  test.each(MATRICES)('figure 5: %s leaves only 1.5713i of the rectangle', (name) => {
    const signal = signalFromFunction((t) => (Math.abs(t) < 1 ? 2 : 0), {
      window: [-4, 4],
      samples: 512,
    });
    const zeros = zerosOf(finderWith(name, { samples: 64 }), signal);
    expect(zeros).toHaveLength(1);
    // At least first order in |q|·dt.
    expect(distance(zeros[0].lambda, complex(0, 1.5713))).toBeLessThan(2 * signal.dt);
  });

  const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  const single = (height) => (t) => height * sinc(2 * t);
  const pair = (sign) => (t) => 2 * sinc(2 * t - 1) + 2 * sign * sinc(2 * t + 1);
  const dominant = (finder, q, half = 16, lowest = 0.1) =>
    zerosOf(finder, signalFromFunction(q, { window: [-half, half], samples: 1024 }))
      .map(({ lambda }) => lambda)
      .filter(({ im }) => im > lowest);

  // Each λ off the imaginary axis stands for its mirror image too.
  // prettier-ignore
  const LOCI = [
    ['A = 3, before the birth at π', single(3), 16, []],
    ['A = 1.27π', single(1.27 * Math.PI), 16, [[0, 1.4006]]],
    ['A = 4', single(4), 16, [[0, 1.4148]]],
    ['A = 8', single(8), 16, [[0, 5.9498], [2.3618, 0.6476]]],
    ['A = 12', single(12), 16, [[0, 10.0492], [0, 5.5512], [3.0945, 0.9559], [3.115, 0.1829]]],
    ['two in phase', pair(1), 16, [[0, 0.3666]]],
    ['two in antiphase', pair(-1), 16, [[1.3886, 0.3283]]],
    ['sinc(0.137t)', (t) => sinc(0.137 * t), 100, [[0, 0.8684], [0, 0.5797], [0.1055, 0.121]]],
    ['carrier ω = 5', (t) => scale(cis(1 - 5 * t), single(8)(t)), 16, [[0, 5.9498], [2.3618, 0.6476]], 2.5],
  ];
  const holds = (finder, [, q, half, points, shift = 0], error) => {
    const expected = points.flatMap(([re, im]) =>
      (re === 0 ? [0] : [re, -re]).map((x) => complex(x + shift, im)),
    );
    const found = dominant(finder, q, half);
    expect(found).toHaveLength(expected.length);
    for (const z of expected) {
      expect(Math.min(...found.map((each) => distance(each, z)))).toBeLessThan(error);
    }
  };

  test.each(FULL ? LOCI : LOCI.slice(3, 5))(
    'figures 10 to 18, by contour integrals: %s',
    (...locus) => {
      holds(finderWith('contour-integrals', {}), locus, 1e-3);
    },
  );

  // The paper's own two methods. One is of second order; the other feels the wrap, e^{−T·Im λ}.
  long.each(LOCI)('the same by its own methods: %s', { timeout: 120_000 }, (...locus) => {
    holds(finderWith('newton-search', { scheme: 'layer-peeling' }), locus, 2e-2);
    holds(finderWith('fourier-matrix', { samples: 257 }), locus, 1e-2);
  });

  test('figure 16: two eigenvalues of sinc(at) collide at 0.12i near a = 0.133', () => {
    const finder = finderWith('polynomial-roots', {});
    const [before, after] = [0.132, 0.134].map((a) =>
      dominant(finder, (t) => sinc(a * t), 100, 0.06).slice(2),
    );
    expect(before.map(({ re }) => Math.abs(re) < 1e-9)).toEqual([true, true]);
    expect(after.map(({ re }) => Math.abs(re) > 0.01)).toEqual([true, true]);
    for (const [x, y] of [before, after]) expect((x.im + y.im) / 2).toBeCloseTo(0.12, 2);
  });

  long('figure 14: a quadratic chirp lifts the eigenvalue of 4 sinc 2t, and then sinks it', () => {
    const heights = [0.5, 3, 15, 50].map((rate) => {
      const q = (t) => scale(cis(rate * t * t), single(4)(t));
      const signal = signalFromFunction(q, { window: [-4, 4], samples: 4096 });
      return zerosOf(finderWith('phase-jump-tracking', {}), signal)[0]?.lambda.im ?? 0;
    });
    expect(heights[1]).toBeGreaterThan(heights[0]);
    expect(heights[2]).toBeLessThan(heights[0]);
    expect(heights[3]).toBeLessThan(0.02);
  });

  long('figure 19: two pulses 4 sinc 2t that move apart', () => {
    const at = (delay) =>
      dominant(
        finderWith('contour-integrals', {}),
        (t) => single(4)(t + delay) + single(4)(t - delay),
      );
    expect(at(0.2)[0].im).toBeCloseTo(4.27, 2);
    expect(Math.abs(at(0.4)[0].im - 2.12)).toBeLessThan(0.01);
    // The second and third collide on the imaginary axis at 1.05.
    expect(Math.abs(at(1)[1].re)).toBeGreaterThan(0.1);
    expect(Math.abs(at(1.1)[1].re)).toBeLessThan(1e-9);
  });

  long.each([1, 2, 3])('figure 20: a random train of 16, seed %i', { timeout: 120_000 }, (seed) => {
    const symbols = Array.from({ length: 16 }, gaussianSource(seed));
    const q = (t) => symbols.map((s, k) => scale(s, 2 * sinc(2 * t + 7.5 - k))).reduce(add);
    const signal = signalFromFunction(q, { window: [-16, 16], samples: 1024 });
    const known = forward(signal, { only: 'discrete' }).boundStates.filter(
      (s) => s.lambda.im > 0.1,
    );
    const found = dominant(finderWith('fourier-matrix', { samples: 257 }), q, 16, 0);
    expect(known.length).toBeGreaterThan(0);
    for (const { lambda } of known) {
      const wrap = Math.exp(-32 * lambda.im);
      expect(Math.min(...found.map((z) => distance(z, lambda)))).toBeLessThan(1e-3 + wrap);
    }
  });
});

describe('García-Gómez and Aref, figure 2', () => {
  const states = (...rows) =>
    rows.map(([height, re, im]) => ({ lambda: complex(0, height), norming: complex(re, im) }));
  const solitons = (boundStates) => (grid) => inverse({ boundStates }, grid);
  const TWO = states([0.6, 0, 1 / 3], [0.3, 0, -1 / 3]);
  // prettier-ignore
  const FIVE = states(
    [1.5, 0.8855, 0.1109], [1.2, -1.4293, -0.6778], [0.9, 1.0701, 0.2486],
    [0.6, -0.0965, 1.0385], [0.3, 0.3345, 0.8551],
  );
  const SECH = states([1.7, -1, 0], [0.7, 1, 0]);
  const sech = (grid) => signalFromFunction((t) => 2.2 / Math.cosh(t), grid);

  // Relative errors of the highest and the lowest λ and the worst b, from an independent computation.
  // Rounding leaves 1e-13 in λ, and e¹² times that in b.
  const TABLE = [
    ['2.2 sech t', 24, SECH, sech, [2e-16, 5e-7, 2e-12]],
    ['two solitons', 35.34, TWO, solitons(TWO), [7e-9, 3e-4, 1e-6]],
    ['five solitons', 35.3, FIVE, solitons(FIVE), [7e-16, 2e-3, 2e-3]],
  ];
  const matches = (samples, [, period, exact, build, table]) => {
    const signal = build({ window: [-period / 2, period / 2], samples });
    const found = zerosOf(finderWith('fourier-collocation', {}), signal);
    expect(found).toHaveLength(exact.length);
    const errors = (pick, field) =>
      exact.map((state, k) => distance(pick(found[k]), state[field]) / abs(state[field]));
    const ofLambda = errors(({ lambda }) => lambda, 'lambda');
    const ofNorming = errors(({ logNorming }) => exp(logNorming), 'norming');
    [ofLambda[0], ofLambda.at(-1), Math.max(...ofNorming)].forEach((error, k) => {
      const rounding = k < 2 ? 1e-13 : 1e-13 * Math.exp(12);
      // The table has one digit.
      expect(Math.abs(error - table[k])).toBeLessThan(table[k] / 2 + rounding);
    });
  };

  test.each(TABLE.slice(0, FULL ? 2 : 1))(
    '%s is at the floor of the periodic wrap with 103 samples',
    (...row) => matches(103, row),
  );
  long.each(TABLE)('%s with 365 samples', { timeout: 120_000 }, (...row) => matches(365, row));
});
