import { complexArray, signalFromFunction } from '@nft/core';
import { add, cis, complex, scale, timeGrid } from '@nft/core/internal';
import { forward } from '@nft/forward';
import { inverse } from '@nft/inverse';
import { describe, expect, test } from 'vitest';
import { expectOrder, gaps, methodNamed, sechProblem, solitonProblem } from './inverse-by-name.js';

const CAUSAL = ['layer-peeling', 'fast-peeling', 'tib', 'segmented-tib'];
const SYNTHESES = ['direct-synthesis', 'iterative-synthesis'];
const BLOCK = ['block-tib', 'block-tib-left', 'block-tib-right', 'block-tib-uncut'];
const DARBOUX = ['euler', 'magnus', 'trapezoid'].map((scheme) => `discrete-darboux-${scheme}`);

const pulse = (kappa) =>
  sechProblem({ amplitude: 1, chirp: 3, carrier: 0.7, delay: 1, phase: 1, kappa });

/** Solitons of many heights and speeds, 5 apart. */
const train = (count) =>
  Array.from({ length: count }, (_, k) => {
    const lambda = complex(Math.sin(2 * k), 1 + Math.cos(k * k) / 3);
    return { lambda, logNorming: complex(2 * lambda.im * 5 * (k - count / 2), k) };
  });

/** The problem that `inverse` hands to a method. */
function problemOf(spectrum) {
  let problem;
  const synthesise = (given, { count }) => {
    problem = given;
    return complexArray(count);
  };
  inverse(spectrum, {
    method: { ...methodNamed('block-tib'), synthesise },
    window: [-1, 1],
    samples: 16,
  });
  return problem;
}

const problems = { 1: problemOf(pulse(1).spectrum), '-1': problemOf(pulse(-1).spectrum) };

describe('orders, on an odd grid that cuts through the signal', () => {
  test.each([...CAUSAL, ...SYNTHESES, ...BLOCK])('%s', (method) => {
    for (const kappa of [1, -1]) {
      const [coarse, fine] = [51, 102].map((samples) => {
        const sampling = { window: [-1.5, 2], samples };
        const q = methodNamed(method).synthesise(problems[kappa], timeGrid(sampling));
        return gaps(q, pulse(kappa).exact(sampling)).l2;
      });
      expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
    }
  });

  test.each([...BLOCK, ...DARBOUX])('%s on solitons', (method) => {
    expectOrder(solitonProblem(train(3)), method, [-4, 3], 151, method.endsWith('euler') ? 1 : 2);
  });
});

describe('the same discrete problem', () => {
  test.each(['wasm', 'js'])('gives all one-sided methods the same samples, on %s', (backend) => {
    const problem = { ...problems[-1], backend };
    const grid = timeGrid({ window: [-9, 9], samples: 257 });
    const run = (name) => methodNamed(name).synthesise(problem, grid);
    // They differ in where they drop the signal's tail, which is below the tolerance.
    for (const name of [...CAUSAL, 'block-tib-right']) {
      expect(gaps(run(name), run('layer-peeling')).max).toBeLessThan(1e-8);
    }
  });

  test('a constant signal, whose kernel jumps, keeps second order', () => {
    // For κ = −1, q = 1 on t < 0 has the kernel F(2t) = J₁(2t)/2t there.
    const series = (t) => {
      let [term, sum] = [0.5, 0];
      for (let k = 1; k < 30; k++) [sum, term] = [sum + term, (-term * t * t) / (k * (k + 1))];
      return t < 0 ? sum : 0;
    };
    const kernel = ({ t0, dt, count }) => {
      const re = Float64Array.from({ length: count }, (_, n) => series(t0 + n * dt));
      return { re, im: new Float64Array(count) };
    };
    const problem = { kappa: -1, poles: [], extent: [-2, 0], kernel };
    for (const name of [...CAUSAL, 'block-tib-right']) {
      const [coarse, fine] = [50, 100].map((samples) => {
        const sampling = { window: [-2, 0], samples };
        const q = methodNamed(name).synthesise(problem, timeGrid(sampling));
        return gaps(q, signalFromFunction(() => 1, sampling).q).max;
      });
      expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
    }
  });
});

describe('distant solitons', () => {
  test('block TIB and the discrete Darboux transformation converge together at the end of a train of 40', () => {
    const problem = problemOf({ boundStates: train(40) });
    const [coarse, fine] = [600, 1200].map((samples) => {
      const grid = timeGrid({ window: [-120, -90], samples });
      const run = (name) => methodNamed(name).synthesise(problem, grid);
      return gaps(run('block-tib'), run('discrete-darboux-trapezoid')).l2;
    });
    expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
  });

  // Two strong solitons on the right are cut; two weak ones have tails that the radiation cancels.
  const q = (t) =>
    add(
      scale(cis(0.5 * t), 3.2 * Math.exp(-((t - 6) ** 2))),
      scale(cis(-t), 0.8 * Math.exp(-((t + 6) ** 2))),
    );
  const window = [-12, 12];

  test('cuts hold on radiation, whether or not the extent covers the cancelled tails', () => {
    const spectrum = forward(signalFromFunction(q, { window, samples: 384 }));
    const whole = problemOf(spectrum);
    for (const problem of [whole, { ...whole, extent: window }]) {
      const [coarse, fine] = [300, 600].map((samples) => {
        const found = methodNamed('block-tib-right').synthesise(
          problem,
          timeGrid({ window, samples }),
        );
        return gaps(found, signalFromFunction(q, { window, samples }).q).max;
      });
      expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
    }
  });
});

describe('edges', () => {
  const problem = problems[-1];
  const strong = problemOf(sechProblem({ amplitude: 3, kappa: -1 }).spectrum);
  const refusal = (name, given, grid) => {
    try {
      methodNamed(name).synthesise(given, grid);
    } catch ({ code, message }) {
      return `${code}: ${message}`;
    }
  };

  test.each([...CAUSAL, ...SYNTHESES, ...BLOCK])('%s on grids of every kind', (name) => {
    const run = (t0, count) => methodNamed(name).synthesise(problem, { t0, dt: 0.1, count });
    for (const t0 of [-1e9, 1e9]) expect([...run(t0, 3).re].map(Math.abs)).toEqual([0, 0, 0]);
    // A single sample is the same as on a long grid.
    expect(run(0.5, 1).re[0]).toBeCloseTo(run(-39.5, 800).re[400], 7);
    expect(refusal(name, problem, { t0: 0, dt: 1e-7, count: 2 })).toMatch(
      new RegExp(`^limit-exceeded: The method ${name} .* default method`),
    );
  });

  test.each(['layer-peeling', 'tib', ...BLOCK])(
    '%s refuses quadratic work of many minutes',
    (name) => {
      expect(refusal(name, problem, { t0: -8, dt: 1e-4, count: 160_000 })).toMatch(
        /^limit-exceeded/,
      );
    },
  );

  test.each([...CAUSAL, ...BLOCK])('%s says where a step is too long for it', (name) => {
    expect(refusal(name, strong, { t0: -9, dt: 3, count: 7 })).toMatch(
      new RegExp(`^breakdown: The method ${name} broke down at t = -?\\d.*Take more samples`),
    );
  });

  test.each(DARBOUX)('%s refuses overflow and work without end', (name) => {
    const poles = train(1000);
    const grid = { t0: 0, dt: 1000, count: 2 };
    expect(refusal(name, { poles: poles.slice(0, 2) }, grid)).toMatch(/^breakdown: .* t = \d/);
    expect(refusal(name, { poles }, { ...grid, count: 10_000 })).toMatch(/^limit-exceeded/);
  });
});
