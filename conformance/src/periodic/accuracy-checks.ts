/** Closed forms and the oracle, for a solver that meets the tolerance; the order, for one that has one. */
import {
  signalFromFunction,
  type Complex,
  type Equation,
  type Kappa,
  type WarningCode,
} from '@nft/core';
import { complex, distance, rounded, scale, sqrt } from '@nft/core/internal';
import type { SpectralBox } from '@nft/forward';
import fc from 'fast-check';
import { ROUNDING } from '../forward/verdict.js';
import { between, forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { gaussianSource } from '../signals/random.js';
import {
  ellipticWave,
  planeWaveSignal,
  planeWaveSpectrum,
  type PlaneWave,
} from './closed-forms.js';
import { fieldSignal, hillSpectrum, partnerOf, seriesSignal, type Series } from './hill.js';
import { ask, type PeriodicSolver } from './solver.js';
import { answerFaults, isInBox, paired, repeated } from './verdict.js';

const RUNS = 3;

export function kappasOf(solver: PeriodicSolver): Kappa[] {
  return solver.kappa ? [solver.kappa] : [1, -1];
}

/** Two harmonics to each side, real in time if asked. */
export function randomSeries(seed: number, size: number, real: boolean): Series {
  const next = gaussianSource(seed);
  const series = [-2, -1, 0, 1, 2].map((n) => scale(next(), size / (1 + n * n)));
  if (!real) return series;
  const mirrored = partnerOf(series, -1);
  return series.map((c, n) => complex((c.re + mirrored[n].re) / 2, (c.im + mirrored[n].im) / 2));
}

export function planeWaveChecks(solver: PeriodicSolver, runs: number = RUNS): Check[] {
  return [false, true].map((quasi) => {
    const waves = fc.record({
      amplitude: between(0.05, 2),
      turns: fc.integer({ min: -3, max: 3 }),
      phase: quasi ? between(-3, 3) : fc.constant(0),
      period: between(1, 9),
      start: between(-10, 10),
      samples: fc.integer({ min: 31, max: 90 }),
      kappa: fc.constantFrom(...kappasOf(solver)),
      tolerance: fc.constantFrom(1e-3, 1e-8, 1e-10),
    });
    const faultsAt = ({ tolerance, ...wave }: PlaneWave & { tolerance: number }): Fault[] => {
      const box: SpectralBox = { re: [-3.1001, 2.9001], im: [-2.1, 2.1] };
      const question = { kappa: wave.kappa, box, tolerance, ...(quasi && { phase: wave.phase }) };
      // Two roots may chance to be close, which makes a bound on rounding exceed the finest tolerance.
      const may: WarningCode[] = tolerance < 1e-9 ? ['tolerance-not-reached'] : [];
      const expected = { ...planeWaveSpectrum(wave, box), may, uncertainty: ROUNDING / 100 };
      return answerFaults(ask(solver, planeWaveSignal(wave), question), expected, question);
    };
    const name = quasi ? 'closed-form/quasi-periodic' : 'closed-form/plane-wave';
    return { name, run: () => forAll(waves, runs, faultsAt) };
  });
}

/** All other points of a one-gap wave are double, however many there are. */
export function ellipticChecks(solver: PeriodicSolver): Check[] {
  const kinds = (['dn', 'cn', 'sn'] as const).filter((kind) =>
    kappasOf(solver).includes(kind === 'sn' ? -1 : 1),
  );
  return kinds.map((kind) => ({
    name: `closed-form/${kind}`,
    run(): Fault[] {
      const { signal, kappa, simple } = ellipticWave(kind, 0.2, 161);
      const question = {
        kappa,
        box: { re: [-4, 4], im: [-1, 1] },
        tolerance: 1e-10,
        only: 'main',
      } as const;
      const answer = ask(solver, signal, question);
      const main = answer.main.filter(({ multiplicity }) => multiplicity !== 2);
      const expected = simple.map((lambda) => ({ lambda, multiplicity: 1 }));
      return answerFaults({ ...answer, main }, { main: expected, uncertainty: 1e-15 }, question);
    },
  }));
}

/** a₀, b₁, a₁, b₂, a₂, b₃ and a₃ of y″ + (a − 2 cos 2t) y = 0. */
const MATHIEU = [
  -0.4551386041074136, -0.11024881699209521, 1.8591080725143634, 3.917024772998471,
  4.371300982735086, 9.047739259809374, 9.078368847203102,
];

/** λ² runs through Mathieu's characteristic values. Those of the odd functions are the roots of M₂₁. */
export function mathieuCheck(solver: PeriodicSolver): Check {
  const run = (): Fault[] => {
    const signal = signalFromFunction((t) => -2 * Math.cos(2 * t), {
      window: [0, Math.PI],
      samples: 33,
    });
    const question = {
      equation: 'kdv',
      box: { re: [-3.5, 3.5], im: [-1, 1] },
      tolerance: 1e-10,
    } as const;
    const roots = (values: number[]): Complex[] =>
      values.flatMap((a) => [-1, 1].map((side) => scale(sqrt(complex(a)), side)));
    const expected = {
      main: roots(MATHIEU).map((lambda) => ({ lambda, multiplicity: 1 })),
      secondAuxiliary: roots(MATHIEU.filter((_, n) => n % 2 === 1)),
      uncertainty: 1e-14,
    };
    return answerFaults(ask(solver, signal, question), expected, question);
  };
  return { name: 'closed-form/mathieu', run };
}

/** Gaps narrow as they go out, to far below the tolerance. Every one must be found, open or closed. */
export function oracleCheck(solver: PeriodicSolver, equation: Equation, runs: number = 2): Check {
  const problems = fc.record({
    seed: fc.noBias(fc.integer({ min: 0, max: 1e6 })),
    size: between(0.05, 1),
    period: between(2, 7),
    samples: fc.integer({ min: 40, max: 80 }),
    kappa: fc.constantFrom(...kappasOf(solver)),
  });
  const isField = equation === 'sine-gordon' || equation === 'sinh-gordon';
  const run = (): Fault[] =>
    forAll(problems, runs, ({ seed, size, period, samples, kappa }) => {
      const q = randomSeries(seed, size, equation !== 'nlse' && equation !== 'akns');
      // A period takes the field of sine-Gordon once round, and that of sinh-Gordon back to its start.
      if (isField) q[2] = complex(equation === 'sine-gordon' ? -Math.PI / period : 0);
      const r = {
        nlse: partnerOf(q, kappa),
        mkdv: partnerOf(q, kappa),
        'sine-gordon': partnerOf(q, 1),
        'sinh-gordon': partnerOf(q, -1),
        kdv: [complex(-1)],
        akns: randomSeries(seed + 1, size, false),
      }[equation];
      const sampling = { window: [-1, period - 1] as const, samples };
      const signal = {
        ...(isField ? fieldSignal : seriesSignal)(q, sampling),
        ...(equation === 'akns' && { r: seriesSignal(r, sampling).q }),
      };
      const box: SpectralBox = { re: [-18 / period, 21 / period], im: [-3, 3] };
      const question = {
        ...{ box, tolerance: 1e-8, only: 'main' as const },
        ...(equation !== 'nlse' && { equation }),
        ...((equation === 'nlse' || equation === 'mkdv') && { kappa }),
      };
      const main = hillSpectrum(q, r, period, 20).filter(({ lambda }) => isInBox(box, lambda));
      const expected = { main, unmerged: true, uncertainty: ROUNDING };
      return answerFaults(ask(solver, signal, question), expected, question);
    });
  return { name: `oracle/${equation}`, run };
}

/** Twice the samples divide the error of the simple points of a plane wave by 2^order. */
export function orderChecks(solver: PeriodicSolver, order: number): Check[] {
  return kappasOf(solver).map((kappa) => ({
    name: `order/kappa=${kappa}`,
    run(): Fault[] {
      const box: SpectralBox = { re: [-1.9, 0.9], im: [-1.5, 1.5] };
      const [coarse, fine] = [48, 96].map((samples) => {
        const wave = {
          amplitude: 0.7,
          turns: 1,
          phase: 0,
          period: 2 * Math.PI,
          start: 0,
          samples,
          kappa,
        };
        const simple = planeWaveSpectrum(wave, box).main.filter(
          ({ multiplicity }) => multiplicity === 1,
        );
        const { main } = ask(solver, planeWaveSignal(wave), {
          kappa,
          box,
          tolerance: 1e-10,
          only: 'main',
        });
        const { pairs, missing } = paired(repeated(main), simple, Infinity);
        const gaps = pairs.map(([a, b]) => distance(a.lambda, b.lambda));
        return missing.length > 0 ? Infinity : Math.max(...gaps);
      });
      if (fine < ROUNDING || Math.log2(coarse / fine) > order - 0.3) return [];
      const message = `Twice the samples take the error from ${rounded(coarse)} to ${rounded(fine)}, which is not order ${order}.`;
      return [{ kind: 'wrong-order', message }];
    },
  }));
}
