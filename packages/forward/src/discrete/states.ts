/** From rough zeros of a to eigenvalues with multiplicities, norming constants and errors. */
import type { Complex } from '@nft/core';
import {
  abs,
  add,
  cis,
  complex,
  distance,
  div,
  EPSILON,
  mul,
  scale,
  sub,
} from '@nft/core/internal';
import type { Zero } from '@nft/poly/internal';
import { sampleOf } from './count.js';
import type { Match, Sensitivity } from './jost.js';
import type { Tiles } from './tiles.js';

/** ∫|δq| between the model and the signal that is meant: inside the window, before it and after it. */
export interface Doubt {
  inside: number;
  tails: [number, number];
}

/** A bound state in cell units. */
export interface State extends Match {
  lambda: Complex;
  multiplicity: number;
  /** For several zeros that count as one, how far they may lie from their mean. */
  spread: number;
  /** A bound on |a″/a′|, by which an error of λ reaches the residue. */
  curvature: number;
}

export const NO_DOUBT: Doubt = { inside: 0, tails: [0, 0] };

const CIRCLE_POINTS = 32;

export function errorUnder(
  { own, anywhere, atEnds }: Sensitivity,
  { inside, tails }: Doubt,
): number {
  return own + anywhere * inside + atEnds[0] * tails[0] + atEnds[1] * tails[1];
}

/** The error of λ, and the relative errors of the norming constant and the residue. */
export function errorsOf(
  state: State,
  doubt: Doubt,
): { lambda: number; norming: number; residue: number } {
  const lambda = errorUnder(state.lambdaError, doubt) + 2 * EPSILON * abs(state.lambda);
  const tilt = state.polarisation ? abs(state.polarisation.tilt) : 0;
  const norming = errorUnder(state.normingError, doubt) + lambda * (abs(state.normingSlope) + tilt);
  const slope = errorUnder(state.slopeError, doubt) + lambda * state.curvature;
  return { lambda, norming, residue: norming + slope };
}

/** Newton's method from a point that is already close. `room` is how far it may move in all. */
export function polish(tiles: Tiles, start: Complex, room: number): State {
  let lambda = start;
  let last = room / 2;
  for (let round = 0; round < 6; round++) {
    const step = div(complex(1), sampleOf(tiles, lambda).slope);
    if (!(abs(step) < last)) break;
    lambda = sub(lambda, step);
    last = abs(step) / 2;
    if (last < 1e-9 * room) break;
  }
  const match = tiles.match(lambda);
  match.lambdaError.own += abs(match.step);
  return { ...match, lambda, multiplicity: 1, spread: 0, curvature: 0 };
}

/** Polishes the zeros, and joins those that their errors cannot tell apart. */
export function statesOf(tiles: Tiles, zeros: readonly Zero[], doubt: Doubt): State[] {
  const points = zeros.map(({ z }) => z);
  const singles = zeros.map(({ z, count, radius }, i) => {
    const room = Math.min(
      nearestOther(points, z, [i]),
      z.im + 1 / tiles.root.length / tiles.root.count,
    );
    const state = polish(tiles, z, count === 1 ? room : 0);
    return { ...state, multiplicity: count, spread: count === 1 ? 0 : radius };
  });
  const blur = singles.map((state) =>
    state.multiplicity > 1 ? state.spread : errorsOf(state, doubt).lambda,
  );
  const lambdas = singles.map(({ lambda }) => lambda);
  const states = clustersOf(lambdas, blur).map((members) => {
    if (members.length === 1 && singles[members[0]].multiplicity === 1) return singles[members[0]];
    const parts = members.map((i) => singles[i]);
    return merge(tiles, parts, nearestOther(lambdas, parts[0].lambda, members));
  });
  for (const state of states) state.curvature = curvatureAt(state, states);
  return states;
}

function nearestOther(points: readonly Complex[], z: Complex, own: readonly number[]): number {
  let square = Infinity;
  for (let j = 0; j < points.length; j++) {
    const candidate = (points[j].re - z.re) ** 2 + (points[j].im - z.im) ** 2;
    if (candidate < square && !own.includes(j)) square = candidate;
  }
  return Math.sqrt(square);
}

/** Chains of points that lie within four times their summed errors, and a tenth of their height. */
function clustersOf(points: readonly Complex[], blur: readonly number[]): number[][] {
  const taken = new Uint8Array(points.length);
  const clusters: number[][] = [];
  points.forEach((_, first) => {
    if (taken[first]) return;
    const members = [first];
    for (const i of members) {
      for (let j = first + 1; j < points.length; j++) {
        const limit = Math.min(4 * (blur[i] + blur[j]), points[i].im / 10);
        if (taken[j] || Math.abs(points[i].re - points[j].re) > limit) continue;
        if (distance(points[i], points[j]) > limit) continue;
        taken[j] = 1;
        members.push(j);
      }
    }
    clusters.push(members);
  });
  return clusters;
}

/**
 * Rounding splits a zero of order m by its m-th root, but leaves the mean alone. That is the integral
 * of λ a′/a round a circle, on which a is large enough to be accurate.
 */
function merge(tiles: Tiles, parts: readonly State[], clearance: number): State {
  const multiplicity = parts.reduce((sum, part) => sum + part.multiplicity, 0);
  const centre = parts.reduce(
    (sum, part) => add(sum, scale(part.lambda, part.multiplicity / multiplicity)),
    complex(0),
  );
  const spread = Math.max(...parts.map((part) => distance(part.lambda, centre) + part.spread));
  const radius = Math.min(clearance, centre.im) / 4;
  let [winding, moment] = [complex(0), complex(0)];
  for (let j = 0; j < CIRCLE_POINTS; j++) {
    const offset = scale(cis((2 * Math.PI * j) / CIRCLE_POINTS), radius);
    const term = mul(sampleOf(tiles, add(centre, offset)).slope, offset);
    winding = add(winding, scale(term, 1 / CIRCLE_POINTS));
    moment = add(moment, scale(mul(term, offset), 1 / (CIRCLE_POINTS * multiplicity)));
  }
  const miss = distance(winding, complex(multiplicity));
  const confirmed = miss < 1e-3;
  const lambda = confirmed ? add(centre, moment) : centre;
  const onCircle = add(centre, complex(radius));
  const { lambdaError } = tiles.match(onCircle);
  lambdaError.own += confirmed ? miss * radius : 2 * spread;
  const match = tiles.match(lambda);
  return { ...match, lambdaError, lambda, multiplicity, spread: 2 * spread, curvature: 0 };
}

/** From the factors (λ − λ_j)/(λ − λ_j*) of a. The radiation's part is left to `slopeError`. */
function curvatureAt(state: State, states: readonly State[]): number {
  const { re: x, im: y } = state.lambda;
  let [re, im] = [0, 0];
  for (const other of states) {
    if (other === state) continue;
    const across = x - other.lambda.re;
    const zero = other.multiplicity / (across * across + (y - other.lambda.im) ** 2);
    const pole = other.multiplicity / (across * across + (y + other.lambda.im) ** 2);
    re += across * (zero - pole);
    im += (y + other.lambda.im) * pole - (y - other.lambda.im) * zero;
  }
  return 2 * Math.hypot(re, im);
}
