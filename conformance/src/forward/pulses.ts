/** Random smooth pulses with no closed form and no symmetry, and solutions of known accuracy for them. */
import { signalFromFunction, type Complex, type Kappa } from '@nft/core';
import { add, cis, scale } from '@nft/core/internal';
import fc, { type Arbitrary } from 'fast-check';
import { between } from '../property.js';
import { compare, worstError } from './comparison.js';
import { fromAnswer } from './expectation.js';
import { ask, type ForwardAnswer, type ForwardSolver, type Problem } from './solver.js';

/** height · e^{−((t − centre)/width)²} e^{i(phase + carrier·t)}. */
export interface Hump {
  height: number;
  centre: number;
  width: number;
  phase: number;
  carrier: number;
}

export interface Pulse {
  q: (t: number) => Complex;
  window: [number, number];
  kappa: Kappa;
}

/** At the ends of the window the humps are below 1e-20, and with this many samples so is their aliasing. */
const REACH = 10;
const SAMPLES = 256;

const TOLERANCE = 1e-9;

/** Empirical: once halving the step changes an answer by less, the leading term rules its error. */
const SETTLED = 0.03;

/** Enough for Euler's method to settle. */
const MOST_SAMPLES = 2 ** 18;

export function humps(): Arbitrary<Hump[]> {
  const hump = fc.record({
    height: between(0.5, 2.5),
    centre: between(-1.5, 1.5),
    width: between(0.7, 1.2),
    phase: between(-3, 3),
    carrier: between(-2, 2),
  });
  return fc.array(hump, { minLength: 2, maxLength: 3 });
}

export function pulseOf(parts: Hump[], kappa: Kappa): Pulse {
  const q = (t: number): Complex =>
    parts
      .map(({ height, centre, width, phase, carrier }) =>
        scale(cis(phase + carrier * t), height * Math.exp(-(((t - centre) / width) ** 2))),
      )
      .reduce(add);
  return { q, window: [-REACH, REACH], kappa };
}

export function pulseProblem(
  { q, window, kappa }: Pulse,
  xi: Float64Array,
  samples: number = SAMPLES,
): Problem {
  return { signal: signalFromFunction(q, { window, samples }), kappa, xi, tolerance: TOLERANCE };
}

/**
 * An answer, and the error that the solver may have in it. That is the tolerance, or for a solver
 * with an order twice the error that halving the step reveals. Null if that does not become small.
 */
export function solvePulse(
  solver: ForwardSolver,
  pulse: Pulse,
  xi: Float64Array,
): { answer: ForwardAnswer; accuracy: number } | null {
  let coarse = ask(solver, pulseProblem(pulse, xi));
  if (solver.order === null) return { answer: coarse, accuracy: TOLERANCE };
  for (let samples = 2 * SAMPLES; samples <= MOST_SAMPLES; samples *= 2) {
    const answer = ask(solver, pulseProblem(pulse, xi, samples));
    const change = worstError(compare(coarse, fromAnswer(answer), xi));
    const accuracy = TOLERANCE + (2 * change) / (2 ** solver.order - 1);
    if (change < SETTLED) return { answer, accuracy };
    coarse = answer;
  }
  return null;
}

/** The equations that the solver has something to say about. */
export function kappasFor(solver: ForwardSolver): Kappa[] {
  return solver.only === 'discrete' ? [1] : [1, -1];
}
