/** From results in which a pair stands as one number, and its direction apart, to the pairs themselves. */
import type {
  BoundState,
  Complex,
  ComplexArray,
  ContinuousSpectrum,
  ManakovBoundState,
  ManakovContinuousSpectrum,
  Pair,
} from '@nft/core';
import {
  abs,
  add,
  at,
  complex,
  complexArray,
  exp,
  log,
  mul,
  principalAngle,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';
import { LARGEST_LOG } from '../discrete/bound-state.js';
import type { Polarisation } from '../discrete/jost.js';
import { across, combination, lengthOf, unit } from './vectors.js';

/** Stands in for the logarithm of a part that is exactly 0, beside a pair of length 1. */
const LOG_OF_DARK = -LARGEST_LOG;

export function continuousPairs(
  spectrum: ContinuousSpectrum,
  direction: Pair<ComplexArray>,
): ManakovContinuousSpectrum {
  const { b, reflection, logB, ...rest } = spectrum;
  const spread = (
    values: ComplexArray,
    join: (x: Complex, y: Complex) => Complex,
  ): Pair<ComplexArray> => {
    const pair = [complexArray(rest.xi.length), complexArray(rest.xi.length)] as const;
    for (let k = 0; k < rest.xi.length; k++) {
      pair.forEach((part, i) => setAt(part, k, join(at(values, k), at(direction[i], k))));
    }
    return pair;
  };
  const { xi, a, ...others } = rest;
  return {
    xi,
    a,
    b: spread(b, mul),
    reflection: spread(reflection, mul),
    ...others,
    ...(logB && { logB: spread(logB, logOfProduct) }),
  };
}

/** `polarisation` is in cell units, with a step of `dt`. */
export function boundStatePairs(
  state: BoundState,
  { direction, tilt }: Polarisation,
  dt: number,
): ManakovBoundState {
  const { lambda, multiplicity, norming, residue, logNorming, logResidue } = state;
  return {
    lambda,
    multiplicity,
    norming: norming && times(norming, direction),
    residue: residue && times(residue, direction),
    errorEstimate: state.errorEstimate,
    lambdaErrorEstimate: state.lambdaErrorEstimate,
    ...(logNorming && { logNorming: logTimes(logNorming, direction) }),
    ...(logResidue && { logResidue: logTimes(logResidue, direction) }),
    ...derivativeOf(state, direction, scale(tilt, dt)),
  };
}

/** The b′ of the scalar state lies along b. Across it, b′ has `tilt` times the norming constant. */
function derivativeOf(
  state: BoundState,
  direction: Pair<Complex>,
  tilt: Complex,
): Pick<ManakovBoundState, 'normingDerivative' | 'logNormingDerivative'> {
  const logNorming = state.norming ? log(state.norming) : state.logNorming;
  const logAlong = state.normingDerivative
    ? log(state.normingDerivative)
    : state.logNormingDerivative;
  if (!logNorming || !logAlong) return {};
  const [x, y] = combination(exp(sub(logAlong, logNorming)), direction, tilt, across(direction));
  const logSize = add(logNorming, complex(Math.log(lengthOf([x, y]))));
  return Math.abs(logSize.re) < LARGEST_LOG || logSize.re === -Infinity
    ? { normingDerivative: times(exp(logSize), unit([x, y])) }
    : { logNormingDerivative: logTimes(logSize, unit([x, y])) };
}

function times(value: Complex, [x, y]: Pair<Complex>): Pair<Complex> {
  return [mul(value, x), mul(value, y)];
}

export function logsOf(pair: Pair<Complex>): Pair<Complex> {
  return logTimes(complex(Math.log(lengthOf(pair))), unit(pair));
}

export function logTimes(logValue: Complex, [x, y]: Pair<Complex>): Pair<Complex> {
  return [logOfProduct(logValue, x), logOfProduct(logValue, y)];
}

function logOfProduct(logValue: Complex, factor: Complex): Complex {
  const { re, im } = add(logValue, abs(factor) === 0 ? complex(LOG_OF_DARK) : log(factor));
  return complex(re, principalAngle(im));
}
