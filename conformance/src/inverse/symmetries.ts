/** Each symmetry changes a spectrum in a known way, and its signal must follow. */
import type { Complex, ComplexArray } from '@nft/core';
import { add, at, cis, complex, conj, div, exp, mul, scale, timeGrid } from '@nft/core/internal';
import { forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { kindsFor, type Kind } from './kinds.js';
import { allOf, type ExactSpectrum, type Expected } from './problem.js';
import { spectrumFrom, spectrumParts, WINDOW } from './random-spectra.js';
import { ask, type InverseSolver } from './solver.js';
import { errorOf, valueFaults } from './verdict.js';

type Radiation = (xi: number) => Complex;

/** What is left out stays as it is. Unless it is said otherwise, b and the reflection change alike. */
interface Symmetry {
  name: string;
  /** Where a point of the plane of λ goes. */
  point?: (lambda: Complex) => Complex;
  radiation?: (f: Radiation, xi: number) => Complex;
  norming?: (norming: Complex, lambda: Complex) => Complex;
  /** Where a time goes. */
  time?: (t: number) => number;
  /** The new signal there, from the old one at t. */
  sample?: (q: Complex, t: number) => Complex;
  /** The rule for the reflection needs a, so b must be given. */
  needsB?: boolean;
}

const [PHASE, DELAY, SHIFT, SCALE] = [0.7, 1.3, 0.4, 1.7];

const SYMMETRIES: readonly Symmetry[] = [
  {
    name: 'phase',
    radiation: (f, xi) => mul(f(xi), cis(-PHASE)),
    norming: (norming) => mul(norming, cis(-PHASE)),
    sample: (q) => mul(q, cis(PHASE)),
  },
  {
    name: 'delay',
    radiation: (f, xi) => mul(f(xi), cis(-2 * xi * DELAY)),
    norming: (norming, lambda) => mul(norming, exp(mul(complex(0, -2 * DELAY), lambda))),
    time: (t) => t + DELAY,
  },
  {
    name: 'frequency-shift',
    point: (lambda) => add(lambda, complex(SHIFT)),
    radiation: (f, xi) => f(xi - SHIFT),
    sample: (q, t) => mul(q, cis(-2 * SHIFT * t)),
  },
  {
    name: 'scaling',
    point: (lambda) => scale(lambda, SCALE),
    radiation: (f, xi) => f(xi / SCALE),
    time: (t) => t / SCALE,
    sample: (q) => scale(q, SCALE),
  },
  {
    name: 'conjugation',
    point: ({ re, im }) => complex(-re, im),
    radiation: (f, xi) => conj(f(-xi)),
    norming: conj,
    sample: conj,
  },
  {
    name: 'mirror',
    radiation: (f, xi) => conj(f(xi)),
    norming: (norming) => div(complex(1), norming),
    time: (t) => -t,
    sample: conj,
    needsB: true,
  },
];

const TOLERANCE = 1e-9;
const SAMPLES = 401;

interface Solution {
  q: ComplexArray;
  /** The error that the solver may have in it. */
  accuracy: number;
}

export function symmetryChecks(solver: InverseSolver): Check[] {
  const quantity = solver.order === null ? 'b' : 'reflection';
  // All symmetries start from the same spectra, which are solved once.
  const solved = new Map<string, Solution>();
  const run = (symmetry: Symmetry, kind: Kind): Fault[] =>
    forAll(spectrumParts(kind), solver.order === null ? 2 : 1, (parts) => {
      const spectrum = spectrumFrom(parts, kind, quantity);
      const key = JSON.stringify([kind, parts]);
      const before = solved.get(key) ?? solve(solver, spectrum, WINDOW);
      solved.set(key, before);
      const window = mapped(WINDOW, symmetry.time);
      const after = solve(solver, changed(spectrum, symmetry), window);
      return valueFaults(after, followed(before.q, symmetry), before.accuracy + after.accuracy);
    });
  return SYMMETRIES.filter(({ needsB }) => !needsB || quantity === 'b').map((symmetry) => ({
    name: `invariant/${symmetry.name}`,
    run: () => kindsFor(solver).flatMap((kind) => run(symmetry, kind)),
  }));
}

/**
 * A solver with an order is allowed twice the error that a finer step reveals. The step is cut in
 * three, so that the old midpoints are among the new.
 */
function solve(
  solver: InverseSolver,
  spectrum: ExactSpectrum,
  window: readonly [number, number],
): Solution {
  const { q } = ask(solver, spectrum, { window, samples: SAMPLES, tolerance: TOLERANCE });
  if (solver.order === null) return { q, accuracy: TOLERANCE };
  const fine = ask(solver, spectrum, { window, samples: 3 * SAMPLES, tolerance: TOLERANCE }).q;
  const [re, im] = [fine.re, fine.im].map((plane) => q.re.map((_, n) => plane[3 * n + 1]));
  const change = errorOf(q, allOf({ re, im }));
  return { q: { re, im }, accuracy: TOLERANCE + (2 * change) / (3 ** solver.order - 1) };
}

function changed(spectrum: ExactSpectrum, symmetry: Symmetry): ExactSpectrum {
  const { point = same, radiation = (f, xi) => f(xi), norming = same } = symmetry;
  const { kappa, b, reflection, support, boundStates } = spectrum;
  return {
    kappa,
    ...(b && { b: (xi: number) => radiation(b, xi) }),
    ...(reflection && { reflection: (xi: number) => radiation(reflection, xi) }),
    ...(support && { support: mapped(support, (xi) => point(complex(xi)).re) }),
    boundStates: boundStates.map((state) => ({
      lambda: point(state.lambda),
      norming: state.norming && norming(state.norming, state.lambda),
    })),
  };
}

function followed(q: ComplexArray, { time = same, sample = same }: Symmetry): Expected {
  const { t0, dt, count } = timeGrid({ window: WINDOW, samples: SAMPLES });
  const isReversed = time(1) < time(0);
  return new Map(
    Array.from(q.re, (_, n) => [isReversed ? count - 1 - n : n, sample(at(q, n), t0 + n * dt)]),
  );
}

function mapped(
  interval: readonly [number, number],
  map: (x: number) => number = same,
): [number, number] {
  const ends = interval.map((end) => map(end));
  return [Math.min(...ends), Math.max(...ends)];
}

function same<T>(value: T): T {
  return value;
}
