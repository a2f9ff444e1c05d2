/** The options `base`, `rank` and `enclosure`, and what they add to each eigenvalue. */
import { NftError, type Complex, type Warning } from '@nft/core';
import { abs, checkOptionNames, complex, describe, distance, rounded } from '@nft/core/internal';
import { readPlace } from '../problem/coefficient.js';
import type { Place } from '../problem/problem.js';
import { place } from '../problem/refuse.js';
import type { CheckedSystem } from '../problem/systems.js';
import type { EigenOptions, Eigenvalue } from '../results.js';
import { BaseSeries } from './ranks.js';
import { enclosures } from './step-function.js';
import { hasRealSpectrum } from './steps.js';

export interface Study {
  base?: { points: number[]; values: number[] };
  rank: number;
  enclosure?: number;
}

const DEFAULT_RANK = 6;
const HIGHEST_RANK = 100;
const MOST_STEPS = 4096;

function refuse(message: string): never {
  throw new NftError('invalid-option', message);
}

/** Undefined if none of the three is given. A rank alone has the base 0. */
export function checkStudy(
  { base, rank, enclosure }: EigenOptions,
  domain: readonly [number, number],
): Study | undefined {
  if ([base, rank, enclosure].every((own) => own === undefined)) return undefined;
  const whole = (name: string, value: unknown, least: number, most: number): number => {
    if (Number.isInteger(value) && Number(value) >= least && Number(value) <= most) {
      return Number(value);
    }
    refuse(`${name} must be a whole number from ${least} to ${most}, not ${describe(value)}.`);
  };
  const zero = rank === undefined ? undefined : { points: [], values: [0] };
  return {
    base: base === undefined ? zero : checkBase(base, domain),
    rank: rank === undefined ? DEFAULT_RANK : whole('rank', rank, 0, HIGHEST_RANK),
    enclosure:
      enclosure === undefined
        ? undefined
        : whole('enclosure, a number of cells,', enclosure, 1, MOST_STEPS),
  };
}

function checkBase(base: unknown, [start, end]: readonly [number, number]): Study['base'] {
  const { points = [], values } = (base ?? {}) as Record<string, unknown>;
  if (!Array.isArray(points) || !Array.isArray(values) || values.length !== points.length + 1) {
    refuse(
      `base must be { points, values }, with one value more than points, not ${describe(base)}.`,
    );
  }
  checkOptionNames(base, ['points', 'values']);
  if (values.length > MOST_STEPS) refuse(`A base may have at most ${MOST_STEPS} steps.`);
  const read = (given: unknown[], name: string): number[] => {
    try {
      return given.map((own) => readPlace(own as Place, `A ${name} of the base`));
    } catch (error) {
      if (error instanceof NftError && error.code === 'invalid-problem') refuse(error.message);
      throw error;
    }
  };
  const places = read(points, 'point');
  const stray = places.find((x, k) => !(x > (places[k - 1] ?? start) && x < end));
  if (stray !== undefined) {
    refuse(
      `The points of the base must rise strictly inside the domain, from ${place(start)} to ${place(end)}, but ${place(stray)} does not.`,
    );
  }
  return { points: places, values: read(values, 'value') };
}

/** A number, unless it has an imaginary part. */
export function plain(value: Complex, noise: number = 0): number | Complex {
  return Math.abs(value.im) <= noise ? value.re : value;
}

/** Adds to the eigenvalues in place. */
export function addStudy(
  problem: CheckedSystem,
  { base, rank, enclosure }: Study,
  eigenvalues: Eigenvalue<number | Complex>[],
  report: (stage: string, fraction: number) => void,
): Warning[] {
  if (enclosure && (problem.nonlinear || !hasRealSpectrum(problem))) {
    refuse('Step functions enclose only the eigenvalues of a linear, self-adjoint problem.');
  }
  const enclose = enclosure === undefined ? undefined : enclosures(problem, enclosure);
  const series = base && new BaseSeries(problem, base, rank);
  const diverging: Eigenvalue<number | Complex>[] = [];
  eigenvalues.forEach((own, k) => {
    report('series', k / eigenvalues.length);
    if (enclose) own.enclosure = enclose(own.index);
    if (!series) return;
    const value = typeof own.value === 'number' ? complex(own.value) : own.value;
    const error = own.errorEstimate * Math.max(1, abs(value));
    const { sums, terms, ratio, bounds, diverges } = series.at(own.index, value, error);
    const shown = (z: Complex): number | Complex =>
      plain(z, hasRealSpectrum(problem) ? Infinity : 1e-15 * abs(value));
    own.ranks = sums.map((sum, m) => ({
      rank: m,
      value: shown(sum),
      ...(bounds && { bound: bounds[m] }),
    }));
    own.terms = terms.map((term, order) => ({
      order,
      value: shown(term),
      error: distance(sums[order], value),
    }));
    if (ratio !== undefined) own.ratio = ratio;
    if (diverges) diverging.push(own);
  });
  if (diverging.length === 0) return [];
  const [{ index, ratio }] = diverging;
  const others = diverging.length > 1 ? `, nor do those of ${diverging.length - 1} more` : '';
  const cure = problem.nonlinear
    ? 'A finer base helps only if q is the cause, not the nonlinear term.'
    : 'A base that follows q more closely would converge.';
  const message = `On this base the series diverges, or nearly so: the ranks of eigenvalue ${index}${ratio === undefined ? '' : ` (ratio ${rounded(ratio)})`} do not approach it${others}. The value itself is found without that base, and holds. ${cure}`;
  return [{ code: 'ill-conditioned', message }];
}
