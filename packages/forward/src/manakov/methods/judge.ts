/** Runs a named method, and gives its results error estimates by comparing them with the default's. */
import {
  NftError,
  type Complex,
  type DualSignal,
  type ManakovBoundState,
  type ManakovContinuousSpectrum,
  type ManakovSpectrum,
  type Pair,
  type Warning,
} from '@nft/core';
import { abs, distance, exp, complex, modulus, rounded } from '@nft/core/internal';
import { judgedAgainst } from '../../methods/compare.js';
import type { ScatterOptions } from '../../methods/method.js';
import { LARGEST_LOG } from '../../discrete/bound-state.js';
import { logsOf } from '../pairs.js';
import { lengthOf } from '../vectors.js';
import type { ManakovMethod } from './method.js';

export function spectrumBy(
  method: ManakovMethod,
  signal: DualSignal,
  reference: ManakovSpectrum,
  options: ScatterOptions,
): ManakovSpectrum {
  const continuous = continuousBy(method, signal, reference.continuous, options);
  const boundStates = reference.boundStates
    .map((state) => boundStateBy(method, signal, state))
    .sort((x, y) => y.lambda.im - x.lambda.im || x.lambda.re - y.lambda.re);
  const spectrum = { ...reference, method: method.name, continuous, boundStates };
  const error = worstError(spectrum);
  const known = worstError(reference);
  // If the default method does little better, its own warning names the cause.
  if (error <= options.tolerance || (known > options.tolerance && error <= 2 * known))
    return spectrum;
  const shortfall: Warning = {
    code: 'tolerance-not-reached',
    message: `The tolerance of ${rounded(options.tolerance)} was not reached: the error may be ${rounded(error)}. The method ${method.name} does not adapt to the tolerance: use more samples, or the default method.`,
  };
  return {
    ...spectrum,
    warnings: [...reference.warnings.filter(({ code }) => code !== shortfall.code), shortfall],
  };
}

function worstError({ continuous, boundStates }: ManakovSpectrum): number {
  return boundStates.reduce(
    (most, { errorEstimate }) => Math.max(most, errorEstimate),
    Math.max(continuous.errorEstimate, continuous.reflectionErrorEstimate),
  );
}

function continuousBy(
  method: ManakovMethod,
  signal: DualSignal,
  reference: ManakovContinuousSpectrum,
  options: ScatterOptions,
): ManakovContinuousSpectrum {
  const { xi, a, errorEstimate, reflectionErrorEstimate } = reference;
  if (xi.length === 0) return reference;
  const result = method.scatter(signal, xi.slice(), options);
  const [first, second] = [0, 1].map((i) =>
    judgedAgainst(
      {
        xi,
        a,
        b: reference.b[i],
        reflection: reference.reflection[i],
        errorEstimate,
        reflectionErrorEstimate,
      },
      { a: result?.a, b: result?.b?.[i] },
      method.name,
    ),
  );
  const joint = (x: number, y: number): number => Math.min(modulus(x, y), Number.MAX_VALUE);
  return {
    xi,
    a: first.a,
    b: [first.b, second.b],
    reflection: [first.reflection, second.reflection],
    errorEstimate: joint(first.errorEstimate, second.errorEstimate),
    reflectionErrorEstimate: joint(first.reflectionErrorEstimate, second.reflectionErrorEstimate),
  };
}

function boundStateBy(
  method: ManakovMethod,
  signal: DualSignal,
  reference: ManakovBoundState,
): ManakovBoundState {
  if (!method.boundState) return reference;
  const norming = reference.logNorming ?? (reference.norming && logsOf(reference.norming));
  const residue = reference.logResidue ?? (reference.residue && logsOf(reference.residue));
  if (!norming || !residue) {
    throw new NftError(
      'invalid-option',
      `The method ${method.name} takes only simple eigenvalues that lie apart, but this signal has a multiple one or a cluster. Use the default method.`,
    );
  }
  const { lambda, logNorming, logResidue } = method.boundState(signal, { ...reference.lambda });
  const lambdaGap = distance(lambda, reference.lambda) / Math.max(1, abs(reference.lambda));
  const gap = Math.max(lambdaGap, gapOf(logNorming, norming), gapOf(logResidue, residue));
  if (Number.isNaN(gap) || !(lambda.im > 0)) {
    throw new NftError(
      'breakdown',
      `The method ${method.name} finds no bound state near Im λ = ${rounded(reference.lambda.im, 4)}. Use more samples, or the default method.`,
    );
  }
  const estimate = (measured: number, error: number): number =>
    Math.min(measured * (1 + error) + error, Number.MAX_VALUE);
  const [plainNorming, plainResidue] = [logNorming, logResidue].map(inRange);
  return {
    lambda,
    multiplicity: 1,
    norming: plainNorming,
    residue: plainResidue,
    errorEstimate: estimate(gap, reference.errorEstimate),
    lambdaErrorEstimate: estimate(lambdaGap, reference.lambdaErrorEstimate),
    ...(!plainNorming && { logNorming }),
    ...(!plainResidue && { logResidue }),
  };
}

function inRange([x, y]: Pair<Complex>): Pair<Complex> | null {
  return Math.abs(Math.max(x.re, y.re)) < LARGEST_LOG ? [exp(x), exp(y)] : null;
}

/** The relative distance of two pairs, from their logarithms. */
function gapOf(logs: Pair<Complex>, reference: Pair<Complex>): number {
  const shift = Math.max(reference[0].re, reference[1].re);
  const [found, right] = [logs, reference].map((pair) =>
    pair.map(({ re, im }) => exp(complex(Math.min(re - shift, LARGEST_LOG), im))),
  );
  return modulus(distance(found[0], right[0]), distance(found[1], right[1])) / lengthOf(right);
}
