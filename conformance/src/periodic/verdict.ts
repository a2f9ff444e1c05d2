/** The rules by which an answer passes. */
import type { Complex, WarningCode } from '@nft/core';
import { abs, distance, rounded } from '@nft/core/internal';
import type { SpectralBox } from '@nft/forward';
import { accuracyFaults, warningFaults, type WarningRule } from '../forward/verdict.js';
import type { Fault } from '../runner.js';
import type { PeriodicAnswer, PeriodicQuestion } from './solver.js';

export interface ExpectedPoint {
  lambda: Complex;
  multiplicity: number;
  discriminant?: number;
}

export interface Expectation extends WarningRule {
  main: ExpectedPoint[];
  /** True if close roots of the reference may be one multiple point of the answer. */
  unmerged?: boolean;
  auxiliary?: Complex[];
  secondAuxiliary?: Complex[];
  rho?: Complex[];
  xi?: Complex[];
  /** The error of the reference. */
  uncertainty: number;
}

interface Entry {
  lambda: Complex;
  multiplicity?: number;
  discriminant?: number;
  errorEstimate?: number;
}

/** Further apart than this, two roots are not the same one. */
const NEAR = 0.05;

export function isInBox({ re, im }: SpectralBox, z: Complex): boolean {
  return z.re >= re[0] && z.re <= re[1] && z.im >= im[0] && z.im <= im[1];
}

export function repeated<T extends Entry>(points: readonly T[]): T[] {
  return points.flatMap((point) => Array.from({ length: point.multiplicity ?? 1 }, () => point));
}

/** Pairs the closest first. Each list has its roots repeated by their multiplicities. */
export function paired(
  given: readonly Entry[],
  expected: readonly Entry[],
  near: number,
): { pairs: [Entry, Entry][]; spurious: Entry[]; missing: Entry[] } {
  const candidates = given
    .flatMap((a, i) => expected.map((b, j) => ({ i, j, gap: distance(a.lambda, b.lambda) })))
    .filter(
      ({ i, j, gap }) =>
        gap <= near && !((given[i].discriminant ?? 0) * (expected[j].discriminant ?? 0) < 0),
    )
    .sort((a, b) => a.gap - b.gap);
  const [used, met] = [new Set<number>(), new Set<number>()];
  const pairs: [Entry, Entry][] = [];
  for (const { i, j } of candidates) {
    if (used.has(i) || met.has(j)) continue;
    used.add(i);
    met.add(j);
    pairs.push([given[i], expected[j]]);
  }
  return {
    pairs,
    spurious: given.filter((_, i) => !used.has(i)),
    missing: expected.filter((_, j) => !met.has(j)),
  };
}

function named({ lambda: { re, im } }: Entry): string {
  return `λ = ${rounded(re, 8)} ${im < 0 ? '-' : '+'} ${rounded(Math.abs(im), 8)}i`;
}

function listFaults(
  title: string,
  given: readonly Entry[],
  expected: readonly Entry[],
  tolerance: number,
  { uncertainty, unmerged }: Expectation,
): Fault[] {
  const { pairs, spurious, missing } = paired(repeated(given), repeated(expected), NEAR);
  const miscounted = pairs.filter(([a, b]) => !unmerged && a.multiplicity !== b.multiplicity);
  const faults: Fault[] = [
    ...missing.map((root): Fault => ({
      kind: 'missing-eigenvalue',
      message: `${title} lacks ${named(root)}.`,
    })),
    ...spurious.map((root): Fault => ({
      kind: 'spurious-eigenvalue',
      message: `${title} has no root at ${named(root)}.`,
    })),
    ...miscounted.map(([a, b]): Fault => ({
      kind: 'wrong-value',
      message: `The multiplicity of ${named(b)} is ${b.multiplicity}, not ${a.multiplicity}.`,
    })),
  ];
  const deviations = pairs.map(([a, b]) => ({
    what: `${title} at ${named(b)}`,
    error: distance(a.lambda, b.lambda) / Math.max(1, abs(b.lambda)),
    estimate: a.errorEstimate,
  }));
  return accuracyFaults({ deviations, faults }, tolerance, uncertainty);
}

export function answerFaults(
  answer: PeriodicAnswer,
  expected: Expectation,
  { tolerance, only }: PeriodicQuestion,
): Fault[] {
  const { main, auxiliary, secondAuxiliary, maAblowitz, warnings } = answer;
  const errorEstimate = answer.auxiliaryErrorEstimate;
  const lists = only ? undefined : { auxiliary, secondAuxiliary, ...maAblowitz };
  const faults = listFaults('main', main, expected.main, tolerance, expected);
  for (const name of ['auxiliary', 'secondAuxiliary', 'rho', 'xi'] as const) {
    const given = lists?.[name]?.map((lambda) => ({ lambda, errorEstimate }));
    const right = expected[name]?.map((lambda) => ({ lambda }));
    if (given && right) faults.push(...listFaults(name, given, right, tolerance, expected));
  }
  const boundStates = [...main, { lambda: { re: 0, im: 0 }, errorEstimate }];
  return [...faults, ...warningFaults({ boundStates, warnings }, expected, tolerance)];
}

export function hasWarning({ warnings }: PeriodicAnswer, code: WarningCode): boolean {
  return warnings?.some((warning) => warning.code === code) ?? false;
}
