/** What must hold for any signal, and the warnings that bad ones are due. */
import { signalFromFunction, type Complex, type Signal } from '@nft/core';
import { abs, at, cis, complex, distance, mul, rounded, sub } from '@nft/core/internal';
import type { SpectralBox } from '@nft/forward';
import fc from 'fast-check';
import { between, forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { gaussianSource } from '../signals/random.js';
import { kappasOf, randomSeries } from './accuracy-checks.js';
import { seriesSignal, type Series } from './hill.js';
import { ask, type PeriodicSolver } from './solver.js';
import { answerFaults, hasWarning } from './verdict.js';

const PERIOD = 2 * Math.PI;
const BOX: SpectralBox = { re: [-2.23, 2.27], im: [-3, 3] };
const TOLERANCE = 1e-9;

interface Change {
  /** The changed signal, for an amount between 0 and 1. */
  signal: (series: Series, amount: number) => Signal;
  /** Where it takes a point of the main spectrum. */
  move?: (z: Complex, amount: number) => Complex;
}

function sampled(series: Series, start: number = 0, period: number = PERIOD): Signal {
  return seriesSignal(series, { window: [start, start + period], samples: 53 });
}

const CHANGES: Record<string, Change> = {
  shift: { signal: (series, amount) => sampled(series, 7 * amount) },
  phase: { signal: (series, amount) => sampled(series.map((c) => mul(c, cis(6 * amount)))) },
  'frequency-shift': {
    signal: (series) => sampled([complex(0), complex(0), ...series]),
    move: ({ re, im }) => complex(re - 0.5, im),
  },
  scaling: {
    signal: (series, amount) =>
      sampled(
        series.map((c) => mul(c, complex(amount))),
        0,
        PERIOD / amount,
      ),
    move: (z, amount) => mul(z, complex(amount)),
  },
};

export function invariantChecks(solver: PeriodicSolver): Check[] {
  const inputs = fc.record({
    seed: fc.noBias(fc.integer({ min: 0, max: 1e6 })),
    amount: between(0.1, 0.9),
    kappa: fc.constantFrom(...kappasOf(solver)),
  });
  const symmetries = Object.entries(CHANGES).map(
    ([name, { signal, move = (z: Complex) => z }]) => ({
      name: `invariant/${name}`,
      run: () =>
        forAll(inputs, 2, ({ seed, amount, kappa }) => {
          const series = randomSeries(seed, 0.7, false);
          const question = { kappa, box: BOX, tolerance: TOLERANCE, only: 'main' } as const;
          const before = ask(solver, sampled(series), question).main;
          const [low, high] = [0, 1].map((end) => move(complex(BOX.re[end], BOX.im[end]), amount));
          const box = { re: [low.re, high.re], im: [low.im, high.im] } as const;
          const main = before.map(({ lambda, multiplicity }) => ({
            lambda: move(lambda, amount),
            multiplicity,
          }));
          const uncertainty = Math.max(
            0,
            ...before.map(({ errorEstimate = TOLERANCE }) => errorEstimate),
          );
          const after = ask(solver, signal(series, amount), { ...question, box });
          return answerFaults(after, { main, uncertainty, unmerged: true }, question);
        }),
    }),
  );
  const determinant = (): Fault[] =>
    forAll(inputs, 2, ({ seed, amount, kappa }) => {
      const lambda = [complex(4 * amount - 2), complex(amount, 0.4), complex(-1, -amount)];
      const question = { kappa, box: BOX, tolerance: TOLERANCE, only: 'main', lambda } as const;
      const { monodromy } = ask(solver, sampled(randomSeries(seed, 0.7, false)), question);
      if (!monodromy) return [];
      return lambda.flatMap((_, n): Fault[] => {
        const m = [monodromy.m11, monodromy.m12, monodromy.m21, monodromy.m22].map((e) => at(e, n));
        const error = distance(sub(mul(m[0], m[3]), mul(m[1], m[2])), complex(1));
        const allowed =
          4 * Math.min(TOLERANCE, monodromy.errorEstimate) * Math.max(1, ...m.map(abs)) ** 2;
        return error <= allowed
          ? []
          : [{ kind: 'wrong-value', message: `det M is ${rounded(error)} from 1.` }];
      });
    });
  return [...symmetries, { name: 'invariant/determinant', run: determinant }];
}

export function warningChecks(solver: PeriodicSolver): Check[] {
  if (solver.silent) return [];
  const check = (
    name: string,
    q: () => (t: number) => number | Complex,
    code: 'not-periodic' | 'undersampled',
    due: boolean,
  ): Check => ({
    name: `warning/${name}`,
    run(): Fault[] {
      const signal = signalFromFunction(q(), { window: [0, 4], samples: 64 });
      const question = {
        kappa: kappasOf(solver)[0],
        box: BOX,
        tolerance: 1e-8,
        only: 'main',
      } as const;
      if (hasWarning(ask(solver, signal, question), code) === due) return [];
      return due
        ? [{ kind: 'missing-warning', message: `The warning ${code} is due.` }]
        : [{ kind: 'needless-warning', message: `The warning ${code} is not due.` }];
    },
  });
  return [
    check('ramp', () => (t) => t / 4, 'not-periodic', true),
    check('part-of-a-turn', () => (t) => cis(t), 'not-periodic', true),
    check('square-wave', () => (t) => (t < 1 ? 1 : -0.5), 'not-periodic', false),
    check('noise', () => gaussianSource(1), 'undersampled', true),
  ];
}
