import {
  NftError,
  signalFromFunction,
  type ComplexArray,
  type Equation,
  type Kappa,
  type LowerSpectrum,
  type Signal,
  type Spectrum,
} from '@nft/core';
import { add, complex, scale } from '@nft/core/internal';
import { compare, type Comparison } from '../forward/comparison.js';
import { accuracyFaults, ROUNDING, sortingFaults, warningFaults } from '../forward/verdict.js';
import { forAll } from '../property.js';
import { BrokenContract, checkSolver, type Check, type Family, type Fault } from '../runner.js';
import type { Half } from './form.js';
import { CASES, RANDOM_KINDS, type Problem } from './problems.js';

/** These are options of `forward`. Without `xi`, the solver chooses its points. */
export interface AknsQuestion {
  equation: Equation;
  kappa?: Kappa;
  xi?: readonly number[];
  tolerance: number;
}

export interface AknsSolver {
  /** Only solvers that meet a tolerance are judged. */
  order: null;
  solve: (
    signal: Signal & { r?: ComplexArray },
    question: AknsQuestion,
  ) => Pick<Spectrum, 'continuous' | 'boundStates' | 'lower' | 'warnings'>;
}

/** The forward transform of KdV, mKdV, sine-Gordon, sinh-Gordon and the AKNS system, against closed forms. */
export const aknsFamily: Family<AknsSolver> = { checks: (solver) => aknsChecks(solver, 4) };

/** `runs` is the number of random problems of each kind. */
export function aknsChecks(solver: AknsSolver, runs: number): Check[] {
  checkSolver('An AKNS solver', solver);
  if (solver.order !== null) {
    throw new NftError(
      'invalid-option',
      'An AKNS solver must meet a tolerance, so its order must be null.',
    );
  }
  return [
    ...Object.entries(CASES).map(([name, problem]) => ({
      name: `case/${name}`,
      run: () => faultsOf(solver, problem, false),
    })),
    ...Object.entries(RANDOM_KINDS).map(([name, kind]) => ({
      name: `random/${name}`,
      run: () =>
        forAll(kind.inputs, runs, (input) => faultsOf(solver, kind.problemOf(input), true)),
    })),
  ];
}

/** A random problem may be beyond its tolerance. A warning then excuses that, but not a false estimate. */
export function faultsOf(solver: AknsSolver, problem: Problem, isRandom: boolean): Fault[] {
  const { equation, form, kappa, xi, tolerance = 1e-8 } = problem;
  const second = form.r && { r: signalFromFunction(form.r, problem).q };
  const answer = solver.solve(
    { ...signalFromFunction(form.q, problem), ...second },
    { equation, kappa, xi, tolerance },
  );
  const comparisons = [comparisonOf(answer, form, 1)];
  if (form.mirror) {
    if (!answer.lower) throw new BrokenContract('The answer needs the lower half of the spectrum.');
    comparisons.push(comparisonOf(mirrored(answer.lower), form.mirror, -1));
  }
  const excused = isRandom && answer.warnings.some(({ code }) => code === 'tolerance-not-reached');
  const may = isRandom ? (['tolerance-not-reached', 'undersampled', 'out-of-range'] as const) : [];
  return [
    ...comparisons.flatMap((comparison) =>
      accuracyFaults(comparison, excused ? Infinity : tolerance, ROUNDING),
    ),
    ...sortingFaults(answer, tolerance),
    ...warningFaults(
      answer,
      { must: problem.must, may: [...may, ...(problem.may ?? [])] },
      tolerance,
    ),
  ];
}

type Part = Pick<Spectrum, 'continuous' | 'boundStates'>;

function comparisonOf(part: Part, { logA, logB, boundStates }: Half, sign: 1 | -1): Comparison {
  const { xi } = part.continuous;
  const points = Array.from(xi, (x) => ({ logA: logA(sign * x), logB: logB(sign * x) }));
  return compare(part, { points, boundStates }, xi);
}

/** The bound states as seen at −λ, where a residue changes its sign. */
function mirrored({ continuous, boundStates }: LowerSpectrum): Part {
  return {
    continuous,
    boundStates: boundStates.map((state) => ({
      ...state,
      lambda: scale(state.lambda, -1),
      residue: state.residue && scale(state.residue, -1),
      logResidue: state.logResidue && add(state.logResidue, complex(0, Math.PI)),
    })),
  };
}
