/** From a case as data to its samples and its reference. */
import { signalFromFunction, type Complex, type Signal, type UniformGrid } from '@nft/core';
import { add, at, complex, conj, div, log, scale, setAt, sub } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import { inverse } from '@nft/inverse';
import { allBoundStates } from '../oracle/bound-states.js';
import { chirpedSech } from '../signals/chirped-sech.js';
import type { ClosedForm } from '../signals/closed-form.js';
import { randomBurst } from '../signals/random-burst.js';
import { gaussianSource } from '../signals/random.js';
import { rectangle } from '../signals/rectangle.js';
import type { ForwardCase, Noise, Pair, TabulatedState } from './case.js';
import {
  fromClosedForm,
  oraclePoints,
  type Expectation,
  type ExpectedPoint,
  type ExpectedState,
} from './expectation.js';
import type { Problem } from './solver.js';

const DEFAULT_XI: UniformGrid = { from: -4, to: 4, count: 33 };

export function gridPoints({ from, to, count }: UniformGrid): Float64Array {
  return Float64Array.from({ length: count }, (_, n) => from + (n * (to - from)) / (count - 1));
}

export function problemOf(data: ForwardCase): Problem {
  const { kappa = 1, tolerance = 1e-8, continuous, noise } = data;
  const xi = continuous
    ? Float64Array.from(continuous, (row) => row.xi)
    : gridPoints(data.xi ?? DEFAULT_XI);
  const signal = cleanSignal(data);
  if (noise) addNoise(signal, noise);
  return { signal, kappa, xi, tolerance };
}

export function expectationOf(data: ForwardCase, { signal, kappa, xi }: Problem): Expectation {
  if (data.warningsOnly) return {};
  const form = data.noise ? undefined : closedFormOf(data);
  const exact = form && fromClosedForm(form, xi);
  const states = data.boundStates?.map(stateOf) ?? exact?.boundStates;
  const table = data.continuous?.map(({ a, b }) => ({ logA: logOf(a), logB: logOf(b) }));
  const reflectionless = data.shape && 'solitons' in data.shape && !data.noise && states;
  return {
    points:
      table ??
      exact?.points ??
      (reflectionless ? solitonPoints(reflectionless, xi) : oraclePoints(signal, xi, kappa)),
    boundStates: states ?? (kappa === 1 ? allBoundStates(signal) : []),
    completeAbove: data.completeAbove,
  };
}

function closedFormOf({ shape, kappa }: ForwardCase): ClosedForm | undefined {
  if (shape && 'sech' in shape) return chirpedSech({ ...shape.sech, kappa });
  if (!shape || !('rectangle' in shape)) return undefined;
  return rectangle({ ...shape.rectangle, height: complex(...shape.rectangle.height), kappa });
}

function cleanSignal(data: ForwardCase): Signal {
  const { shape, window, samples, boundStates = [] } = data;
  if (shape && 'solitons' in shape) {
    const { q, t0, dt } = inverse({ boundStates: boundStates.map(stateOf) }, { window, samples });
    return { q, t0, dt };
  }
  const q =
    shape && 'formula' in shape ? parseExpression(shape.formula).complex : closedFormOf(data)?.q;
  return signalFromFunction(q ?? (() => 0), { window, samples });
}

function addNoise({ q, dt }: Signal, { seed, rms, oversampling }: Noise): void {
  const samples = q.re.length;
  const burst = oversampling && randomBurst({ samples, seed, rms: rms * dt, oversampling, dt });
  const white = gaussianSource(seed);
  for (let n = 0; n < samples; n++) {
    setAt(q, n, add(at(q, n), burst ? at(burst.q, n) : scale(white(), rms)));
  }
}

function stateOf(state: TabulatedState): ExpectedState {
  const { norming, logNorming, residue, logResidue, normingDerivative } = state;
  return {
    lambda: complex(...state.lambda),
    multiplicity: state.multiplicity ?? 1,
    logNorming: norming ? logOf(norming) : logNorming && complex(...logNorming),
    logResidue: residue ? logOf(residue) : logResidue && complex(...logResidue),
    logNormingDerivative: normingDerivative && logOf(normingDerivative),
  };
}

/** Without radiation, b = 0 and a = Π (ξ − λₖ)/(ξ − λₖ*). */
function solitonPoints(states: ExpectedState[], xi: Float64Array): ExpectedPoint[] {
  const logFactor = (x: Complex, { lambda, multiplicity }: ExpectedState): Complex =>
    scale(log(div(sub(x, lambda), sub(x, conj(lambda)))), multiplicity);
  return Array.from(xi, (x) => ({
    logA: states.map((state) => logFactor(complex(x), state)).reduce(add),
    logB: complex(-Infinity),
  }));
}

function logOf(pair: Pair): Complex {
  return log(complex(...pair));
}
