/** Changes of a signal whose effect on its spectrum is known exactly. */
import type { Complex } from '@nft/core';
import { abs, add, cis, complex, conj, mul, scale, sub } from '@nft/core/internal';
import fc from 'fast-check';
import { between, forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { gridPoints } from './case-problem.js';
import { compare } from './comparison.js';
import { fromAnswer, type Expectation, type ExpectedState } from './expectation.js';
import { humps, kappasFor, pulseOf, solvePulse, type Pulse } from './pulses.js';
import type { ForwardSolver } from './solver.js';
import { accuracyFaults } from './verdict.js';

interface Symmetry {
  pulse: (pulse: Pulse) => Pulse;
  /** Where a point of the spectral plane goes. Default: nowhere. */
  move?: (lambda: Complex) => Complex;
  /** The new ln a there. Default: the old one. */
  logA?: (logA: Complex) => Complex;
  /** What is added to ln b, at a real ξ and at an eigenvalue alike. Default 0. */
  turn?: (lambda: Complex) => Complex;
  /** The new constants of a bound state, before the turn. Default: the old ones. */
  constants?: (state: ExpectedState) => Pick<ExpectedState, 'logNorming' | 'logResidue'>;
  /** How much the change amplifies the errors of the first answer. Default 1. */
  gain?: (lambdas: Complex[]) => number;
}

/** Each takes an amount between −1 and 1. */
const SYMMETRIES: Record<string, (amount: number) => Symmetry> = {
  // e^{iθ} q has b e^{−iθ}.
  phase: (amount) => ({
    pulse: (pulse) => ({ ...pulse, q: (t) => mul(pulse.q(t), cis(3 * amount)) }),
    turn: () => complex(0, -3 * amount),
  }),

  // q(t − τ) has b e^{−2iξτ}. The window moves only half as far, so the samples differ.
  delay: (amount) => {
    const tau = 2 * amount;
    return {
      pulse: ({ q, window, kappa }) => ({
        q: (t) => q(t - tau),
        window: [window[0] + tau / 2, window[1] + tau / 2],
        kappa,
      }),
      turn: (lambda) => mul(lambda, complex(0, -2 * tau)),
      gain: (lambdas) => 1 + 2 * Math.abs(tau) * Math.max(1, ...lambdas.map(abs)),
    };
  },

  // q e^{iμt} has the whole spectrum moved by −μ/2.
  'frequency-shift': (amount) => {
    const mu = 3 * amount;
    return {
      pulse: (pulse) => ({ ...pulse, q: (t) => mul(pulse.q(t), cis(mu * t)) }),
      move: (lambda) => sub(lambda, complex(mu / 2)),
      gain: () => 1 + Math.abs(mu / 2),
    };
  },

  // c q(ct) has a(ξ/c) and b(ξ/c), so its residues are c times as large.
  scaling: (amount) => {
    const c = 10 ** amount;
    return {
      pulse: ({ q, window, kappa }) => ({
        q: (t) => scale(q(c * t), c),
        window: [window[0] / c, window[1] / c],
        kappa,
      }),
      move: (lambda) => scale(lambda, c),
      constants: ({ logNorming, logResidue }) => ({
        logNorming,
        logResidue: logResidue && add(logResidue, complex(Math.log(c))),
      }),
      gain: () => Math.max(1, c),
    };
  },

  // q(−t) has a(−ξ*)* and b(−ξ). A norming constant b becomes 1/b*, and a residue r becomes −(r/b²)*.
  mirror: () => ({
    pulse: ({ q, window, kappa }) => ({ q: (t) => q(-t), window: [-window[1], -window[0]], kappa }),
    move: (lambda) => complex(-lambda.re, lambda.im),
    logA: conj,
    constants: ({ logNorming, logResidue }) => ({
      logNorming: logNorming && scale(conj(logNorming), -1),
      logResidue:
        logNorming &&
        logResidue &&
        add(conj(sub(logResidue, scale(logNorming, 2))), complex(0, Math.PI)),
    }),
    gain: () => 3,
  }),
};

const RUNS = 4;

export function symmetryChecks(solver: ForwardSolver): Check[] {
  const inputs = fc.record({ humps: humps(), amount: between(-1, 1) });
  return Object.entries(SYMMETRIES).map(([name, symmetry]) => ({
    name: `invariant/${name}`,
    run: () =>
      kappasFor(solver).flatMap((kappa) =>
        forAll(inputs, RUNS, (input) =>
          symmetryFaults(solver, pulseOf(input.humps, kappa), symmetry(input.amount)),
        ),
      ),
  }));
}

function symmetryFaults(solver: ForwardSolver, pulse: Pulse, symmetry: Symmetry): Fault[] | null {
  const xi = gridPoints({ from: -3, to: 4, count: 15 });
  const moved = xi.map((x) => symmetry.move?.(complex(x)).re ?? x);
  const before = solvePulse(solver, pulse, xi);
  const after = solvePulse(solver, symmetry.pulse(pulse), moved);
  if (!before || !after) return null;
  const expected = transformed(fromAnswer(before.answer), xi, symmetry);
  const gain = symmetry.gain?.(before.answer.boundStates?.map(({ lambda }) => lambda) ?? []) ?? 1;
  return accuracyFaults(
    compare(after.answer, expected, moved),
    after.accuracy,
    gain * before.accuracy,
  );
}

function transformed(
  { points, boundStates }: Expectation,
  xi: Float64Array,
  symmetry: Symmetry,
): Expectation {
  const turned = (logB: Complex, lambda: Complex): Complex =>
    add(logB, symmetry.turn?.(lambda) ?? complex(0));
  return {
    points: points?.map(({ logA, logB }, n) => ({
      logA: symmetry.logA?.(logA) ?? logA,
      logB: turned(logB, complex(xi[n])),
    })),
    boundStates: boundStates?.map((state) => {
      const { lambda, multiplicity } = state;
      const { logNorming, logResidue } = symmetry.constants?.(state) ?? state;
      return {
        lambda: symmetry.move?.(lambda) ?? lambda,
        multiplicity,
        logNorming: logNorming && turned(logNorming, lambda),
        logResidue: logResidue && turned(logResidue, lambda),
      };
    }),
  };
}
