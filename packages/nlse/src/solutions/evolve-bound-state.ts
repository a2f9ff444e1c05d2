/** What a distance does to the constants of a bound state. */
import type { Complex } from '@nft/core';
import { abs, add, complex, EPSILON, exp, log, mul, principalAngle, sub } from '@nft/core/internal';
import type { PrescribedBoundState } from '@nft/inverse';

/** Constants whose logarithms are larger than this are kept as logarithms. */
const LARGEST_LOG = 700;

const LOG_NAMES = {
  norming: 'logNorming',
  residue: 'logResidue',
  normingDerivative: 'logNormingDerivative',
} as const;

type Constant = keyof typeof LOG_NAMES;

/** b and the residue gain e^{4iλ²z}. For a double eigenvalue, b′ becomes (b′ + 8iλz b) e^{4iλ²z}. */
export function evolveBoundState(state: PrescribedBoundState, z: number): PrescribedBoundState {
  // What is malformed stays as it is, for `inverse` to refuse by name.
  if (!isComplex(state?.lambda)) return state;
  const { lambda } = state;
  const gain = mul(complex(0, 4 * z), mul(lambda, lambda));
  const evolved = { ...state, lambda: { ...lambda } };
  const logNorming = logOf(state, 'norming');
  const logResidue = logOf(state, 'residue');
  const logDerivative = logOf(state, 'normingDerivative');
  if (logNorming) store(evolved, 'norming', add(logNorming, gain));
  if (logResidue) store(evolved, 'residue', add(logResidue, gain));
  if (logNorming && logDerivative) {
    const drift = add(logNorming, log(mul(complex(0, 8 * z), lambda)));
    store(evolved, 'normingDerivative', add(logOfSum(logDerivative, drift), gain));
  }

  const stated = state.errorEstimate ?? 0;
  const lambdaError = state.lambdaErrorEstimate ?? stated;
  if (!(stated >= 0 && lambdaError >= 0)) return evolved;
  const size = abs(lambda);
  const added = 8 * Math.abs(z) * size * lambdaError * Math.max(1, size) + 4 * EPSILON * abs(gain);
  return { ...evolved, errorEstimate: stated + added, lambdaErrorEstimate: lambdaError };
}

function isComplex(value: Complex | null | undefined): value is Complex {
  return Number.isFinite(value?.re) && Number.isFinite(value?.im);
}

function logOf(state: PrescribedBoundState, name: Constant): Complex | undefined {
  const value = state[name];
  if (value !== undefined && value !== null) return isComplex(value) ? log(value) : undefined;
  const logarithm = state[LOG_NAMES[name]];
  return isComplex(logarithm) ? logarithm : undefined;
}

/** ln(e^x + e^y). Either may be the logarithm of 0. */
function logOfSum(x: Complex, y: Complex): Complex {
  const [larger, smaller] = x.re > y.re ? [x, y] : [y, x];
  if (smaller.re === -Infinity) return larger;
  return add(larger, log(add(complex(1), exp(sub(smaller, larger)))));
}

/** In the forms that `forward` uses. */
function store(state: PrescribedBoundState, name: Constant, logarithm: Complex): void {
  delete state[LOG_NAMES[name]];
  if (Math.abs(logarithm.re) <= LARGEST_LOG || logarithm.re === -Infinity) {
    state[name] = exp(logarithm);
    return;
  }
  state[LOG_NAMES[name]] = complex(logarithm.re, principalAngle(logarithm.im));
  if (name === 'normingDerivative') delete state[name];
  else state[name] = null;
}
