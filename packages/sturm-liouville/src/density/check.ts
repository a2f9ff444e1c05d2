/** Checks of the problem and the options of `spectralDensity`. */
import { NftError, type Backend } from '@nft/core';
import {
  checkChoice,
  checkCount,
  checkFinite,
  checkOptionNames,
  checkPoints,
  checkProgress,
  checkTolerance,
  describe,
  findMethod,
  rounded,
} from '@nft/core/internal';
import { checkProblem } from '../problem/check.js';
import type { CheckedSturmLiouville } from '../problem/problem.js';
import { place, refuse } from '../problem/refuse.js';
import type { Terrain } from '../shooting/terrain/terrain.js';
import { densityMethods } from './approximants.js';
import type { DensityMethod, DensityOptions, DensityProblem } from './types.js';

export interface DensityTask {
  lambdas: Float64Array;
  tolerance: number;
  method: DensityMethod;
  matchingPoint: number | undefined;
  size: number | undefined;
  only: DensityOptions['only'];
  backend: Backend | undefined;
  report: (stage: string, fraction: number) => void;
}

const FIELDS = ['kind', 'q', 'domain', 'left', 'breakpoints'];
const OPTIONS: readonly (keyof DensityOptions)[] = [
  'lambda',
  'tolerance',
  'method',
  'matchingPoint',
  'size',
  'only',
  'backend',
  'onProgress',
];

const [LEAST_LAMBDA, LARGEST_LAMBDA] = [1e-40, 1e40];
const MOST_POINTS = 1e6;
const LARGEST_SIZE = 200;

function refuseOption(message: string): never {
  throw new NftError('invalid-option', message);
}

export function checkDensityProblem(given: DensityProblem): CheckedSturmLiouville {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    refuse(`A problem is an object such as { q, domain, left }, not ${describe(given)}.`);
  }
  const stranger = Object.entries(given).find(
    ([key, value]) => value !== undefined && !FIELDS.includes(key),
  );
  if (stranger) {
    refuse(
      `The density is that of −y″ + q y = λ y, whose problem has no ${describe(stranger[0])}. Its fields are ${FIELDS.join(', ')}.`,
    );
  }
  const { kind = 'spectral-density', domain = [0, Infinity], ...rest } = given;
  if (kind !== 'spectral-density')
    refuse(`The kind must be spectral-density, not ${describe(kind)}.`);
  const problem = checkProblem({ ...rest, domain, kind: 'sturm-liouville' })
    .problem as CheckedSturmLiouville;
  const [from, to] = problem.domain;
  if (from === -Infinity || to < Infinity) {
    refuse(
      `A density needs a half-line [a, ∞), not the domain from ${place(from)} to ${place(to)}. A finite one has only eigenvalues, and an even problem on the whole line splits into a Dirichlet and a Neumann half.`,
    );
  }
  return problem;
}

export function checkDecay({ continuum, kinetic }: Terrain): void {
  const { from, doubt, restlessAt } = continuum;
  if (restlessAt !== undefined) refuse('q has no limit at infinity, but must tend to 0 there.');
  if (from === Infinity) {
    refuse('q grows without bound, so there is no continuous spectrum. Ask for eigenvalues.');
  }
  if (Math.abs(from) > 3 * doubt + 1e-14 * kinetic) {
    refuse(
      `q tends to ${rounded(from, 12)} at infinity, not to 0. Subtract that from q and from λ.`,
    );
  }
}

export function checkDensityOptions(options: DensityOptions, from: number): DensityTask {
  checkOptionNames(options, OPTIONS);
  const { matchingPoint, size, only, backend } = options;
  const method = checkMethod(options.method);
  if (size !== undefined && !method.sized) {
    refuseOption(`The method ${method.name} has no size. The method fn has one.`);
  }
  if (size !== undefined && checkCount('size', size) > LARGEST_SIZE) {
    refuseOption(`The size ${size} is above the limit of ${LARGEST_SIZE}.`);
  }
  if (matchingPoint !== undefined && !(checkFinite('matchingPoint', matchingPoint) > from)) {
    refuseOption(`The matching point ${matchingPoint} must lie beyond the left end, ${from}.`);
  }
  const onProgress = checkProgress(options.onProgress);
  return {
    lambdas: checkLambdas(options.lambda),
    tolerance: checkTolerance(options.tolerance ?? 1e-10),
    method,
    matchingPoint,
    size,
    only: only === undefined ? undefined : checkChoice('only', only, ['density'] as const),
    backend,
    report: (stage, fraction) => onProgress?.({ stage, fraction }),
  };
}

function checkMethod(method: DensityOptions['method']): DensityMethod {
  if (method === undefined) return densityMethods[0];
  if (typeof method !== 'object' || method === null) return findMethod(densityMethods, method);
  if (typeof method.name === 'string' && typeof method.form === 'function') return method;
  refuseOption('A method of your own needs a name and a function form.');
}

function checkLambdas(given: DensityOptions['lambda']): Float64Array {
  if (given === undefined) return Float64Array.from({ length: 21 }, (_, k) => 10 ** (k / 4 - 1));
  const lambdas = checkPoints(typeof given === 'number' ? [given] : given, 'lambda');
  if (lambdas.length > MOST_POINTS) {
    throw new NftError(
      'limit-exceeded',
      `${lambdas.length} values of λ are asked for, above the limit of ${MOST_POINTS}. Ask for fewer.`,
    );
  }
  const bad = lambdas.find((lambda) => !(lambda >= LEAST_LAMBDA && lambda <= LARGEST_LAMBDA));
  if (bad === undefined) return lambdas;
  refuseOption(
    bad <= 0
      ? `λ = ${bad} is not inside the continuous spectrum: below 0 lie only eigenvalues, and at 0 the density may be infinite. Ask for λ above 0.`
      : `λ = ${bad} is outside the range from ${LEAST_LAMBDA} to ${LARGEST_LAMBDA}. Rescale the problem.`,
  );
}
