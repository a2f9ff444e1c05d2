/** The examples of the four papers. The figures of two digits come from separate implementations. */
import { complexArray } from '@nft/core';
import { abs, add, at, cis, complex, log, scale, setAt, timeGrid, view } from '@nft/core/internal';
import { inverse } from '@nft/inverse';
import { describe, expect, test } from 'vitest';
import { solveBlockTib } from '../../packages/inverse/src/methods/block-tib/block-tib.js';
import {
  errors,
  expectFigure,
  expectOrder,
  gaps,
  methodNamed,
  publishedSpectrum,
  sechProblem,
  solitonProblem,
} from './inverse-by-name.js';

describe('Wahls and Vaibhav, figures 1 and 2: a chirped sech of strength Q', () => {
  const grating = (Q) =>
    sechProblem({ amplitude: 25 * Q, width: 0.04, chirp: -3, kappa: -1 }, 'reflection');
  /** Their error (15) is a squared norm. */
  const e1 = (Q, method, samples) => errors(grating(Q), method, [-2, 2], samples).l2 ** 2;

  test.each([
    ['iterative-synthesis', 0.5, 1024, 1.4e-6],
    ['iterative-synthesis', 0.5, 4096, 5.3e-9],
    ['iterative-synthesis', 2.5, 1024, 8.5e-4],
    ['iterative-synthesis', 4.5, 4096, 3.5e-5],
    ['direct-synthesis', 1.5, 1024, 1.1e-4],
    ['direct-synthesis', 3.5, 4096, 1.3e-5],
    ['fast-peeling', 4.5, 4096, 3.5e-5],
    ['tib', 4.5, 1024, 8.9e-3],
  ])('%s at Q = %d with %i samples has e₁ = %d', (method, Q, samples, figure) => {
    expectFigure(e1(Q, method, samples), figure);
  });

  test('direct synthesis fails at Q = 4.5, where the iterative one does not', () => {
    // Its errors are of the size of the signal, so rounding decides whether a layer becomes impossible.
    let error = Infinity;
    try {
      error = e1(4.5, 'direct-synthesis', 4096);
    } catch (thrown) {
      expect(String(thrown)).toMatch(/direct-synthesis broke down at t = /);
    }
    expect(error).toBeGreaterThan(100 * 3.5e-5);
  });

  test('direct synthesis says where it breaks down', () => {
    expect(() => e1(5, 'direct-synthesis', 4096)).toThrow(/direct-synthesis broke down at t = /);
  });
});

describe('Wahls and Vaibhav, figures 3 to 6: eight raised cosines', () => {
  const phases = [1, -3, 3, 1, -1, 3, -3, -1];

  /** The samples on [−200, 200]. The signal never ends, and is forced into [−L, L] as in the paper. */
  function run(name, kappa, peak, L) {
    const reflection = (xi) => {
      const values = complexArray(xi.length);
      xi.forEach((x, j) => {
        const k = Math.floor(x + 4);
        if (k < 0 || k > 7) return;
        const roll = Math.min(0.25, Math.max(0, Math.abs(x - k + 3.5) - 0.125));
        const size = peak * Math.cos(2 * Math.PI * roll) ** 2;
        setAt(values, j, scale(cis((phases[k] * Math.PI) / 4), size));
      });
      return values;
    };
    const grid = timeGrid({ window: [-L, L], samples: (4096 * L) / 200 });
    const q = methodNamed(name).synthesise({ kappa, extent: [-L, L], reflection }, grid);
    return view(q, grid.count / 2 - 2048, grid.count / 2 + 2048);
  }

  test('near total reflection the false tails go when the length is doubled', () => {
    const [short, long, longest] = [200, 400, 1600].map((L) =>
      run('iterative-synthesis', -1, 1 - 2 ** -9, L),
    );
    expect(gaps(short, longest).max).toBeCloseTo(2e-2, 2);
    expect(gaps(long, longest).max).toBeCloseTo(5e-5, 5);
  });

  test('for κ = +1 and a peak of 2⁸ only the direct synthesis holds', () => {
    expect(run('direct-synthesis', 1, 256, 200).re.every(Number.isFinite)).toBe(true);
    expect(() => run('iterative-synthesis', 1, 256, 200)).toThrow(/at ξ = .*\|b\| reaches 1/);
  });
});

describe('Belai, Frumin, Podivilov and Shapiro: a chirped sech of length 35', () => {
  const grating = (Q, F) => sechProblem({ amplitude: Q, chirp: -2 * F, kappa: -1 }, 'reflection');
  const window = [-17.5, 17.5];

  test.each([
    ['tib', 1, 1, 1024, 4.7e-4],
    ['tib', 1, 1, 2048, 1.2e-4],
    ['tib', 1, 3, 1024, 1.2e-3],
    ['segmented-tib', 2, 3, 1024, 4.9e-3],
    ['tib', 3, 3, 2048, 2.8e-3],
    ['layer-peeling', 3, 3, 2048, 2.8e-3],
  ])('%s at Q = %d, F = %d and N = %i is off by %d', (method, Q, F, samples, figure) => {
    expectFigure(errors(grating(Q, F), method, window, samples).max, figure);
  });

  test('figure 5: at a reflectance of 0.9996 and N = 8192 the envelope is good to 2.5e-4', () => {
    const options = { method: 'segmented-tib', window, samples: 8192 };
    const { q, t0, dt } = inverse(grating(3, 3).spectrum, options);
    const offsets = q.re.map((_, n) => Math.abs(abs(at(q, n)) / 3 - 1 / Math.cosh(t0 + n * dt)));
    expect(Math.max(...offsets)).toBeLessThan(2.5e-4);
  });
});

describe('Medvedev, Vaseva and Fedoruk', () => {
  const solitons = (id) => solitonProblem(publishedSpectrum(id).boundStates);

  test.each([
    [0.04, 1.1e-3],
    [0.02, 2.7e-4],
    [0.01, 6.7e-5],
  ])('one soliton down to its centre, in steps of %d, is off by %d', (h, figure) => {
    const [window, samples] = [[-h / 2, 12 - h / 2], Math.round(12 / h)];
    expectFigure(errors(solitons('one-soliton'), 'block-tib-right', window, samples).max, figure);
  });

  test.each([0.1, 1, 10])(
    'figure 1: for η = %d an uncut sweep holds to 6/η, not to 20/η',
    (eta) => {
      const variant = { name: 'one-sided', equations: ['right'], hasCuts: false };
      // The sweep would otherwise stop where the soliton has died away.
      const synthesise = (problem, grid) =>
        solveBlockTib(variant, { ...problem, extent: [-Infinity, problem.extent[1]] }, grid);
      const method = { ...methodNamed('block-tib'), synthesise };
      const problem = solitonProblem([{ lambda: complex(eta / 2, eta), norming: cis(0.8) }]);
      const errorTo = (depth, used) =>
        errors(problem, used, [-depth / eta, 4 / eta], 25 * (depth + 4)).max;
      // Until rounding sets in, the error is that of the scheme, which the cut does not change.
      expect(errorTo(6, method)).toBeCloseTo(errorTo(20, 'block-tib-right'), 6);
      expect(errorTo(20, method)).toBeGreaterThan(0.1);
    },
  );

  test.each([8, 16, 32])(
    'figure 2: two solitons at δ = %i need cuts only if far apart',
    (delta) => {
      const problem = solitons(`two-solitons-${delta}`);
      expectOrder(problem, 'block-tib', [-32, 32], 1600);
      if (delta < 32) expectOrder(problem, 'block-tib-uncut', [-32, 32], 1600);
      else expect(errors(problem, 'block-tib-uncut', [-32, 32], 3200).max).toBeGreaterThan(0.1);
    },
  );

  test.each(['block-tib', 'block-tib-left', 'block-tib-right'])(
    'figure 3: %s crosses a train of eight solitons',
    (method) => {
      const train = Array.from({ length: 8 }, (_, k) => {
        const lambda = complex(Math.sin(2 * k), 1 + Math.cos(k) / 4);
        return { lambda, logNorming: complex(2 * lambda.im * 5 * (k - 3.5), k) };
      });
      expectOrder(solitonProblem(train), method, [-32, 32], 800);
    },
  );

  test.each([1, -1])('figure 4: 5.2 sech(t)^(1+4i) for κ = %i', (kappa) => {
    const problem = sechProblem({ amplitude: 5.2, chirp: 4, kappa }, 'reflection');
    expectOrder(problem, 'block-tib', [-8, 8], 400);
  });
});

describe('Vaibhav, figure 2: solitons on arcs', () => {
  const statesOf = (K) => publishedSpectrum(`arc-of-${K}-solitons`).boundStates;

  test.each([
    ['magnus', 4, 2.7e-3, 1.7e-4],
    ['magnus', 8, 3.9e-3, 2.4e-4],
    ['trapezoid', 4, 1.4e-3, 9e-5],
    ['trapezoid', 8, 3e-3, 1.9e-4],
  ])('corrected, the %s scheme has second order for %i solitons', (scheme, K, ...figures) => {
    [1024, 4096].forEach((N, i) => {
      const error = errors(solitonProblem(statesOf(K)), `discrete-darboux-${scheme}`, [-10, 10], N);
      expectFigure(error.l2, figures[i]);
    });
  });

  /** Norming constants that undo the correction: what the later steps do to each is put back. */
  function asPublished(states, scheme, h) {
    return states.map(({ lambda, norming }, j) => {
      const later = states.slice(j + 1).map(({ lambda: other }) => {
        const damping = scheme === 'euler' ? other.im : 0;
        return scale(complex(damping - lambda.im, other.re + lambda.re), 2 * h);
      });
      return { lambda, logNorming: later.reduce(add, log(norming)) };
    });
  }

  test.each([
    ['euler', 4, 0.4, 0.11],
    ['euler', 8, 0.41, 0.11],
    ['magnus', 4, 0.53, 0.14],
    ['magnus', 8, 0.38, 0.1],
    ['trapezoid', 4, 0.53, 0.14],
    ['trapezoid', 8, 0.38, 0.1],
  ])('as published, the %s scheme has first order for %i solitons', (scheme, K, ...figures) => {
    [1024, 4096].forEach((N, i) => {
      const spectrum = { boundStates: asPublished(statesOf(K), scheme, 20 / N) };
      const problem = { ...solitonProblem(statesOf(K)), spectrum };
      expectFigure(errors(problem, `discrete-darboux-${scheme}`, [-10, 10], N).l2, figures[i]);
    });
  });
});
