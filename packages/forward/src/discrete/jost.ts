/**
 * The Jost solutions at one λ: φ from the left and ψ from the right. At an eigenvalue φ = bψ. Each is
 * accurate only up to the soliton, beyond which rounding grows, so they are compared where |φ||ψ| is
 * largest. The same sweeps show how errors of the blocks reach λ and b.
 */
import type { Complex, Pair } from '@nft/core';
import { abs, add, complex, conj, div, log, mul, scale, sub } from '@nft/core/internal';
import { incoming } from '../kernels/free.js';
import { MATRIX_STRIDE } from '../kernels/kernels.js';
import type { Expansion } from './expansion.js';

/** An error from the computation, and the errors that a change of the signal by ∫|δq| = 1 may cause. */
export interface Sensitivity {
  own: number;
  anywhere: number;
  atEnds: [number, number];
}

/** The unit vector of a norming constant in two polarisations, and the part of b′/|b| across it. */
export interface Polarisation {
  direction: Pair<Complex>;
  tilt: Complex;
}

export type Matcher = (expansion: Expansion, lambda: Complex) => Match;

export interface Match {
  polarisation?: Polarisation;
  /** ln b, and its derivative in λ. */
  logNorming: Complex;
  normingSlope: Complex;
  /** ln a′, and Newton's step a/a′. */
  logSlope: Complex;
  step: Complex;
  /** The error of λ, and the relative errors of b and a′ for a given λ. */
  lambdaError: Sensitivity;
  normingError: Sensitivity;
  slopeError: Sensitivity;
}

interface Path {
  /** Per border, the two components and their derivatives as pairs, divided by e^{logScale}. */
  values: Float64Array;
  logScales: Float64Array;
  /** ln of the solution's length. */
  logSizes: Float64Array;
}

const TINY = 2 ** -200;

/**
 * Follows a solution between two borders. Forwards it is scaled by e^{iλt} and backwards by e^{−iλt},
 * so that the step back is the adjugate of the step forward.
 */
function follow(m: Float64Array, from: number, to: number, start: ArrayLike<number>): Path {
  const borders = m.length / MATRIX_STRIDE + 1;
  const values = new Float64Array(8 * borders);
  const logScales = new Float64Array(borders);
  const logSizes = new Float64Array(borders);
  const sign = to >= from ? 1 : -1;
  // Backwards the components change places, and the off-diagonal entries their sign.
  const [u, v] = sign === 1 ? [0, 2] : [2, 0];
  const [upper, lower] = sign === 1 ? [2, 4] : [4, 2];
  values.set(start, 8 * from);
  logSizes[from] = Math.log(Math.hypot(start[0], start[1], start[2], start[3]));
  for (let border = from; border !== to; border += sign) {
    const now = 8 * border;
    const next = now + 8 * sign;
    const block = MATRIX_STRIDE * (sign === 1 ? border : border - 1);
    for (let pass = 0; pass < 3; pass++) {
      // M·value, M·derivative and M′·value; the last two add up to the new derivative.
      const i = pass === 2 ? block + 8 : block;
      const source = pass === 1 ? now + 4 : now;
      const target = pass === 0 ? next : next + 4;
      const one = pass === 2 ? 0 : 1;
      const ur = values[source + u];
      const ui = values[source + u + 1];
      const vr = values[source + v];
      const vi = values[source + v + 1];
      const pr = sign * m[i + upper];
      const pi = sign * m[i + upper + 1];
      const qr = sign * m[i + lower];
      const qi = sign * m[i + lower + 1];
      values[target + u] += one * ur + (m[i] * ur - m[i + 1] * ui + pr * vr - pi * vi);
      values[target + u + 1] += one * ui + (m[i] * ui + m[i + 1] * ur + pr * vi + pi * vr);
      values[target + v] += qr * ur - qi * ui + m[i + 6] * vr - m[i + 7] * vi;
      values[target + v + 1] += qr * ui + qi * ur + m[i + 6] * vi + m[i + 7] * vr;
    }
    let square = 0;
    for (let i = next; i < next + 4; i++) square += values[i] * values[i];
    logScales[border + sign] = logScales[border];
    logSizes[border + sign] = logScales[border] + Math.log(square + 1e-300) / 2;
    if (square < TINY || square > 1 / TINY) {
      const bits = square < TINY ? -100 : 100;
      for (let i = next; i < next + 8; i++) values[i] *= 2 ** -bits;
      logScales[border + sign] += bits * Math.LN2;
    }
  }
  return { values, logScales, logSizes };
}

/** The two components at a border, and then their derivatives. */
function solutionAt({ values }: Path, border: number): Complex[] {
  return [0, 2, 4, 6].map((i) => complex(values[8 * border + i], values[8 * border + i + 1]));
}

/** For each border, the factor by which an error there is passed on, from its logarithm. */
export function weightsFrom(count: number, logWeight: (border: number) => number): Float64Array {
  const weights = new Float64Array(count + 1);
  for (let border = 0; border <= count; border++) {
    weights[border] = Math.exp(Math.min(100, logWeight(border)));
  }
  return weights;
}

export function sensitivity(errors: Float64Array, weights: Float64Array): Sensitivity {
  let [own, anywhere] = [0, 0];
  for (let block = 0; block < errors.length; block++) {
    const weight = Math.max(weights[block], weights[block + 1]);
    own += errors[block] * weight;
    anywhere = Math.max(anywhere, weight);
  }
  return { own, anywhere, atEnds: [weights[0], weights[errors.length]] };
}

export function matchSolutions(expansion: Expansion, lambda: Complex): Match {
  const { start, length, count, errors, system } = expansion;
  const m = expansion.sweeper.matrices(lambda);
  const phi = follow(m, 0, count, incoming(lambda, system ?? { order: 2, background: 0 }));
  const psi = follow(m, count, 0, [0, 0, 1, 0]);
  const overlap = (border: number): number => phi.logSizes[border] + psi.logSizes[border];
  let best = 0;
  for (let border = 1; border <= count; border++)
    if (overlap(border) > overlap(best)) best = border;

  const [x, y, dx, dy] = solutionAt(phi, best);
  const [p, q, dp, dq] = solutionAt(psi, best);
  const square = abs(p) ** 2 + abs(q) ** 2;
  const along = (first: Complex, second: Complex): Complex =>
    scale(add(mul(conj(p), first), mul(conj(q), second)), 1 / square);
  const ratio = along(x, y);
  const time = start + best * length;
  const shift = phi.logScales[best] - psi.logScales[best];
  const logNorming = add(log(ratio), complex(shift + 2 * lambda.im * time, -2 * lambda.re * time));
  const normingSlope = sub(sub(div(along(dx, dy), ratio), along(dp, dq)), complex(0, 2 * time));

  const value = sub(mul(x, q), mul(y, p));
  const slope = add(sub(mul(dx, q), mul(dy, p)), sub(mul(x, dq), mul(y, dp)));
  if (abs(slope) === 0) slope.re = 1e-200;
  const logSlope = add(log(slope), complex(phi.logScales[best] + psi.logScales[best]));

  // An error changes the size of φ or ψ as far as it overlaps with χ, the solution that is
  // orthogonal to them where they meet.
  const across = [-q.re, q.im, p.re, -p.im].map((part) => part / Math.sqrt(square));
  const before = follow(m, best, 0, across).logSizes;
  const after = follow(m, best, count, across).logSizes;
  const onNorming = weightsFrom(count, (border) =>
    border < best
      ? phi.logSizes[border] - phi.logSizes[best] + before[border]
      : psi.logSizes[border] - psi.logSizes[best] + after[border],
  );
  const onLambda = weightsFrom(count, (border) => overlap(border) - logSlope.re);
  // What an error adds to a turns with λ as fast as twice its distance from the soliton.
  const onSlope = onLambda.map(
    (weight, border) => 2 * weight * length * (Math.abs(border - best) + 1),
  );
  return {
    logNorming,
    normingSlope,
    logSlope,
    step: div(value, slope),
    lambdaError: sensitivity(errors, onLambda),
    normingError: sensitivity(errors, onNorming),
    slopeError: sensitivity(errors, onSlope),
  };
}
