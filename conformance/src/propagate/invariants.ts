/** What holds for every pulse: conserved quantities, reversibility, and the motion of the spectrum. */
import { signalFromFunction, type Complex, type Kappa, type Signal } from '@nft/core';
import { abs, at, cis, complex, distance, exp, mul, rounded, scale } from '@nft/core/internal';
import { forward } from '@nft/forward';
import fc from 'fast-check';
import { allOf } from '../inverse/problem.js';
import { valueFaults } from '../inverse/verdict.js';
import { between, forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { numberFaults } from './case-checks.js';
import { conservedOf } from './integrals.js';
import { ask, type PropagateSolver } from './solver.js';

const TOLERANCE = 1e-9;

/**
 * An error of the tolerance in every sample of a window of 48 moves an integral of these pulses, or
 * a value of their spectra, by less than this.
 */
const ALLOWED = 1000 * TOLERANCE;

/** With one soliton where κ is 1, well away from the real axis. */
const PULSES = fc.record({
  amplitude: between(1.1, 1.3),
  chirp: between(-0.2, 0.2),
  carrier: between(-1, 1),
  delay: between(-1, 1),
  z: between(-0.3, 0.3),
});

interface Journey {
  start: Signal;
  end: Signal;
  kappa: Kappa;
  z: number;
}

export function invariantChecks(solver: PropagateSolver): Check[] {
  const travel = (start: Signal, kappa: Kappa, z: number): Signal => {
    const { q } = ask(solver, start, {
      distance: z,
      nonlinearity: 2 * kappa,
      tolerance: TOLERANCE,
    });
    return { ...start, q };
  };
  const check = (name: string, faultsOf: (journey: Journey) => Fault[]): Check => ({
    name: `invariant/${name}`,
    run: () =>
      ([1, -1] as const).flatMap((kappa) =>
        forAll(PULSES, 2, ({ amplitude, chirp, carrier, delay, z }) => {
          const q = (t: number): Complex =>
            scale(cis(carrier * t + chirp * t * t), amplitude * Math.exp(-((t - delay) ** 2) / 2));
          const start = signalFromFunction(q, { window: [-24, 24], samples: 601 });
          return faultsOf({ start, end: travel(start, kappa, z), kappa, z });
        }),
      ),
  });
  return [
    check('conservation', ({ start, end, kappa }) => {
      const [before, after] = [start, end].map(({ q, dt }) => conservedOf(q, dt, kappa));
      return numberFaults(after, before, () => ALLOWED);
    }),
    check('reversibility', ({ start, end, kappa, z }) =>
      valueFaults({ q: travel(end, kappa, -z).q }, allOf(start.q), ALLOWED / 10),
    ),
    check('spectrum', spectrumFaults),
  ];
}

/** Eigenvalues and a stay, and b gains e^{4iξ²z}, on the real axis and at the eigenvalues. */
function spectrumFaults({ start, end, kappa, z }: Journey): Fault[] {
  const xi = [-1.3, -0.4, 0.2, 0.9];
  const [before, after] = [start, end].map((signal) =>
    forward(signal, { kappa, xi, tolerance: TOLERANCE }),
  );
  if (after.boundStates.length !== before.boundStates.length) {
    const message = `The pulse had ${before.boundStates.length} eigenvalues, and has ${after.boundStates.length}.`;
    return [{ kind: 'wrong-value', message }];
  }
  const turned = (b: Complex, lambda: Complex): Complex =>
    mul(b, exp(mul(complex(0, 4 * z), mul(lambda, lambda))));
  const pairs: [string, Complex, Complex][] = xi.flatMap((x, n): [string, Complex, Complex][] => [
    [`a(${x})`, at(after.continuous.a, n), at(before.continuous.a, n)],
    [`b(${x})`, at(after.continuous.b, n), turned(at(before.continuous.b, n), complex(x))],
  ]);
  before.boundStates.forEach(({ lambda, norming }, k) => {
    const later = after.boundStates[k];
    pairs.push(
      [`Eigenvalue ${k}`, later.lambda, lambda],
      [
        `Norming constant ${k}`,
        later.norming ?? complex(NaN),
        turned(norming ?? complex(NaN), lambda),
      ],
    );
  });
  return pairs.flatMap(([name, found, expected]): Fault[] => {
    const error = distance(found, expected) / Math.max(1, abs(expected));
    return error <= ALLOWED
      ? []
      : [{ kind: 'wrong-value', message: `${name} is off by ${rounded(error)}.` }];
  });
}
