/** Checks of what a solver says about its own accuracy: its order, the tolerance, its estimates. */
import { signalFromFunction, type Kappa } from '@nft/core';
import fc, { type Arbitrary } from 'fast-check';
import { orderFaults } from '../convergence.js';
import { allBoundStates } from '../oracle/bound-states.js';
import { between, forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { chirpedSech, type ChirpedSechOptions } from '../signals/chirped-sech.js';
import { gridPoints } from './case-problem.js';
import { compare, worstError, type Comparison } from './comparison.js';
import { fromClosedForm, oraclePoints } from './expectation.js';
import { humps, kappasFor, pulseOf, pulseProblem, solvePulse } from './pulses.js';
import { ask, type ForwardSolver } from './solver.js';
import { accuracyFaults, ROUNDING } from './verdict.js';

const XI = { from: -3, to: 3, count: 13 };

/** The error must fall by 2^order when the samples are doubled, and stay within any estimate. */
export function orderChecks(solver: ForwardSolver, order: number): Check[] {
  const pulse = { amplitude: 2.3, chirp: 1, carrier: 0.6, delay: 0.4, phase: 1 };
  const run = (kappa: Kappa): Fault[] => {
    const understated: Fault[] = [];
    const errorAt = (samples: number): number => {
      const comparison = againstSech(solver, { ...pulse, kappa }, samples, 1e-12);
      const faults = accuracyFaults(comparison, Infinity, ROUNDING);
      understated.push(...faults.filter(({ kind }) => kind === 'estimate-too-small'));
      return worstError(comparison);
    };
    // The error of a first-order scheme is still about 1 at the sizes that suit the others.
    const sizes = order < 2 ? [2 ** 16, 2 ** 17] : [512, 1024, 2048, 4096, 8192];
    return [...orderFaults(order, { sizes, floor: 30 * ROUNDING, errorAt }), ...understated];
  };
  return kappasFor(solver).map((kappa) => ({
    name: `order/${kappa === 1 ? 'focusing' : 'defocusing'}`,
    run: () => run(kappa),
  }));
}

/** At loose tolerances the errors are far above rounding, so this is where estimates are tested. */
export function toleranceChecks(solver: ForwardSolver): Check[] {
  return [1e-3, 1e-5, 1e-7, 1e-9, 1e-11].map((tolerance) => ({
    name: `tolerance/${tolerance.toExponential()}`,
    run: () =>
      kappasFor(solver).flatMap((kappa) =>
        forAll(
          fc.tuple(sechPulses(kappa), fc.integer({ min: 900, max: 1400 })),
          4,
          ([pulse, samples]) =>
            accuracyFaults(againstSech(solver, pulse, samples, tolerance), tolerance, ROUNDING),
        ),
      ),
  }));
}

/** Pulses with no closed form, against collocation and the running product. */
export function oracleChecks(solver: ForwardSolver): Check[] {
  const xi = gridPoints(XI);
  const run = (kappa: Kappa): Fault[] =>
    forAll(humps(), 4, (parts) => {
      const pulse = pulseOf(parts, kappa);
      const solution = solvePulse(solver, pulse, xi);
      if (!solution) return null;
      const { signal } = pulseProblem(pulse, xi);
      const boundStates = kappa === 1 && solver.only !== 'continuous' ? allBoundStates(signal) : [];
      const expected = { points: oraclePoints(signal, xi, kappa), boundStates };
      return accuracyFaults(compare(solution.answer, expected, xi), solution.accuracy, ROUNDING);
    });
  return [{ name: 'oracle/random-pulses', run: () => kappasFor(solver).flatMap(run) }];
}

/** Up to five solitons, with no zero of a within 0.1 of the axis, where a loose tolerance may hide it. */
function sechPulses(kappa: Kappa): Arbitrary<ChirpedSechOptions> {
  const shape = {
    chirp: between(-2, 2),
    carrier: between(-3, 3),
    delay: between(-2, 2),
    phase: between(-3, 3),
  };
  return fc
    .tuple(fc.integer({ min: 1, max: 5 }), between(-0.4, 0.4), fc.record(shape))
    .map(([solitons, offset, rest]) => ({
      ...rest,
      amplitude: Math.hypot(solitons + offset, rest.chirp / 2),
      kappa,
    }));
}

function againstSech(
  solver: ForwardSolver,
  pulse: ChirpedSechOptions,
  samples: number,
  tolerance: number,
): Comparison {
  const form = chirpedSech(pulse);
  const xi = gridPoints(XI);
  const signal = signalFromFunction(form.q, { window: [-38, 38], samples });
  const answer = ask(solver, { signal, kappa: form.kappa, xi, tolerance });
  return compare(answer, fromClosedForm(form, xi), xi);
}
