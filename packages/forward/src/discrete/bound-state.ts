/** A bound state in the caller's units, with nothing in it that a double cannot hold. */
import type { BoundState, Complex } from '@nft/core';
import {
  abs,
  add,
  complex,
  EPSILON,
  exp,
  log,
  principalAngle,
  scale,
  sub,
} from '@nft/core/internal';
import type { Samples } from '../model/samples.js';
import { errorsOf, type Doubt, type State } from './states.js';

/** A value whose logarithm is larger than this in size is given as that logarithm. */
export const LARGEST_LOG = 700;

/** The relative error above which a norming constant says nothing. */
const MEANINGLESS = 0.1;

/** The state as seen from time 0, rather than from the start of the window. */
function shifted(state: State, origin: number): State {
  const { lambda, logNorming, normingSlope } = state;
  return {
    ...state,
    logNorming: add(logNorming, complex(2 * lambda.im * origin, -2 * lambda.re * origin)),
    normingSlope: sub(normingSlope, complex(0, 2 * origin)),
  };
}

/** The errors of λ and of the constants, in the measure of the tolerance. */
export function estimatesOf(
  state: State,
  { origin, dt, count }: Samples,
  doubt: Doubt,
): { lambda: number; constants: number } {
  const errors = errorsOf(shifted(state, origin), doubt);
  const rounding = 2 * EPSILON * abs(state.lambda) * (count + Math.abs(origin));
  return {
    lambda: errors.lambda / Math.max(dt, abs(state.lambda)),
    constants: (state.multiplicity === 1 ? errors.residue : errors.norming) + rounding,
  };
}

/** `doubt` goes into the estimates; `smallDoubt` decides whether there is a norming constant at all. */
export function boundStateOf(
  state: State,
  samples: Samples,
  doubt: Doubt,
  smallDoubt: Doubt,
): BoundState {
  const { dt, origin } = samples;
  const { multiplicity, spread } = state;
  const lambda = scale(state.lambda, 1 / dt);
  const estimates = estimatesOf(state, samples, doubt);
  const result: BoundState = {
    lambda,
    multiplicity,
    norming: null,
    residue: null,
    errorEstimate: Math.max(estimates.lambda, estimates.constants),
    lambdaErrorEstimate: estimates.lambda,
  };
  if (!(errorsOf(state, smallDoubt).norming < MEANINGLESS)) {
    const error = estimates.lambda + spread / Math.max(dt, abs(state.lambda));
    return { ...result, errorEstimate: error, lambdaErrorEstimate: error };
  }

  const store = (
    field: 'norming' | 'residue' | 'normingDerivative',
    logField: 'logNorming' | 'logResidue' | 'logNormingDerivative',
    logValue: Complex,
  ): void => {
    if (Math.abs(logValue.re) < LARGEST_LOG) result[field] = exp(logValue);
    else result[logField] = complex(logValue.re, principalAngle(logValue.im));
  };
  const { logNorming, normingSlope, logSlope } = shifted(state, origin);
  const logStep = complex(Math.log(dt));
  store('norming', 'logNorming', logNorming);
  if (multiplicity === 1) store('residue', 'logResidue', sub(logNorming, add(logSlope, logStep)));
  if (multiplicity === 2 && abs(normingSlope) === 0) result.normingDerivative = complex(0);
  else if (multiplicity === 2) {
    store(
      'normingDerivative',
      'logNormingDerivative',
      add(logNorming, add(log(normingSlope), logStep)),
    );
  }
  return result;
}
