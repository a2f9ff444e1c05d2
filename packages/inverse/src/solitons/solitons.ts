/** From bound states as a user gives them to the checked, sorted form that the recursion works on. */
import { NftError, type Complex, type Pair } from '@nft/core';
import { abs, add, complex, describe, exp, LIMITS, principalAngle, sub } from '@nft/core/internal';
import { refuse } from '../input/source.js';
import type { Noise } from '../noise.js';
import { constantOf, finiteComplex } from './constants.js';
import { logLeadingTerm, type LogSeedA, type Zero } from './residues.js';

/**
 * An eigenvalue and one of the next four fields. The first that is neither null nor absent counts.
 * In two polarisations each constant is a pair.
 */
export interface PrescribedBoundState<Constant = Complex> {
  lambda: Complex;
  norming?: Constant | null;
  logNorming?: Constant | null;
  /** b(λ)/a′(λ), with the a of the whole signal. */
  residue?: Constant | null;
  logResidue?: Constant | null;
  /** 1 or 2. A double eigenvalue needs the norming constant and its derivative; a residue will not do. */
  multiplicity?: number;
  /** b′ in ∂φ/∂λ = b ∂ψ/∂λ + b′ψ. */
  normingDerivative?: Constant | null;
  logNormingDerivative?: Constant | null;
  /** Bounds the relative error of the constants, and by default that of λ too. Default 0. */
  errorEstimate?: number | null;
  /** Bounds the error of λ over max(1, |λ|). */
  lambdaErrorEstimate?: number | null;
}

export type AnyBoundState = PrescribedBoundState<Complex | Pair<Complex>>;

export interface Soliton {
  lambda: Complex;
  logNorming: Complex;
  /** The rounding error that `logNorming` may carry, in units of the machine epsilon. */
  rounding: number;
  /** b′/b. Only a double eigenvalue has it. */
  slope?: Complex;
  /** In two polarisations, the unit vectors that multiply e^{logNorming} in b, and `slope` in b′. */
  polarisation?: Pair<Complex>;
  slopePolarisation?: Pair<Complex>;
  /** The stated error of `lambda`. */
  lambdaError?: number;
  /** The stated error of `logNorming`. */
  normingError?: number;
}

const NORMINGS = ['norming', 'logNorming'] as const;
const RESIDUES = ['residue', 'logResidue'] as const;
const DERIVATIVES = ['normingDerivative', 'logNormingDerivative'] as const;

/** The solitons by falling Im λ, the order in which the recursion is most stable. */
export function sortedSolitons(
  boundStates: readonly AnyBoundState[],
  logSeedA?: LogSeedA,
): Soliton[] {
  const given: unknown = boundStates;
  if (!Array.isArray(given)) {
    refuse(
      `The bound states must be an array of { lambda, norming }, not ${describe(boundStates)}.`,
    );
  }
  if (boundStates.length > LIMITS.boundStates) {
    throw new NftError(
      'limit-exceeded',
      `There are ${boundStates.length} bound states, above the limit of ${LIMITS.boundStates}. Use fewer.`,
    );
  }
  const lambdas = Array.from(boundStates, eigenvalue);
  const order = lambdas.map((_, k) => k);
  order.sort((j, k) => lambdas[k].im - lambdas[j].im || lambdas[j].re - lambdas[k].re);
  for (let n = 1; n < order.length; n++) {
    const [j, k] = [order[n - 1], order[n]];
    if (lambdas[j].re !== lambdas[k].re || lambdas[j].im !== lambdas[k].im) continue;
    refuse(
      `Bound states ${j} and ${k} have the same eigenvalue, ${show(lambdas[k])}. Remove or move one, or give them as one bound state of multiplicity 2.`,
    );
  }
  const zeros = order.map((k) => ({ lambda: lambdas[k], order: boundStates[k].multiplicity ?? 1 }));
  return order.map((k) => soliton(boundStates[k], k, lambdas[k], zeros, logSeedA));
}

/** Solitons that the data cannot tell from these: moved by their stated errors and their rounding. */
export function perturbed(solitons: readonly Soliton[], noise: Noise): Soliton[] {
  const moved = (z: Complex, error: number): Complex =>
    complex(z.re + error * noise(), z.im + error * noise());
  // A polarisation that is exactly dark stays so.
  const tilted = ([x, y]: Pair<Complex>, error: number): Pair<Complex> => [
    abs(x) === 0 ? x : moved(x, error + Number.EPSILON * abs(x)),
    abs(y) === 0 ? y : moved(y, -error - Number.EPSILON * abs(y)),
  ];
  return solitons.map((soliton) => {
    const { lambda, logNorming, rounding, slope, lambdaError = 0, normingError = 0 } = soliton;
    const re = lambda.re + (lambdaError + Number.EPSILON * Math.abs(lambda.re)) * noise();
    const shift = (lambdaError + Number.EPSILON * lambda.im) * noise();
    const error = normingError + Number.EPSILON * (1 + rounding);
    return {
      ...soliton,
      lambda: complex(re, Math.max(lambda.im + shift, lambda.im / 2)),
      logNorming: moved(logNorming, error),
      slope: slope && moved(slope, error * (abs(slope) + 1 / lambda.im)),
      polarisation: soliton.polarisation && tilted(soliton.polarisation, normingError),
      slopePolarisation:
        soliton.slopePolarisation && tilted(soliton.slopePolarisation, normingError),
    };
  });
}

function eigenvalue(state: AnyBoundState, index: number): Complex {
  const lambda = finiteComplex(state?.lambda, 'lambda', index);
  if (!(lambda.im > 0)) {
    refuse(
      `The eigenvalue of bound state ${index} is ${show(lambda)}. It must lie in the upper half plane, with Im λ above 0.`,
    );
  }
  if (![1, 2].includes(state.multiplicity ?? 1)) {
    refuse(
      `Bound state ${index} has multiplicity ${describe(state.multiplicity)}, but only simple and double eigenvalues can be synthesised. Use 1 or 2.`,
    );
  }
  return lambda;
}

function soliton(
  state: AnyBoundState,
  index: number,
  lambda: Complex,
  zeros: Zero[],
  logSeedA?: LogSeedA,
): Soliton {
  const isDouble = state.multiplicity === 2;
  const field = firstGiven(state, isDouble ? NORMINGS : [...NORMINGS, ...RESIDUES], index);
  const constant = constantOf(state[field], field, index);
  if (constant.log.re === -Infinity) {
    refuse(
      `The ${field} of bound state ${index} is 0, which puts its soliton at t = −∞. Give a value other than 0, or its logarithm if it underflows.`,
    );
  }
  let logNorming = constant.log;
  let rounding = abs(logNorming);
  if (field === 'residue' || field === 'logResidue') {
    const logSlope = logLeadingTerm(lambda, zeros, logSeedA);
    const sum = add(logNorming, logSlope);
    logNorming = complex(sum.re, principalAngle(sum.im));
    rounding = Math.hypot(rounding, abs(logSlope), Math.sqrt(zeros.length));
  }
  const normingError = statedError(state, 'errorEstimate', index) ?? 0;
  const lambdaError =
    (statedError(state, 'lambdaErrorEstimate', index) ?? normingError) * Math.max(1, abs(lambda));
  const polarisation = constant.direction;
  const simple = { lambda, logNorming, rounding, lambdaError, normingError, polarisation };
  if (!isDouble) return simple;

  const name = firstGiven(state, DERIVATIVES, index);
  const { log, direction } = constantOf(state[name], name, index);
  if (!direction !== !polarisation) {
    refuse(`In bound state ${index}, ${field} and ${name} must both be pairs, or neither.`);
  }
  return { ...simple, slope: exp(sub(log, logNorming)), slopePolarisation: direction };
}

/** An error of 1 already says that nothing is known. */
function statedError(
  state: AnyBoundState,
  field: 'errorEstimate' | 'lambdaErrorEstimate',
  index: number,
): number | undefined {
  const value = state[field];
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'number' && value >= 0) return Math.min(value, 1);
  refuse(
    `The ${field} of bound state ${index} must be a number of at least 0, not ${describe(value)}.`,
  );
}

function firstGiven<Field extends keyof AnyBoundState>(
  state: AnyBoundState,
  fields: readonly Field[],
  index: number,
): Field {
  const field = fields.find((name) => state[name] !== undefined && state[name] !== null);
  if (field !== undefined) return field;
  const kind = state.multiplicity === 2 ? 'double' : 'simple';
  refuse(`Bound state ${index}, a ${kind} eigenvalue, needs one of ${fields.join(', ')}.`);
}

function show(z: Complex): string {
  return `${z.re} ${z.im < 0 ? '-' : '+'} ${Math.abs(z.im)}i`;
}
