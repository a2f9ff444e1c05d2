/** How far an answer is from what is expected. The error of a pair is the length of its difference. */
import type { Complex, Pair } from '@nft/core';
import { abs, at, complex, distance, div, exp, log, rounded } from '@nft/core/internal';
import type { Comparison, Deviation } from '../forward/comparison.js';
import type { Fault } from '../runner.js';
import type { ManakovAnswer } from './solver.js';

export interface Expected {
  points: { xi: number; a: Complex; b: Pair<Complex> }[];
  /** Complete, if present. The constants are logarithms. */
  states?: ExpectedState[];
}

export interface ExpectedState {
  lambda: Complex;
  multiplicity?: number;
  logNorming: Pair<Complex>;
  logResidue?: Pair<Complex>;
  logNormingDerivative?: Pair<Complex>;
}

/** Eigenvalues farther apart than this, over max(1, |λ|), are taken to be different ones. */
const MATCHING_RADIUS = 0.1;

export function each<T, U>([x, y]: Pair<T>, change: (part: T, index: number) => U): Pair<U> {
  return [change(x, 0), change(y, 1)];
}

export function lengthOf(values: readonly Complex[]): number {
  return Math.hypot(...values.map(abs));
}

function gap(found: readonly Complex[], right: readonly Complex[], floor: number): number {
  return (
    Math.hypot(...found.map((z, i) => distance(z, right[i]))) / Math.max(floor, lengthOf(right))
  );
}

export function compare(answer: ManakovAnswer, expected: Expected): Comparison {
  const { a, b, reflection, errorEstimate, reflectionErrorEstimate } = answer.continuous;
  const deviations = expected.points.flatMap((point, k): Deviation[] => {
    const where = `at ξ = ${rounded(point.xi, 6)}`;
    const own = [
      { what: `a ${where}`, error: gap([at(a, k)], [point.a], 1), estimate: errorEstimate },
      {
        what: `b ${where}`,
        error: gap(
          each(b, (part) => at(part, k)),
          point.b,
          1,
        ),
        estimate: errorEstimate,
      },
    ];
    if (!reflection) return own;
    const error = gap(
      each(reflection, (part) => at(part, k)),
      each(point.b, (part) => div(part, point.a)),
      1,
    );
    const gain = 2 / Math.min(1, abs(point.a));
    return [...own, { what: `b/a ${where}`, error, estimate: reflectionErrorEstimate, gain }];
  });
  const states = compareStates(answer.boundStates, expected.states);
  return { deviations: [...deviations, ...states.deviations], faults: states.faults };
}

function compareStates(
  found: ManakovAnswer['boundStates'],
  expected: Expected['states'],
): Comparison {
  const deviations: Deviation[] = [];
  const faults: Fault[] = [];
  if (!found || !expected) return { deviations, faults };
  const left = [...found];
  for (const right of expected) {
    const away = ({ lambda }: { lambda: Complex }): number => gap([lambda], [right.lambda], 1);
    const [state] = left.sort((x, y) => away(x) - away(y));
    if (
      !state ||
      !(away(state) < MATCHING_RADIUS) ||
      (state.multiplicity ?? 1) !== (right.multiplicity ?? 1)
    ) {
      faults.push({ kind: 'missing-eigenvalue', message: `${named(right.lambda)} is missing.` });
      continue;
    }
    left.shift();
    deviations.push({
      what: named(right.lambda),
      error: away(state),
      estimate: state.lambdaErrorEstimate,
    });
    const constant = (
      name: string,
      plain: Pair<Complex> | null | undefined,
      logs: Pair<Complex> | undefined,
      rightLogs: Pair<Complex> | undefined,
      estimate?: number,
    ): void => {
      if (!rightLogs || (plain === undefined && !logs)) return;
      const own = logs ?? (plain && each(plain, log));
      const error = own ? logGap(own, rightLogs) : Infinity;
      deviations.push({ what: `The ${name} of ${named(right.lambda)}`, error, estimate });
    };
    constant(
      'norming constant',
      state.norming,
      state.logNorming,
      right.logNorming,
      state.errorEstimate,
    );
    constant('residue', state.residue, state.logResidue, right.logResidue, state.errorEstimate);
    constant(
      'derivative',
      state.normingDerivative,
      state.logNormingDerivative,
      right.logNormingDerivative,
    );
  }
  for (const { lambda } of left) {
    faults.push({ kind: 'spurious-eigenvalue', message: `${named(lambda)} is spurious.` });
  }
  return { deviations, faults };
}

function logGap(found: Pair<Complex>, right: Pair<Complex>): number {
  const shift = Math.max(right[0].re, right[1].re);
  const near = ({ re, im }: Complex): Complex => exp(complex(re - shift, im));
  return gap(each(found, near), each(right, near), 0);
}

function named({ re, im }: Complex): string {
  return `λ = ${rounded(re, 6)} + ${rounded(im, 6)}i`;
}
