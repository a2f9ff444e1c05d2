/** Checks of what a solver says about its own accuracy: its order, the tolerance, its estimates. */
import type { Sampling } from '@nft/core';
import fc, { type Arbitrary } from 'fast-check';
import { orderFaults } from '../convergence.js';
import { between, forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { chirpedSech, type ChirpedSechOptions } from '../signals/chirped-sech.js';
import { kindsFor, type Kind } from './kinds.js';
import { sampled, type Expected } from './problem.js';
import { sechSpectrum } from './sech-spectrum.js';
import { ask, type InverseSolver } from './solver.js';
import { answerFaults, errorOf, valueFaults } from './verdict.js';

/** The first is odd, and none is a power of two. */
export const ORDER_SIZES = [511, 1022, 2044];

/** Errors below this may be rounding, which layer peeling magnifies. */
export const ORDER_FLOOR = 1e-10;

/** A pulse of each kind with no symmetry. Every zero of a is 0.3 or more from the real axis. */
const PULSES: Record<Kind['name'], ChirpedSechOptions> = {
  defocusing: { amplitude: 0.9, chirp: 1, kappa: -1 },
  focusing: { amplitude: 0.7, chirp: 1.5 },
  solitons: { amplitude: 2 },
  'solitons-on-radiation': { amplitude: 1.3, chirp: 1 },
};
const MOVED = { carrier: 0.6, delay: 0.4, phase: 1 };

/** The error must fall by 2^order when the samples are doubled, and stay within any estimate. */
export function orderChecks(solver: InverseSolver, order: number): Check[] {
  const run = ({ name, content }: Kind): Fault[] => {
    const pulse = { ...PULSES[name], ...MOVED };
    const spectrum = sechSpectrum(pulse, content === 'solitons' ? 'solitons' : 'reflection');
    const understated: Fault[] = [];
    const errorAt = (samples: number): number => {
      const question = { window: [-20, 20], samples, tolerance: 1e-8 } as const;
      const [answer, expected] = [ask(solver, spectrum, question), sechSamples(pulse, question)];
      understated.push(...valueFaults(answer, expected, Infinity));
      return errorOf(answer.q, expected);
    };
    const refinement = { sizes: ORDER_SIZES, floor: ORDER_FLOOR, errorAt };
    return [...orderFaults(order, refinement), ...understated];
  };
  return kindsFor(solver).map((kind) => ({ name: `order/${kind.name}`, run: () => run(kind) }));
}

/** At loose tolerances the errors are far above rounding, so this is where estimates are tested. */
export function toleranceChecks(solver: InverseSolver): Check[] {
  const run = (kind: Kind, tolerance: number): Fault[] => {
    const inputs = fc.record({
      pulse: sechPulses(kind),
      given: fc.constantFrom('b' as const, 'reflection' as const),
      constant: fc.constantFrom('norming' as const, 'residue' as const),
      window: fc.tuple(between(-30, -3), between(3, 30)),
      samples: fc.noBias(fc.integer({ min: 50, max: 700 })),
    });
    return forAll(inputs, 3, ({ pulse, given, constant, ...sampling }) => {
      const spectrum = sechSpectrum(
        pulse,
        kind.content === 'solitons' ? 'solitons' : given,
        constant,
      );
      const answer = ask(solver, spectrum, { ...sampling, tolerance });
      return answerFaults(answer, sechSamples(pulse, sampling), tolerance);
    });
  };
  return [1e-2, 1e-4, 1e-6, 1e-8, 1e-10].map((tolerance) => ({
    name: `tolerance/${tolerance.toExponential()}`,
    run: () => kindsFor(solver).flatMap((kind) => run(kind, tolerance)),
  }));
}

/** The zeros of a lie at i(D − ½ − k) with D² = κA² − C²/4, here never within 0.1 of the axis. */
function sechPulses({ kappa, content }: Kind): Arbitrary<ChirpedSechOptions> {
  const shape = fc.record({
    chirp: content === 'solitons' ? fc.constant(0) : between(-2, 2),
    carrier: between(-3, 3),
    delay: between(-2, 2),
    phase: between(-3, 3),
  });
  const solitons = content === 'radiation' ? fc.constant(0) : fc.integer({ min: 1, max: 5 });
  const offset = content === 'solitons' ? fc.constant(0) : between(0.05, 0.4);
  return fc.tuple(shape, solitons, offset).map(([rest, count, extra]) => ({
    ...rest,
    amplitude: kappa === 1 ? Math.hypot(count + extra, rest.chirp / 2) : 4 * extra,
    kappa,
  }));
}

function sechSamples(pulse: ChirpedSechOptions, sampling: Sampling): Expected {
  return sampled(chirpedSech(pulse).q, sampling);
}
