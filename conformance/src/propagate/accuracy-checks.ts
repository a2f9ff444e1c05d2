/** Checks of what a solver says about its own accuracy: its order, the tolerance, its warnings. */
import { signalFromFunction, type Complex, type Sampling } from '@nft/core';
import { add, cis, complex, div, mul, scale } from '@nft/core/internal';
import fc from 'fast-check';
import { orderFaults } from '../convergence.js';
import { sampled } from '../inverse/problem.js';
import { answerFaults, errorOf, valueFaults } from '../inverse/verdict.js';
import { between, forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { TRUNCATION } from './case-checks.js';
import { ask, type PropagateSolver } from './solver.js';

type Solution = (t: number, z: number) => Complex;

/** Akhmediev's breather of frequency Ω, with its peak at z = 0. */
function breather(omega: number): Solution {
  const a = (1 - (omega * omega) / 4) / 2;
  const rate = Math.sqrt(2 * a) * omega;
  return (t, z) => {
    const wave = Math.sqrt(2 * a) * Math.cos(omega * t);
    const [cosh, sinh] = [Math.cosh(2 * rate * z), Math.sinh(2 * rate * z)];
    return mul(
      complex((1 - 4 * a) * cosh + wave, rate * sinh),
      scale(cis(2 * z), 1 / (wave - cosh)),
    );
  };
}

/** What becomes of 2 sech t, after Satsuma and Yajima. */
const twoSolitons: Solution = (t, z) => {
  const above = add(complex(Math.cosh(3 * t)), scale(cis(8 * z), 3 * Math.cosh(t)));
  const below = Math.cosh(4 * t) + 4 * Math.cosh(2 * t) + 3 * Math.cos(8 * z);
  return div(mul(scale(cis(z), 4), above), complex(below));
};

/** The same solution, `height` times as high and narrow, on the carrier e^{i·carrier·t}. */
function moved(q: Solution, height: number, carrier: number): Solution {
  return (t, z) => {
    const value = q(height * (t - 2 * carrier * z), height * height * z);
    return mul(value, scale(cis(carrier * (t - carrier * z)), height));
  };
}

/** Well before its peak this breather has few modes, so that even order 8 shows before rounding does. */
const FREQUENCY = 1.2;
const ORDER_STEPS = [4, 8, 16, 32, 64, 128, 256, 512];
const ORDER_FLOOR = 1e-12;

/** The error must fall by 2^order when the steps are doubled, and stay within any estimate. */
export function orderChecks(solver: PropagateSolver, order: number): Check[] {
  const run = (): Fault[] => {
    const q = breather(FREQUENCY);
    const sampling: Sampling = { window: [0, (2 * Math.PI) / FREQUENCY], samples: 32 };
    const [from, to] = [-2, -1];
    const signal = signalFromFunction((t) => q(t, from), sampling);
    const expected = sampled((t) => q(t, to), sampling);
    const understated: Fault[] = [];
    const errorAt = (steps: number): number => {
      const answer = ask(solver, signal, { distance: to - from, steps });
      understated.push(...valueFaults(answer, expected, Infinity));
      return errorOf(answer.q, expected);
    };
    // A high order meets rounding while its steps are still long, and the next term still shows.
    const slack = Math.min(0.8, Math.max(0.3, order / 10));
    const faults = orderFaults(order, { sizes: ORDER_STEPS, floor: ORDER_FLOOR, errorAt, slack });
    const inSteps = faults.map((fault) => ({
      ...fault,
      message: fault.message.replace('samples', 'steps'),
    }));
    return [...inSteps, ...understated];
  };
  return [{ name: 'order/breather', run }];
}

/** At loose tolerances the errors are far above rounding, so this is where estimates are tested. */
export function toleranceChecks(solver: PropagateSolver): Check[] {
  const inputs = fc.record({
    isPeriodic: fc.boolean(),
    logHeight: between(-3, 3),
    mode: fc.integer({ min: -3, max: 3 }),
    from: between(-0.8, 0.2),
    length: between(-0.3, 0.6),
    offset: between(-1, 1),
    extra: fc.noBias(fc.integer({ min: 0, max: 200 })),
  });
  const run = (tolerance: number): Fault[] =>
    forAll(inputs, 4, ({ isPeriodic, logHeight, mode, from, length, offset, extra }) => {
      const height = 10 ** logHeight;
      const width = (isPeriodic ? (2 * Math.PI) / 1.5 : 64) / height;
      const q = moved(
        isPeriodic ? breather(1.5) : twoSolitons,
        height,
        (2 * Math.PI * mode) / width,
      );
      const start = offset / height - width / 2;
      const sampling: Sampling = {
        window: [start, start + width],
        samples: (isPeriodic ? 128 : 1600) + extra,
      };
      const [z, distance] = [from / height ** 2, length / height ** 2];
      const answer = ask(
        solver,
        signalFromFunction((t) => q(t, z), sampling),
        { distance, tolerance },
      );
      const expected = sampled((t) => q(t, z + distance), sampling);
      return answerFaults(answer, expected, tolerance, { uncertainty: TRUNCATION / 10 });
    });
  return [1e-2, 1e-4, 1e-6, 1e-8, 1e-10].map((tolerance) => ({
    name: `tolerance/${tolerance.toExponential()}`,
    run: () => run(tolerance),
  }));
}

/** A result that is not what the user wanted must say so. */
export function warningChecks(solver: PropagateSolver): Check[] {
  if (solver.silent) return [];
  const soliton: Solution = (t, z) => scale(cis(z), 1 / Math.cosh(t));
  const check = (
    name: string,
    code: string,
    q: Solution,
    samples: number,
    distance: number,
    tolerance: number,
  ): Check => ({
    name: `warning/${name}`,
    run: () => {
      const signal = signalFromFunction((t) => q(t, 0), { window: [-32, 32], samples });
      const { warnings = [] } = ask(solver, signal, { distance, tolerance });
      if (warnings.some((warning) => warning.code === code)) return [];
      return [{ kind: 'missing-warning', message: `There is no warning ${code}.` }];
    },
  });
  return [
    check('edge', 'reached-edge', moved(soliton, 1, 2), 512, 8, 1e-4),
    // This pulse is back in the middle at the end.
    check('once-around', 'reached-edge', moved(soliton, 1, 2), 512, 16, 1e-4),
    check('coarse-samples', 'undersampled', twoSolitons, 96, 0.4, 1e-6),
    check('impossible-tolerance', 'tolerance-not-reached', soliton, 512, 0.1, 1e-17),
  ];
}
