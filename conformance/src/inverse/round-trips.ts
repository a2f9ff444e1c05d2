/** The solver and the forward transform, which has a suite of its own, must undo each other. */
import { signalFromFunction, type Kappa, type Signal } from '@nft/core';
import { abs, at, complex, distance, timeGrid } from '@nft/core/internal';
import { forward } from '@nft/forward';
import { orderFaults } from '../convergence.js';
import { problemOf } from '../forward/case-problem.js';
import { FORWARD_CASES, type ForwardCase } from '../forward/case.js';
import { humps, pulseOf } from '../forward/pulses.js';
import { accuracyFaults } from '../forward/verdict.js';
import { forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { ORDER_FLOOR, ORDER_SIZES } from './accuracy-checks.js';
import { kindsFor, type Kind } from './kinds.js';
import { allOf, type ExactSpectrum } from './problem.js';
import { spectrumFrom, spectrumParts, WINDOW } from './random-spectra.js';
import { accepts, ask, type InverseSolver } from './solver.js';
import { answerFaults, type Demand } from './verdict.js';

const XI = { from: -3, to: 3, count: 13 };
const TOLERANCE = 1e-8;

/** From a random spectrum to its signal and back. */
export function spectrumRoundTrips(solver: InverseSolver): Check[] {
  const { order } = solver;
  const run = (kind: Kind): Fault[] =>
    forAll(spectrumParts(kind), order === null ? 3 : 1, (parts) => {
      const spectrum = spectrumFrom(parts, kind, 'reflection');
      const errorAt = (samples: number): number => errorOnReturn(solver, spectrum, samples);
      if (order !== null) {
        return orderFaults(order, { sizes: ORDER_SIZES.slice(1), floor: ORDER_FLOOR, errorAt });
      }
      const deviations = [{ what: 'The spectrum of the signal', error: errorAt(1023) }];
      return accuracyFaults({ deviations, faults: [] }, TOLERANCE, 0);
    });
  return [{ name: 'round-trip/random-spectra', run: () => kindsFor(solver).flatMap(run) }];
}

/** The worst error of the reflection, the eigenvalues and the norming constants. */
function errorOnReturn(solver: InverseSolver, spectrum: ExactSpectrum, samples: number): number {
  // The spectrum changes by about ∫|δq| dt: up to the tolerance times the peak times the duration.
  const question = { window: WINDOW, samples, tolerance: TOLERANCE / 300 };
  const signal = { ...timeGrid(question), q: ask(solver, spectrum, question).q };
  const { kappa, reflection = () => complex(0) } = spectrum;
  const { continuous, boundStates } = forward(signal, { kappa, xi: XI, tolerance: TOLERANCE / 10 });
  if (boundStates.length !== spectrum.boundStates.length) return Infinity;
  return Math.max(
    ...Array.from(continuous.xi, (xi, n) => distance(at(continuous.reflection, n), reflection(xi))),
    ...spectrum.boundStates.flatMap(({ lambda, norming }, k) => {
      const found = boundStates[k];
      const relative = found.norming && norming && distance(found.norming, norming) / abs(norming);
      return [distance(found.lambda, lambda), relative ?? Infinity];
    }),
  );
}

/** Cases of the forward family whose samples must come back. */
const SMOOTH = [
  'gaussian',
  'sech-5-chirp-5',
  'sech-defocusing',
  'double-eigenvalue',
  'far-off-pulse',
];

/** Jumps, real zeros of a and crowded spectra. */
const DOUBTFUL = [
  'rect-inside-window',
  'rect-defocusing',
  'sech-1.5',
  'very-noisy-sech',
  'burst-512',
];

/** From a signal to all that `forward` returns by default, and back to the same samples. */
export function signalRoundTrips(solver: InverseSolver): Check[] {
  if (solver.order !== null || !accepts(solver, 'both')) return [];
  const ofCase = (data: ForwardCase): Check => ({
    name: `round-trip/${data.id}`,
    run: () => {
      const { signal, kappa } = problemOf(data);
      return signalFaults(solver, signal, kappa, { meetOrWarn: DOUBTFUL.includes(data.id) });
    },
  });
  const ids = solver.silent ? SMOOTH : [...SMOOTH, ...DOUBTFUL];
  const crowded = { id: 'sech-20.3', about: '', shape: { sech: { amplitude: 20.3 } } };
  return [
    { name: 'round-trip/random-signals', run: () => randomSignalFaults(solver) },
    ...FORWARD_CASES.filter(({ id }) => ids.includes(id)).map(ofCase),
    ofCase({ ...crowded, window: [-32, 32], samples: 1024 }),
  ];
}

function randomSignalFaults(solver: InverseSolver): Fault[] {
  return ([1, -1] as const).flatMap((kappa) =>
    forAll(humps(), 4, (parts) => {
      // At full height the defocusing |a| reaches 1e6, and magnifies rounding as much.
      const lowered = parts.map((hump) => ({
        ...hump,
        height: hump.height / (kappa === 1 ? 1 : 2),
      }));
      const { q, window } = pulseOf(lowered, kappa);
      return signalFaults(solver, signalFromFunction(q, { window, samples: 255 }), kappa, {});
    }),
  );
}

function signalFaults(
  solver: InverseSolver,
  signal: Signal,
  kappa: Kappa,
  demand: Demand,
): Fault[] {
  const { q, t0, dt } = signal;
  const samples = q.re.length;
  const window = [t0 - dt / 2, t0 + (samples - 0.5) * dt] as const;
  const answer = ask(solver, forward(signal, { kappa }), { window, samples, tolerance: TOLERANCE });
  // The solver's estimate need not cover the error of the forward transform.
  return answerFaults(answer, allOf(q), TOLERANCE, { uncertainty: TOLERANCE / 10, ...demand });
}
