/** Checks of the options of `eigenvalues` and `eigenfunctions`. */
import { NftError, type Backend } from '@nft/core';
import {
  checkChoice,
  checkCount,
  checkOptionNames,
  checkProgress,
  checkTolerance,
  describe,
  findMethod,
  LIMITS,
} from '@nft/core/internal';
import { functionalDiscrete } from './functional-discrete/functional-discrete.js';
import { checkStudy, type Study } from './functional-discrete/study.js';
import type { EigenMethod } from './methods/method.js';
import { eigenMethods } from './methods/registry.js';
import type { CheckedProblem } from './problem/problem.js';
import type { CheckedSystem, EigenproblemKind } from './problem/systems.js';
import type { EigenOptions } from './results.js';
import { isRegular } from './shooting/terrain/shells.js';
import { coefficientsOf } from './shooting/terrain/survey.js';

export interface Task {
  /** Rising and without repeats, or else a range of λ. */
  wanted: { indices: number[] } | { range: readonly [number, number] };
  tolerance: number;
  method: EigenMethod;
  extended: boolean;
  size: number | undefined;
  study: Study | undefined;
  backend: Backend | undefined;
  report: (stage: string, fraction: number) => void;
}

const NAMES = [
  'index',
  'range',
  'tolerance',
  'method',
  'precision',
  'size',
  'base',
  'rank',
  'enclosure',
  'backend',
  'onProgress',
];

/** Beyond this, rounding in the phase nears the spacing of the eigenvalues. */
const LARGEST_INDEX = 1e12;

function refuse(message: string): never {
  throw new NftError('invalid-option', message);
}

export function checkOptions(
  options: EigenOptions,
  problem: CheckedProblem | CheckedSystem,
  more: string[] = [],
): Task {
  checkOptionNames(options, [...NAMES, ...more]);
  const { index, range, precision = 'double', backend } = options;
  const extended = checkChoice('precision', precision, ['double', 'extended']) === 'extended';
  const study = checkStudy(options, problem.domain);
  if ('ends' in problem && (extended || options.size !== undefined)) {
    refuse(
      `No method for ${problem.kind} problems has ${extended ? 'extended precision' : 'a size'}.`,
    );
  }
  const implied = study
    ? functionalDiscrete
    : extended
      ? extendedMethod(problem as CheckedProblem)
      : undefined;
  const method = checkMethod(options.method ?? implied, problem.kind);
  if (method !== functionalDiscrete && study) {
    refuse(
      `base, rank and enclosure belong to the method functional-discrete, not to ${method.name}.`,
    );
  }
  if (method !== functionalDiscrete && 'ends' in problem) {
    refuse(`A method of your own cannot be given a ${problem.kind} problem. Use the default.`);
  }
  const having = (trait: 'extended' | 'sized'): string =>
    eigenMethods
      .filter((own) => own[trait] && own.kinds.includes(problem.kind))
      .map(({ name }) => name)
      .join(', ');
  if (extended && !method.extended) {
    refuse(
      `The method ${method.name} has no extended precision. Choose from ${having('extended')}.`,
    );
  }
  if (options.size !== undefined && !method.sized) {
    refuse(`The method ${method.name} has no size. Choose from ${having('sized')}.`);
  }
  if (index !== undefined && range !== undefined) refuse('Give index or range, but not both.');
  const onProgress = checkProgress(options.onProgress);
  return {
    wanted:
      range === undefined
        ? { indices: checkIndices(index ?? { from: 0, to: 9 }) }
        : { range: checkRange(range) },
    tolerance: checkTolerance(options.tolerance ?? (extended ? 1e-28 : 1e-10)),
    method,
    extended,
    size: options.size === undefined ? undefined : checkCount('size', options.size),
    study,
    backend:
      backend === undefined ? undefined : checkChoice<Backend>('backend', backend, ['wasm', 'js']),
    report: (stage, fraction) => onProgress?.({ stage, fraction }),
  };
}

/** Polynomials need regular ends, and sinc functions thrive on the others. */
function extendedMethod(problem: CheckedProblem): string {
  if (problem.kind !== 'sturm-liouville') return 'chebyshev';
  const [from, to] = problem.domain;
  const coefficients = coefficientsOf(problem);
  return isRegular(coefficients, from, to) && isRegular(coefficients, to, from)
    ? 'chebyshev'
    : 'sinc';
}

function checkMethod(given: EigenOptions['method'], kind: EigenproblemKind): EigenMethod {
  const fitting = eigenMethods.filter(({ kinds }) => kinds.includes(kind));
  const isOwn = typeof given === 'object' && given !== null;
  const method = isOwn ? given : findMethod(eigenMethods, given ?? fitting[0]?.name);
  if (
    typeof method.name !== 'string' ||
    !Array.isArray(method.kinds) ||
    typeof method.solve !== 'function'
  ) {
    refuse('A method of your own needs a name, a list of kinds and a function solve.');
  }
  if (method.kinds.includes(kind)) return method;
  refuse(
    `The method ${method.name} does not solve ${kind} problems. Choose from ${fitting.map(({ name }) => name).join(', ')}.`,
  );
}

function checkIndex(index: unknown): number {
  if (typeof index !== 'number' || !Number.isInteger(index) || index < 0) {
    refuse(`An index is a whole number from 0 on, not ${describe(index)}.`);
  }
  if (index <= LARGEST_INDEX) return index;
  throw new NftError(
    'limit-exceeded',
    `The index ${index} is above the limit of ${LARGEST_INDEX}.`,
  );
}

function checkHowMany(count: number): number {
  if (count <= LIMITS.eigenvalues) return count;
  throw new NftError(
    'limit-exceeded',
    `${count} eigenvalues are asked for, above the limit of ${LIMITS.eigenvalues}. Ask for fewer.`,
  );
}

export function checkIndices(index: NonNullable<EigenOptions['index']>): number[] {
  if (typeof index !== 'object') return [checkIndex(index)];
  if ('length' in index) {
    if (checkHowMany(index.length) === 0) refuse('The list of indices is empty.');
    return [...new Set(Array.from(index, checkIndex))].sort((j, k) => j - k);
  }
  checkOptionNames(index, ['from', 'to']);
  const [from, to] = [checkIndex(index.from), checkIndex(index.to)];
  if (from > to) refuse(`The indices from ${from} to ${to} are backwards.`);
  const indices = [];
  for (let k = 0, count = checkHowMany(to - from + 1); k < count; k++) indices.push(from + k);
  return indices;
}

function checkRange(range: unknown): [number, number] {
  const [from, to] = Array.isArray(range) && range.length === 2 ? (range as unknown[]) : [];
  if (
    typeof from === 'number' &&
    typeof to === 'number' &&
    from <= to &&
    from < Infinity &&
    to > -Infinity
  ) {
    return [from, to];
  }
  refuse(`range must be [from, to], two numbers that rise, not ${describe(range)}.`);
}
