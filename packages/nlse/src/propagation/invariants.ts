/** The integrals of motion: Ashour, equation (4), with general coefficients. */
import { polyKernels, transform } from '@nft/poly/internal';
import { modeAt } from '../kernels/kernels.js';
import { divided, modulusAt, peakOf, type Fields } from '../fields.js';
import type { PropagationProblem } from './methods/method.js';

/** Integrals over the window. For the normalised equation: */
export interface Invariants {
  /** ∫ |q|² dt. */
  norm: number;
  /** −2 Im ∫ q* q_t dt. */
  momentum: number;
  /** ½ ∫ |q_t|² dt. */
  kinetic: number;
  /** −½ κ ∫ |q|⁴ dt. */
  potential: number;
  /** kinetic + potential. */
  energy: number;
}

export interface InvariantDrift {
  initial: Invariants;
  final: Invariants;
  /** The size of each change, divided by the size of the terms that make up the integral. */
  drift: { norm: number; momentum: number; energy: number };
}

/** The invariants, and the sums of the sizes of their terms. */
export interface Integrals {
  values: Invariants;
  momentumSize: number;
  energySize: number;
}

/** A product that stays a number: 0 if a factor is 0, and at most the largest double. */
function product(...factors: number[]): number {
  if (factors.includes(0)) return 0;
  return bounded(factors.reduce((x, y) => bounded(x) * bounded(y)));
}

function bounded(x: number): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, x));
}

export function integralsOf(fields: Fields, problem: PropagationProblem): Integrals {
  const count = fields[0].re.length;
  const peak = peakOf(fields);
  const unit = divided(fields, peak || 1);
  // The moments Σ kᵖ |c_k|² of the spectrum.
  let [zeroth, first, second, third] = [0, 0, 0, 0];
  for (const field of unit) {
    const { re, im } = transform(field, polyKernels(problem.backend));
    for (let index = 0; index < count; index++) {
      const k = modeAt(index, count);
      const power = (re[index] * re[index] + im[index] * im[index]) / (count * count);
      // The mode at the band's edge is shared by both signs.
      const odd = 2 * index === count ? 0 : k * power;
      zeroth += power;
      first += odd;
      second += k * k * power;
      third += k * k * odd;
    }
  }
  let quartic = 0;
  for (let n = 0; n < count; n++) {
    const size = modulusAt(unit, n);
    quartic += (size * size * size * size) / count;
  }
  const window = count * problem.dt;
  const omega = (2 * Math.PI) / window;
  const integral = (...factors: number[]): number => product(window, peak, peak, ...factors);
  const kinetic = bounded(
    integral(problem.dispersion / 2, omega, omega, second) +
      integral(problem.thirdOrderDispersion / 2, omega, omega, omega, third),
  );
  const potential = integral(-problem.nonlinearity / 4, peak, peak, quartic);
  return {
    values: {
      norm: integral(zeroth),
      momentum: integral(-2, omega, first),
      kinetic,
      potential,
      energy: bounded(kinetic + potential),
    },
    // A constant field has no terms to compare with, so the lowest mode stands in.
    momentumSize: integral(2, omega, Math.sqrt(zeroth * Math.max(second, zeroth))),
    energySize: bounded(Math.abs(kinetic) + Math.abs(potential)),
  };
}

export function driftBetween(start: Integrals, end: Integrals): InvariantDrift {
  const [initial, final] = [start.values, end.values];
  const change = (name: keyof Invariants, ...sizes: number[]): number => {
    const size = Math.max(...sizes);
    return size === 0 ? 0 : Math.abs(final[name] / size - initial[name] / size);
  };
  return {
    initial,
    final,
    drift: {
      norm: change('norm', initial.norm, final.norm),
      momentum: change('momentum', start.momentumSize, end.momentumSize),
      energy: change('energy', start.energySize, end.energySize),
    },
  };
}
