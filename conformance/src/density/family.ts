import type { Warning } from '@nft/core';
import type { DensityProblem } from '@nft/sturm-liouville';
import fc from 'fast-check';
import { copyOf } from '../copy.js';
import { between, forAll } from '../property.js';
import { checkSolver, type Check, type Family, type Fault } from '../runner.js';
import data from './cases.json' with { type: 'json' };
import { coulombDensity } from './coulomb.js';

interface Estimate {
  value: number;
  errorEstimate: number;
}

/** What is left out is not judged. */
export interface DensityAnswer {
  density: readonly Estimate[];
  spectralFunction?: readonly Estimate[];
  pointMass?: Estimate | null;
  warnings?: readonly Warning[];
}

export interface DensitySolver {
  solve: (
    problem: DensityProblem,
    question: { lambda: number[]; tolerance: number; only?: 'density' },
  ) => DensityAnswer;
}

interface DensityCase {
  id: string;
  problem: DensityProblem;
  lambda: number[];
  density: number[];
  spectralFunction?: number[];
  pointMass?: number;
}

const TOLERANCE = 1e-10;

/** Of the reference values, and of the closed form in doubles. */
const ROUNDING = 3e-13;

const LAMBDAS = [0.1, 3, 1e4];

/** φ′(0) = −φ(0) without a potential, and −2 sech² x with φ′(0) = 0, have the same density. */
const ONE_STATE = {
  lambda: LAMBDAS,
  density: LAMBDAS.map((lambda) => Math.sqrt(lambda) / (Math.PI * (1 + lambda))),
  spectralFunction: LAMBDAS.map(Math.sqrt).map((k) => (2 * (k - Math.atan(k))) / Math.PI),
};

const CLOSED_FORMS: DensityCase[] = [
  { id: 'sech', problem: { q: '-2*sech(x)^2', left: 'neumann' }, ...ONE_STATE, pointMass: 1 },
  {
    id: 'robin',
    problem: { left: { y: 1, py: 1 } },
    lambda: LAMBDAS,
    density: ONE_STATE.density.map((own) => 2 * own),
    spectralFunction: ONE_STATE.spectralFunction.map((own) => 2 * own),
    pointMass: 4,
  },
  {
    id: 'sinh',
    problem: { q: '2/sinh(x-3)^2', domain: [3, Infinity] },
    lambda: LAMBDAS,
    density: LAMBDAS.map((lambda) => (Math.sqrt(lambda) * (1 + lambda)) / (9 * Math.PI)),
    pointMass: 0,
  },
];

/** Spectral densities. A solver is held to the cases, and to the closed form of random Coulomb potentials. */
export const densityFamily: Family<DensitySolver> = { checks };

function checks(solver: DensitySolver): Check[] {
  checkSolver('A density solver', { order: null, solve: solver?.solve });
  const cases = [...(data.cases as unknown as DensityCase[]), ...CLOSED_FORMS];
  const coulomb = fc.record({ q0: between(-0.25, 12), q1: between(-8, 8), power: between(-1, 4) });
  return [
    ...cases.map((own) => ({ name: `case/${own.id}`, run: () => faultsOf(solver, own) })),
    {
      name: 'random/coulomb',
      run: () =>
        forAll(coulomb, 20, ({ q0, q1, power }) =>
          faultsOf(solver, {
            problem: { q: `${q0}/x^2+(${q1})/x` },
            lambda: [10 ** power],
            density: [coulombDensity(q0, q1, 10 ** power)],
          }),
        ),
    },
  ];
}

function faultsOf(solver: DensitySolver, expected: Omit<DensityCase, 'id'>): Fault[] {
  const { problem, lambda, spectralFunction, pointMass } = expected;
  const answer = solver.solve(copyOf(problem), {
    lambda: [...lambda],
    tolerance: TOLERANCE,
    ...(!spectralFunction && pointMass === undefined && { only: 'density' }),
  });
  const compared = (name: string, found: readonly Estimate[], values: number[]): Fault[] =>
    values.flatMap((value, k) => valueFaults(`${name} at ${lambda[k]}`, found[k], value, value));
  return [
    ...compared('The density', answer.density, expected.density),
    ...(answer.spectralFunction && spectralFunction
      ? compared('The spectral function', answer.spectralFunction, spectralFunction)
      : []),
    ...(answer.pointMass && pointMass !== undefined
      ? valueFaults('The point mass', answer.pointMass, pointMass, Math.max(1, pointMass))
      : []),
    ...(answer.warnings ?? []).map(({ message }): Fault => ({ kind: 'needless-warning', message })),
  ];
}

function valueFaults(
  subject: string,
  found: Estimate | undefined,
  value: number,
  size: number,
): Fault[] {
  if (!found) return [{ kind: 'broken-contract', message: `${subject} is missing.` }];
  const error = Math.abs(found.value - value) / size;
  const message = `${subject} is ${found.value} ± ${found.errorEstimate}, but should be ${value}.`;
  if (!(error <= TOLERANCE)) return [{ kind: 'wrong-value', message }];
  return error <= found.errorEstimate + ROUNDING ? [] : [{ kind: 'estimate-too-small', message }];
}
