/** Propagation through the nonlinear spectrum: transform, turn each part, and transform back. */
import {
  NftError,
  type ComplexArray,
  type Kappa,
  type Signal,
  type Spectrum,
  type Warning,
} from '@nft/core';
import { abs, at, rounded } from '@nft/core/internal';
import { forward, type ForwardOptions } from '@nft/forward';
import { inverse } from '@nft/inverse';
import { divided, peakOf } from '../fields.js';
import { refuse } from '../checks.js';
import type {
  PropagationMethod,
  PropagationOutcome,
  PropagationProblem,
} from '../propagation/methods/method.js';
import { evolveSpectrum } from './evolve.js';

/** A signal whose ends are above this part of its peak is no pulse. */
const LOUDEST_END = 1e-3;

/** The period π/δ of the ξ grid is at least this multiple of the time that the radiation fills. */
const ROOM = 1.5;
const MOST_POINTS = 2 ** 20;

/** The window is a view of the infinite line: what leaves it is gone, and does not come round. */
export const spectrumMethod: PropagationMethod = {
  name: 'spectrum',
  order: null,
  source:
    'Zakharov and Shabat, "Exact theory of two-dimensional self-focusing and one-dimensional self-modulation of waves in nonlinear media"',
  solve,
};

function solve(problem: PropagationProblem): PropagationOutcome {
  checkProblem(problem);
  const { t0, dt, dispersion, nonlinearity, tolerance, backend, onProgress } = problem;
  const [given] = problem.fields;
  if (peakOf([given]) === 0) {
    const fields = problem.distances.map(() => divided([given], 1));
    return { fields, errorEstimate: 0, warnings: [] };
  }
  if (endShare(given) > LOUDEST_END) {
    refuse(
      `The method spectrum needs a pulse that dies away, but the ends of this signal are ${rounded(endShare(given))} of its peak. Use a wider window, or the default method.`,
    );
  }

  // With u = q/unit and the distance dispersion·z, the equation is the standard one.
  const unit = Math.sqrt(Math.abs((2 * dispersion) / nonlinearity));
  const kappa: Kappa = Math.sign(nonlinearity) === Math.sign(dispersion) ? 1 : -1;
  const distances = problem.distances.map((z) => dispersion * z);
  const signal = { q: divided([given], unit)[0], t0, dt };
  const options = { kappa, tolerance: forwardTolerance(signal, tolerance), backend, onProgress };
  const spectrum = fineSpectrum(signal, options, Math.abs(distances[distances.length - 1]));

  const causes = [...spectrum.warnings];
  let [errorEstimate, outside] = [0, 0];
  const fields = distances.map((z) => {
    if (z === 0) return divided([given], 1);
    const evolved = evolveSpectrum(spectrum, z);
    const back = inverse(evolved, { tolerance: tolerance / 4, backend, onProgress });
    const peak = peakOf([back.q]);
    const inherited = inheritedError(evolved) + endShare(given) * peakOf([signal.q]);
    const error = back.errorEstimate + inherited / peak;
    errorEstimate = Math.max(errorEstimate, Math.min(error, Number.MAX_VALUE));
    outside = Math.max(outside, shareOutside(signal.q, back.q, tolerance + 10 * error));
    // A spectrum that ends too early belongs to an undersampled signal, as `forward` has said.
    causes.push(...back.warnings.filter(({ code }) => code !== 'not-decayed'));
    return divided([back.q], 1 / unit);
  });
  const warnings = errorEstimate > tolerance ? distinctCauses(causes) : [];
  if (outside > tolerance) warnings.push(edgeWarning(outside));
  return { fields, errorEstimate, warnings };
}

function checkProblem(problem: PropagationProblem): void {
  const obstacle = [
    problem.equation !== 'nlse' && `the equation ${problem.equation}`,
    problem.loss !== 0 && 'loss or gain',
    problem.thirdOrderDispersion !== 0 && 'third-order dispersion',
    problem.dispersion === 0 && 'a dispersion of 0',
    problem.nonlinearity === 0 && 'a nonlinearity of 0',
    problem.steps !== undefined && 'a number of steps',
    problem.pruning !== undefined && 'pruning',
  ].find(Boolean);
  if (!obstacle) return;
  refuse(
    `The method spectrum solves the lossless nonlinear Schrödinger equation in one leap, and cannot take ${obstacle}. Use the default method.`,
  );
}

/** The tolerance of b is absolute, so a weak signal needs a tighter one. */
function forwardTolerance({ q, dt }: Signal, tolerance: number): number {
  const area = dt * q.re.reduce((sum, _, n) => sum + abs(at(q, n)), 0);
  return Math.max(1e-4 * tolerance * Math.min(1, area), 1e-15);
}

/** Radiation at ξ moves by −4ξz, and a step δ tells times apart only within π/δ. */
function fineSpectrum(signal: Signal, options: ForwardOptions, distance: number): Spectrum {
  const spectrum = forward(signal, options);
  const { xi, b, errorEstimate } = spectrum.continuous;
  const reach = xi.reduce(
    (most, x, k) => (abs(at(b, k)) > errorEstimate ? Math.max(most, Math.abs(x)) : most),
    0,
  );
  const [from, to] = [xi[0], xi[xi.length - 1]];
  const filled = signal.q.re.length * signal.dt + 8 * reach * distance;
  const count = Math.ceil(((to - from) * ROOM * filled) / Math.PI) + 1;
  if (count <= xi.length) return spectrum;
  if (!(count <= MOST_POINTS)) {
    throw new NftError(
      'limit-exceeded',
      `Over this distance the radiation spreads so far that the method spectrum needs ${rounded(count)} values of ξ, above its limit of ${MOST_POINTS}. Use a shorter distance, or the default method.`,
    );
  }
  const { continuous } = forward(signal, {
    ...options,
    only: 'continuous',
    xi: { from, to, count },
  });
  return { ...spectrum, continuous };
}

/**
 * What the errors of the forward transform have grown to. `inverse` takes most of them for those of a
 * nearby signal, which is true only at the start.
 */
function inheritedError({ boundStates, continuous }: Spectrum): number {
  const { xi, b, errorEstimate } = continuous;
  const step = (xi[xi.length - 1] - xi[0]) / (xi.length - 1);
  const width = step * xi.filter((_, k) => abs(at(b, k)) > errorEstimate).length;
  return boundStates.reduce(
    (sum, { lambda, errorEstimate: own }) => sum + 4 * lambda.im * own,
    (errorEstimate * width) / Math.PI,
  );
}

function endShare(q: ComplexArray): number {
  return Math.max(abs(at(q, 0)), abs(at(q, q.re.length - 1))) / peakOf([q]);
}

/** The size of the ends, or that of what has passed them altogether, which the lost energy shows. */
function shareOutside(start: ComplexArray, end: ComplexArray, slack: number): number {
  const peak = peakOf([start]);
  const energy = (q: ComplexArray): number =>
    q.re.reduce((sum, _, n) => sum + (abs(at(q, n)) / peak) ** 2, 0);
  const lost = 1 - energy(end) / energy(start);
  return Math.max(endShare(end) || 0, lost > 10 * slack ? Math.sqrt(lost) : 0);
}

function edgeWarning(share: number): Warning {
  return {
    code: 'reached-edge',
    message: `The field passes the edge of the window, at about ${rounded(share)} of its size. The method spectrum lets it go, where the other methods bring it back at the far edge. Use a wider window to see it all.`,
  };
}

/** The transforms ran at tighter tolerances, so their own shortfalls would mislead. */
function distinctCauses(warnings: readonly Warning[]): Warning[] {
  const silent = ['tolerance-not-reached', 'out-of-range'];
  return warnings.filter(
    ({ code }, k) => !silent.includes(code) && warnings.findIndex((one) => one.code === code) === k,
  );
}
