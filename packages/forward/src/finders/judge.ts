/** Runs a finder, and measures what it finds against the default search and its count. */
import {
  NftError,
  type BoundState,
  type Complex,
  type CountCheck,
  type Interpolation,
  type Signal,
  type Warning,
  type WarningCode,
} from '@nft/core';
import {
  abs,
  complex,
  describe,
  distance,
  exp,
  LIMITS,
  log,
  rounded,
  sub,
} from '@nft/core/internal';
import { engineFor } from '../engine.js';
import { withConstants } from './constants.js';
import type { BoundStateFinder, FinderOptions, FoundEigenvalue } from './finder.js';
import { partners } from './pairing.js';

export interface Reference {
  boundStates: readonly BoundState[];
  count: CountCheck;
  interpolation?: Interpolation;
}

export interface Judged {
  boundStates: BoundState[];
  count: CountCheck;
  /** About the finder alone. Those of the default search still hold. */
  warnings: Warning[];
}

/** The signal is focusing and has been checked. `reference` is what the default search found in it. */
export function boundStatesBy(
  finder: BoundStateFinder,
  signal: Signal,
  reference: Reference,
  { tolerance, backend, onProgress }: FinderOptions,
): Judged {
  const { name } = finder;
  const all = checkFound(finder.find(signal, { tolerance, backend, onProgress }), name);
  const found = all.filter(({ lambda }) => lambda.im > reference.count.floor);

  // A multiple eigenvalue takes part once for each of its zeros.
  const [own, known] = [repeated(found), repeated(reference.boundStates)];
  const pairing = partners(lambdasOf(own), lambdasOf(known));
  const counterparts = new Map(found.map((each) => [each, [] as BoundState[]]));
  pairing.forEach((j, i) => j === undefined || counterparts.get(own[i])!.push(known[j]));
  const paired = new Set(pairing);
  const missing = known.filter((_, j) => !paired.has(j));
  const spurious = own.filter((_, i) => pairing[i] === undefined);

  const real = found.filter((each) => counterparts.get(each)!.length > 0);
  const engine = engineFor(backend);
  const measured = withConstants(signal, real, reference.interpolation ?? 'auto', engine).map(
    (state, k) => measure(state, counterparts.get(real[k])!),
  );
  const unreal = found.filter((each) => counterparts.get(each)!.length === 0).map(unconfirmed);
  const regrouped = real.filter((each) =>
    counterparts.get(each)!.some(({ multiplicity }) => multiplicity !== (each.multiplicity ?? 1)),
  );

  const { expected, proved } = reference.count;
  const agrees = missing.length + spurious.length === 0;
  const faults = [
    missing.length > 0 && `it misses ${named(missing)}`,
    spurious.length > 0 && `a has no zero to match its ${named(spurious)}`,
  ];
  const messages: [WarningCode, string | false][] = [
    [
      'count-unproved',
      !agrees &&
        `The finder ${name} disagrees with the count. It gives ${own.length} where the count is ${expected}: ${faults.filter(Boolean).join(', and ')}. Use more samples, or the default finder.`,
    ],
    [
      'unresolved-cluster',
      regrouped.length > 0 &&
        `The finder ${name} and the default search differ on the multiplicity of ${named(regrouped)}, so no residue is given there. Use more samples, or the default finder.`,
    ],
    ['tolerance-not-reached', shortfall(measured, name, tolerance)],
  ];
  return {
    boundStates: [...measured, ...unreal].sort(
      (first, second) => second.lambda.im - first.lambda.im || first.lambda.re - second.lambda.re,
    ),
    count: { ...reference.count, found: own.length, proved: proved && agrees },
    warnings: messages.flatMap(([code, message]) => (message ? [{ code, message }] : [])),
  };
}

function checkFound(found: unknown, name: string): FoundEigenvalue[] {
  const refuse = (value: unknown): never => {
    throw new NftError(
      'invalid-option',
      `The finder ${name} must return an array of { lambda, multiplicity?, logNorming? }, with Im lambda > 0 and at most ${LIMITS.boundStates} zeros in all, not ${describe(value)}.`,
    );
  };
  if (!Array.isArray(found)) return refuse(found);
  const isFinite = (z: Complex | undefined): z is Complex =>
    Number.isFinite(z?.re) && Number.isFinite(z?.im);
  let total = 0;
  return Array.from(found as (Partial<FoundEigenvalue> | undefined)[], (each) => {
    const { lambda, multiplicity = 1, logNorming } = each ?? {};
    if (!isFinite(lambda) || lambda.im <= 0 || (logNorming && !isFinite(logNorming))) {
      return refuse(each);
    }
    total += multiplicity;
    if (!Number.isInteger(multiplicity) || multiplicity < 1 || total > LIMITS.boundStates) {
      return refuse(each);
    }
    return { lambda: complex(lambda.re, lambda.im), multiplicity, logNorming };
  });
}

function repeated<T extends FoundEigenvalue>(list: readonly T[]): T[] {
  return list.flatMap((each) => new Array<T>(each.multiplicity ?? 1).fill(each));
}

function lambdasOf(list: readonly FoundEigenvalue[]): Complex[] {
  return list.map(({ lambda }) => lambda);
}

/** It stands for no zero, so none of its digits count. */
function unconfirmed({ lambda, multiplicity = 1 }: FoundEigenvalue): BoundState {
  const estimates = { errorEstimate: 1, lambdaErrorEstimate: 1 };
  return { lambda, multiplicity, norming: null, residue: null, ...estimates };
}

/** Puts measured errors in a state, and leaves out the constants that there is nothing to measure by. */
function measure(given: BoundState, counterparts: readonly BoundState[]): BoundState {
  const state = { ...given };
  // A gap is relative to the reference, whose size is itself only known to its error.
  const estimate = (gap: number, error: number): number =>
    gap < 1e300 ? Math.min(gap * (1 + error) + error, 1e300) : 1e300;
  let [ofLambda, ofConstants] = [0, 0];
  for (const other of counterparts) {
    const gap = distance(state.lambda, other.lambda) / Math.max(1, abs(other.lambda));
    ofLambda = Math.max(ofLambda, estimate(gap, other.lambdaErrorEstimate));
    for (const [field, logField] of CONSTANTS) {
      const [mine, theirs] = [state, other].map((s) => s[logField] ?? (s[field] && log(s[field])));
      if (mine && theirs) {
        const change = distance(exp(sub(mine, theirs)), complex(1));
        ofConstants = Math.max(ofConstants, estimate(change, other.errorEstimate));
      } else {
        state[field] = null;
        delete state[logField];
      }
    }
  }
  return {
    ...state,
    errorEstimate: Math.max(ofLambda, ofConstants),
    lambdaErrorEstimate: ofLambda,
  };
}

const CONSTANTS = [
  ['norming', 'logNorming'],
  ['residue', 'logResidue'],
] as const;

function named(list: readonly FoundEigenvalue[]): string {
  const { re, im } = list[0].lambda;
  const real = Math.abs(re) < 1e-7 * im ? '' : `${rounded(re, 6)} + `;
  const others = list.length > 1 ? ` and ${list.length - 1} more` : '';
  return `λ = ${real}${rounded(im, 6)}i${others}`;
}

function shortfall(states: readonly BoundState[], name: string, tolerance: number): string | false {
  const estimates: [string, number][] = [
    ['the eigenvalues', Math.max(0, ...states.map((state) => state.lambdaErrorEstimate))],
    ['the norming constants and residues', Math.max(0, ...states.map((s) => s.errorEstimate))],
  ];
  const missed = estimates.filter(([, error]) => error > tolerance);
  if (missed.length === 0) return false;
  const list = missed.map(([part, error]) => `${rounded(error)} in ${part}`).join(', ');
  return `The finder ${name} did not reach the tolerance of ${rounded(tolerance)}: the error may be ${list}. It does not adapt to the tolerance, as the default finder does.`;
}
