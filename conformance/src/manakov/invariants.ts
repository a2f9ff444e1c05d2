/** What holds for a signal whose spectrum is not known, and for every scheme whatever its step. */
import type { Complex, DualSignal, Kappa, Pair } from '@nft/core';
import { abs, add, at, cis, conj, log, mul, rounded, scale } from '@nft/core/internal';
import fc from 'fast-check';
import { accuracyFaults } from '../forward/verdict.js';
import { between, forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { compare, each, lengthOf } from './comparison.js';
import { angles, kappas, unitVector } from './random-problems.js';
import { sampled, type ManakovAnswer, type ManakovSolver } from './solver.js';

const TOLERANCE = 1e-9;
const XI = Float64Array.of(-1.7, -0.4, 0, 0.9, 2.2);

const hump = fc.record({
  height: between(0.2, 1.6),
  centre: between(-2, 2),
  carrier: between(-2, 2),
  direction: angles,
});
const humps = fc.record({
  parts: fc.array(hump, { minLength: 2, maxLength: 3 }),
  kappa: kappas,
  turn: angles,
});

type Humps = typeof humps extends fc.Arbitrary<infer T> ? T : never;

function signalOf(
  { parts }: Humps,
  change: (q: Pair<Complex>) => Pair<Complex> = (q) => q,
): DualSignal {
  const q = (t: number): Pair<Complex> =>
    parts
      .map(({ height, centre, carrier, direction }) => {
        const value = scale(cis(carrier * t), height * Math.exp(-((t - centre) ** 2)));
        return each(unitVector(direction), (part) => mul(part, value));
      })
      .reduce((sum, term) => each(sum, (part, i) => add(part, term[i])));
  return sampled((t) => change(q(t)), { window: [-9, 9.5], samples: 257 });
}

export function invariantChecks(solver: ManakovSolver, runs: number): Check[] {
  const solve = (signal: DualSignal, kappa: Kappa): ManakovAnswer =>
    solver.solve(signal, { kappa, xi: XI.slice(), tolerance: TOLERANCE });
  const unitarity = (input: Humps): Fault[] => {
    const { a, b } = solve(signalOf(input), input.kappa).continuous;
    return [...XI].flatMap((xi, k): Fault[] => {
      const power = abs(at(a, k)) ** 2;
      const gap = Math.abs(power + input.kappa * lengthOf(each(b, (part) => at(part, k))) ** 2 - 1);
      if (gap <= 4 * TOLERANCE * Math.max(1, power)) return [];
      return [
        { kind: 'wrong-value', message: `|a|² + κ‖b‖² misses 1 by ${rounded(gap)} at ξ = ${xi}.` },
      ];
    });
  };
  // A unitary U on (q, q2) leaves a alone, and acts on every b as U*.
  const rotation = (input: Humps): Fault[] => {
    const [u, v] = unitVector(input.turn);
    const turned = ([x, y]: Pair<Complex>): Pair<Complex> => [
      add(mul(u, x), mul(v, y)),
      add(mul(conj(u), y), scale(mul(conj(v), x), -1)),
    ];
    const follows = (b: Pair<Complex>): Pair<Complex> => each(turned(each(b, conj)), conj);
    const { continuous, boundStates } = solve(signalOf(input), input.kappa);
    const expected = {
      points: [...XI].map((xi, k) => ({
        xi,
        a: at(continuous.a, k),
        b: follows(each(continuous.b, (part) => at(part, k))),
      })),
      states: boundStates?.flatMap(({ lambda, norming }) =>
        norming ? [{ lambda, logNorming: each(follows(norming), log) }] : [],
      ),
    };
    return accuracyFaults(
      compare(solve(signalOf(input, turned), input.kappa), expected),
      TOLERANCE,
      TOLERANCE,
    );
  };
  return [
    { name: 'invariant/unitarity', run: () => forAll(humps, runs, unitarity) },
    { name: 'invariant/rotation', run: () => forAll(humps, runs, rotation) },
  ];
}
