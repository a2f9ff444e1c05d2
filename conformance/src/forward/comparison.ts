/** How far an answer is from an expectation, in the measures that a tolerance refers to. */
import type { Complex } from '@nft/core';
import { abs, at, complex, distance, exp, log, rounded, sub } from '@nft/core/internal';
import type { Fault } from '../runner.js';
import {
  fromAnswer,
  type Expectation,
  type ExpectedPoint,
  type ExpectedState,
} from './expectation.js';
import type { ForwardAnswer } from './solver.js';

export interface Deviation {
  what: string;
  error: number;
  /** The solver's own bound on this error. */
  estimate?: number;
  /** How much the quantity amplifies errors in a and b, if it is derived from them. Default 1. */
  gain?: number;
}

export interface Comparison {
  deviations: Deviation[];
  /** What is wrong whatever the tolerance. */
  faults: Fault[];
}

/** Eigenvalues farther apart than this, over max(1, |λ|), are taken to be different ones. */
const MATCHING_RADIUS = 0.1;

export function compare(
  answer: ForwardAnswer,
  expected: Expectation,
  xi: Float64Array,
): Comparison {
  const { deviations, faults } = compareBoundStates(answer, expected);
  return { deviations: [...comparePoints(answer, expected.points, xi), ...deviations], faults };
}

/** The largest error, leaving derived quantities out. It is infinite if there is a fault. */
export function worstError({ deviations, faults }: Comparison): number {
  const direct = deviations.filter(({ gain }) => gain === undefined);
  return faults.length > 0 ? Infinity : Math.max(0, ...direct.map(({ error }) => error));
}

function comparePoints(
  answer: ForwardAnswer,
  expected: ExpectedPoint[] | undefined,
  xi: Float64Array,
): Deviation[] {
  const { points } = fromAnswer(answer);
  if (!answer.continuous || !points || !expected) return [];
  const { errorEstimate: estimate, reflection, reflectionErrorEstimate } = answer.continuous;
  return expected.flatMap(({ logA, logB }, n) => {
    const point = `(${rounded(xi[n], 6)})`;
    const deviations: Deviation[] = [
      { what: `a${point}`, error: mixedError(points[n].logA, logA), estimate },
      { what: `b${point}`, error: mixedError(points[n].logB, logB), estimate },
    ];
    // Where a is lost in rounding, b/a has no value to compare with.
    if (reflection && logA.re > Math.log(1e-12)) {
      const error = mixedError(log(at(reflection, n)), sub(logB, logA));
      const gain = 2 * Math.exp(Math.max(0, -logA.re));
      deviations.push({
        what: `reflection${point}`,
        error,
        estimate: reflectionErrorEstimate,
        gain,
      });
    }
    return deviations;
  });
}

function compareBoundStates(answer: ForwardAnswer, expected: Expectation): Comparison {
  const found = fromAnswer(answer).boundStates;
  const comparison: Comparison = { deviations: [], faults: [] };
  if (!answer.boundStates || !found || !expected.boundStates) return comparison;
  const { pairs, missing, extra } = match(expected.boundStates, found);
  for (const { lambda } of missing) {
    comparison.faults.push({ kind: 'missing-eigenvalue', message: `${show(lambda)} is missing.` });
  }
  for (const { lambda } of extra) {
    if (lambda.im > 0 && lambda.im <= (expected.completeAbove ?? 0)) continue;
    const message = `${show(lambda)} is no eigenvalue, or is counted too often.`;
    comparison.faults.push({ kind: 'spurious-eigenvalue', message });
  }
  for (const [exact, index] of pairs) {
    compareState(exact, found[index], answer.boundStates[index], comparison);
  }
  return comparison;
}

/** Pairs zeros off, nearest first, each as often as its multiplicity. */
function match(
  expected: ExpectedState[],
  found: ExpectedState[],
): { pairs: [ExpectedState, number][]; missing: ExpectedState[]; extra: ExpectedState[] } {
  const candidates = expected
    .flatMap((exact, j) => found.map((state, k) => ({ j, k, gap: lambdaError(state, exact) })))
    .filter(({ gap }) => gap < MATCHING_RADIUS)
    .sort((x, y) => x.gap - y.gap);
  const wanted = expected.map(({ multiplicity }) => multiplicity);
  const offered = found.map(({ multiplicity }) => multiplicity);
  const pairs: [ExpectedState, number][] = [];
  for (const { j, k } of candidates) {
    const count = Math.min(wanted[j], offered[k]);
    if (!(count > 0)) continue;
    wanted[j] -= count;
    offered[k] -= count;
    pairs.push([expected[j], k]);
  }
  return {
    pairs,
    missing: expected.filter((_, j) => wanted[j] !== 0),
    extra: found.filter(({ multiplicity }, k) => offered[k] !== 0 || multiplicity === 0),
  };
}

function compareState(
  exact: ExpectedState,
  found: ExpectedState,
  raw: NonNullable<ForwardAnswer['boundStates']>[number],
  { deviations, faults }: Comparison,
): void {
  const where = show(exact.lambda);
  const wrong = (message: string): void => void faults.push({ kind: 'wrong-value', message });
  const estimate = raw.errorEstimate;
  const lambdaEstimate = Math.min(raw.lambdaErrorEstimate ?? Infinity, estimate ?? Infinity);
  deviations.push({
    what: `The eigenvalue ${where}`,
    error: lambdaError(found, exact),
    estimate: lambdaEstimate === Infinity ? undefined : lambdaEstimate,
  });
  if (found.multiplicity > 1 && found.logResidue)
    wrong(`The multiple zero ${where} has a residue.`);
  if (exact.multiplicity > 1 && !exact.logNorming) {
    if (found.multiplicity > 1 && found.logNorming)
      wrong(`The cluster at ${where} has a norming constant.`);
    return;
  }
  if (found.multiplicity !== exact.multiplicity) {
    return wrong(`${where} has multiplicity ${exact.multiplicity}, not ${found.multiplicity}.`);
  }
  const claimsNorming = raw.norming !== undefined;
  const constants = [
    { name: 'norming constant', field: 'logNorming', claimed: claimsNorming, estimate },
    { name: 'residue', field: 'logResidue', claimed: raw.residue !== undefined, estimate },
    {
      name: 'derivative b′',
      field: 'logNormingDerivative',
      claimed: claimsNorming,
      estimate: undefined,
    },
  ] as const;
  for (const { name, field, claimed, estimate } of constants) {
    const [value, truth] = [found[field], exact[field]];
    if (!truth) continue;
    const what = `The ${name} at ${where}`;
    if (value)
      deviations.push({ what, error: distance(exp(sub(value, truth)), complex(1)), estimate });
    else if (claimed) wrong(`${what} is not given.`);
  }
}

function lambdaError(found: ExpectedState, exact: ExpectedState): number {
  return distance(found.lambda, exact.lambda) / Math.max(1, abs(exact.lambda));
}

/** |x − y|/max(1, |y|), from ln x and ln y. */
function mixedError(logX: Complex, logY: Complex): number {
  const logScale = complex(Math.max(0, logY.re));
  return distance(exp(sub(logX, logScale)), exp(sub(logY, logScale)));
}

function show({ re, im }: Complex): string {
  return `${rounded(re, 8)} ${im < 0 ? '−' : '+'} ${rounded(Math.abs(im), 8)}i`;
}
