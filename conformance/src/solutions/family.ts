import type { Complex, ComplexArray } from '@nft/core';
import { at, complex, distance, rounded } from '@nft/core/internal';
import type { Solution } from '@nft/nlse';
import { checkSolver, type Check, type Family, type Fault } from '../runner.js';
import darbouxCases from './cases/darboux.json' with { type: 'json' };
import { residual, type Sampler } from './residual.js';

export interface SolutionQuestion {
  solution: Solution;
  distances: number[];
  window: [number, number];
  samples: number;
  tolerance: number;
}

export interface SolutionAnswer {
  /** The samples at each distance. */
  fields: ComplexArray[];
  /** The worst error of a sample, over the largest sample. */
  errorEstimate?: number;
}

/** Exact solutions have no order of convergence. */
export interface SolutionSolver {
  order: null;
  solve: (question: SolutionQuestion) => SolutionAnswer;
}

/** Exact solutions: values that were computed with 60 digits, and the equation itself. */
export const solutionFamily: Family<SolutionSolver> = { checks };

/** The tables have 15 decimals. */
const TABLE_ERROR = 1e-15;
const TOLERANCE = 1e-10;

/** A derivative of order n magnifies a rounding of 1e-15 by about (2/step)ⁿ = 64ⁿ. */
const CUBIC_BOUND = 1e-9;
const EXTENDED_BOUND = 1e-6;

const TERMS = { alpha: 0.75, gamma: -0.12, delta: -0.13 };
const PAIR = [complex(-0.3, 0.85), complex(0.2, 0.6)];
const PLACE = { amplitude: 0.8, position: 0.3, phase: 1 };

const FOCUSING: Record<string, Solution> = {
  soliton: { name: 'soliton', velocity: 1.3, ...PLACE },
  akhmediev: { name: 'akhmediev', a: 0.32, ...PLACE },
  'kuznetsov-ma': { name: 'kuznetsov-ma', distancePeriod: 2, ...PLACE },
  peregrine: { name: 'peregrine', ...PLACE },
  solitons: { name: 'darboux', eigenvalues: PAIR, shifts: [{ z: 0.2, t: 1 }, { z: -0.1 }] },
  plane: { name: 'darboux', seed: 'plane', eigenvalues: PAIR, shifts: [{ t: 1 }, { z: -0.1 }] },
  dn: { name: 'darboux', seed: 'dn', m: 0.4, eigenvalues: PAIR, shifts: [{}, { z: 0.1 }] },
  cn: { name: 'darboux', seed: 'cn', m: 0.7, eigenvalues: PAIR, ...PLACE },
  crowded: {
    name: 'darboux',
    seed: 'plane',
    eigenvalues: [complex(0.1, 0.6), complex(0.1, 0.6 + 1e-9)],
  },
  'dn-band-edge': { name: 'darboux', seed: 'dn', m: 0.75, eigenvalues: [complex(0, 0.75)] },
  'maximal-breather': { name: 'maximal-breather', m: 0.4, ...PLACE },
};

const EQUATION_CASES: [string, Solution][] = [
  ...Object.entries(FOCUSING),
  ['black-soliton', { name: 'dark-soliton', ...PLACE }],
  ['grey-soliton', { name: 'dark-soliton', velocity: -0.9, ...PLACE }],
  ['breather-to-soliton', { name: 'breather-to-soliton', ...TERMS, ...PLACE }],
  ...Object.entries(FOCUSING).map(([id, solution]): [string, Solution] => [
    `extended-${id}`,
    { ...solution, ...TERMS },
  ]),
];

/** As [z, t]. The stencils at t = 0 straddle the end of a period of the dn and cn seeds. */
const POINTS = [
  [0, 0],
  [0.15, -0.4],
  [-0.6, 4.3],
];

function checks(solver: SolutionSolver): Check[] {
  checkSolver('A solver for exact solutions', solver);
  return [
    ...darbouxCases.map((one) => ({ name: `case/${one.id}`, run: () => valueFaults(solver, one) })),
    ...EQUATION_CASES.map(([id, solution]) => ({
      name: `equation/${id}`,
      run: () => equationFaults(solver, solution),
    })),
  ];
}

function valueFaults(solver: SolutionSolver, given: (typeof darbouxCases)[number]): Fault[] {
  const { seed, m, shifts, coefficients } = given;
  const eigenvalues: Complex[] = given.eigenvalues.map(([re, im]) => complex(re, im));
  const solution = { name: 'darboux', seed, m, eigenvalues, shifts, ...coefficients } as Solution;
  return given.values.flatMap(([z, t, re, im]): Fault[] => {
    const window: [number, number] = [t - 0.5, t + 0.5];
    const { fields, errorEstimate = Infinity } = solver.solve({
      solution,
      distances: [z],
      window,
      samples: 1,
      tolerance: TOLERANCE,
    });
    const error = distance(at(fields[0], 0), complex(re, im));
    const message = `At z = ${z} and t = ${t} the error is ${rounded(error)}`;
    if (!(error <= TOLERANCE * Math.hypot(re, im) + TABLE_ERROR))
      return [{ kind: 'wrong-value', message: `${message}.` }];
    if (error <= errorEstimate * Math.hypot(re, im) + TABLE_ERROR) return [];
    return [{ kind: 'estimate-too-small', message: `${message}, above its estimate.` }];
  });
}

function equationFaults(solver: SolutionSolver, solution: Solution): Fault[] {
  const { alpha = 0, gamma = 0, delta = 0 } = solution.name === 'dark-soliton' ? {} : solution;
  const kappa = solution.name === 'dark-soliton' ? -1 : 1;
  const field: Sampler = (distances, window, samples) =>
    solver.solve({ solution, distances, window, samples, tolerance: TOLERANCE }).fields;
  const bound = delta === 0 ? CUBIC_BOUND : EXTENDED_BOUND;
  return POINTS.flatMap(([z, t]): Fault[] => {
    const share = residual(field, { kappa, alpha, gamma, delta }, z, t);
    if (share <= bound) return [];
    const message = `At z = ${z} and t = ${t} the equation is off by ${rounded(share)} of its terms.`;
    return [{ kind: 'wrong-value', message }];
  });
}
