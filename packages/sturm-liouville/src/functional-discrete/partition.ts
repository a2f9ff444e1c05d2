/** Cuts the domain into pieces on which every coefficient is a polynomial, halving towards jumps and singularities. */
import { NftError } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { seriesFormula, termOf } from '@nft/expression/internal';
import type { CheckedCoefficient } from '../problem/problem.js';
import { place, refuse } from '../problem/refuse.js';
import type { CheckedSystem } from '../problem/systems.js';
import { peak } from './field.js';
import { interpolate, NODES, panelRule, tailOf } from './rule.js';
import { LAST_STRETCH, singularMean } from './singular.js';

/** The errors of the integrals of 1/p, w and q over a piece. */
export type Doubt = Record<'r' | 'w' | 'q', number>;

export interface Piece {
  from: number;
  to: number;
  doubt: Doubt;
  /** How much a step function gains by cutting it: 1 for a piece of the usual width, and less for one that hardly matters. */
  weight: number;
  /** Next to a singularity, constants that stand for coefficients. That of p is the mean of 1/p. */
  means?: Map<CheckedCoefficient, number>;
}

interface Watched {
  role: keyof Doubt;
  name: string;
  coefficient?: CheckedCoefficient;
  at: (x: number) => number;
  /** An integral beside which its errors are judged. */
  scale: number;
}

/** The domain is looked at in this many pieces, of which at least FEWEST are kept. */
const SURVEYED = 64;
const FEWEST = 8;
const MOST_PIECES = 20_000;

/** Gauss's rule is exact to twice the degree, so a tail this large leaves only rounding. */
const RESOLVED = 3e-11;

/** The share of a piece that lies beyond its outermost node. */
const RIM = 0.0053;

export function partitionOf(problem: CheckedSystem): Piece[] {
  const [start, end] = problem.domain;
  const length = end - start;
  const watched = watchedOf(problem);
  const edges = [start, ...problem.breakpoints, end];
  const known = new Set(edges);
  let count = 0;
  const split = (from: number, to: number): Piece[] => {
    const width = to - from;
    const halves = (): Piece[] => [
      ...split(from, from + width / 2),
      ...split(from + width / 2, to),
    ];
    const surveyed = width > (1.01 * length) / SURVEYED ? halves() : undefined;
    if (surveyed && (surveyed.length > 2 || width > (1.01 * length) / FEWEST)) return surveyed;
    if (++count > 2 * MOST_PIECES + edges.length) tooRough(from);
    const piece = pieceOf(
      problem,
      watched,
      [from, to],
      [from, to].filter((x) => known.has(x)),
    );
    return piece ? [piece] : (surveyed ?? halves());
  };
  return edges.slice(1).flatMap((to, k) => split(edges[k], to));
}

/** The error for a problem that this method cannot take. */
export function outOfReach({ kind }: Pick<CheckedSystem, 'kind'>, reason: string): never {
  const cure = kind === 'sturm-liouville' ? ' Use the method shooting, without a base.' : '';
  refuse(`${reason}${cure}`);
}

function tooRough(x: number): never {
  throw new NftError(
    'limit-exceeded',
    `Near x = ${place(x)} the coefficients need more than ${MOST_PIECES} pieces. Smooth them, or shorten the domain.`,
  );
}

function watchedOf(problem: CheckedSystem): Watched[] {
  const { p, q, w, domain, nonlinear } = problem;
  const needs = 'The functional-discrete method needs p > 0, w ≥ 0 and an integrable q';
  const checked =
    ({ at }: CheckedCoefficient, name: string, isFit: (value: number) => boolean) =>
    (x: number): number => {
      const value = at(x);
      if (Number.isFinite(value) && isFit(value)) return value;
      outOfReach(
        problem,
        `${needs}, but ${name} is ${Number.isFinite(value) ? rounded(value) : 'not finite'} at x = ${place(x, domain[1] - domain[0])}.`,
      );
    };
  const stiffness = checked(p, 'p', (value) => value > 0);
  const r = (x: number): number => 1 / stiffness(x);
  const weight = checked(w, 'w', (value) => value >= 0);
  const [flexibility, mass] = [r, weight].map((f) => roughIntegral(f, domain));
  if (mass === 0) refuse('w vanishes everywhere, so there are no eigenvalues.');
  const watched: Watched[] = [];
  if (p.constant === undefined)
    watched.push({ role: 'r', name: '1/p', coefficient: p, at: r, scale: flexibility });
  if (w.constant === undefined)
    watched.push({ role: 'w', name: 'w', coefficient: w, at: weight, scale: mass });
  const scale = 1 / flexibility;
  q.forEach((row, i) =>
    row.slice(0, i + 1).forEach((own, j) => {
      const name = q.length > 1 ? `q[${i}][${j}]` : 'q';
      const at = checked(own, name, () => true);
      if (j < i) checkMirrored(at, q[j][i].at, name, domain);
      if (own.constant === undefined)
        watched.push({ role: 'q', name, coefficient: own, at, scale });
    }),
  );
  if (nonlinear && /\bx\b/i.test(nonlinear.formula)) {
    const series = seriesFormula(nonlinear.formula, 'y', 'x');
    const at = (x: number): number => {
      const value = series([0.0137, 1], x);
      return value ? termOf(value, 0) : 0;
    };
    watched.push({ role: 'q', name: 'the nonlinear term', at, scale });
  }
  return watched;
}

function surveyPoints([start, end]: readonly [number, number]): number[] {
  return Array.from({ length: 256 }, (_, k) => start + ((end - start) * (k + 0.4142)) / 256);
}

function roughIntegral(f: (x: number) => number, domain: readonly [number, number]): number {
  const points = surveyPoints(domain);
  return ((domain[1] - domain[0]) * points.reduce((sum, x) => sum + f(x), 0)) / points.length;
}

function checkMirrored(
  at: (x: number) => number,
  mirrored: (x: number) => number,
  name: string,
  domain: readonly [number, number],
): void {
  const points = surveyPoints(domain);
  const size = Math.max(...points.map((x) => Math.abs(at(x))));
  const x = points.find((own) => !(Math.abs(at(own) - mirrored(own)) <= 1e-13 * size));
  if (x === undefined) return;
  refuse(
    `The matrix q must be symmetric, but at x = ${place(x)} ${name} is ${at(x)} and its mirror image ${mirrored(x)}.`,
  );
}

/** Undefined if it must be halved. `edges` are those of its ends that are break points or ends of the domain. */
function pieceOf(
  problem: CheckedSystem,
  watched: readonly Watched[],
  [from, to]: [number, number],
  edges: readonly number[],
): Piece | undefined {
  const { nodes } = panelRule();
  const [width, length] = [to - from, problem.domain[1] - problem.domain[0]];
  const isLast = width < Math.max(1e-250 * length, 4e-13 * Math.abs(from));
  const grain = Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  const inset = Math.min(RIM * width, Math.max(1e-13 * width, 4 * grain));
  const doubt = { r: 0, w: 0, q: 0 };
  const piece: Piece = { from, to, doubt, weight: (FEWEST * width) / length };
  const values = new Float64Array(NODES);
  for (const { role, name, at, scale, coefficient } of watched) {
    for (let j = 0; j < NODES; j++) values[j] = at(from + (width * (nodes[j] + 1)) / 2);
    const [size, tail] = [peak({ re: values }), tailOf(values, 0)];
    const spread = Math.max(...values) - Math.min(...values);
    piece.weight = Math.max(piece.weight, 4 * width * Math.sqrt(spread / (scale * length)));
    // A jump may hide between the outermost node and the edge.
    const missAt = (x: number): number =>
      Math.abs(probed(at, x) - interpolate(values, 0, (2 * (x - from)) / width - 1)) || 0;
    const rim = RIM * Math.max(missAt(from + inset), missAt(to - inset));
    const noise = (grain * spread) / width;
    if (tail + rim <= RESOLVED * size + 16 * noise) {
      const decay = Math.min(1, tail / tailOf(values, 0, NODES / 2) || 0);
      doubt[role] += width * (tail * decay + noise);
      continue;
    }
    const isNear = coefficient && edges.length === 1 && width < LAST_STRETCH * Math.abs(from);
    const fit =
      isNear && singularMean((x) => probed(at, x), edges[0], edges[0] === from ? width : -width);
    if (fit) {
      (piece.means ??= new Map()).set(coefficient, fit.mean);
      // The mean stands for the whole stretch, though the solution changes over it.
      doubt[role] += width * (fit.error + (Math.abs(fit.mean) * width * 10) / length);
      continue;
    }
    const error = width * (tail + rim);
    // 1/p and w matter even where they are small beside their integrals.
    const isSlight = error <= 1e-15 * scale && (role === 'q' || width < 1e-6 * length);
    if (!isSlight && !isLast) return undefined;
    if (!isSlight && isPole(at, from, (from - problem.domain[0] < length / 2 ? 1 : -1) * width)) {
      outOfReach(
        problem,
        `The functional-discrete method needs 1/p, q and w to be integrable, but ${name} is too singular at x = ${place(from, length)}.`,
      );
    }
    doubt[role] += isLast ? 8 * error : error;
  }
  return piece;
}

/** Whether f grows towards x as 1/distance does, or faster. */
function isPole(f: (x: number) => number, x: number, step: number): boolean {
  const [near, far] = [2 ** 8, 2 ** 20].map(
    (steps) => steps * Math.abs(probed(f, x + steps * step)),
  );
  return near > 0.9 * far && far > 0;
}

/** So near to an edge, a formula may fail though the coefficient is sound. */
function probed(at: (x: number) => number, x: number): number {
  try {
    return at(x);
  } catch (error) {
    if (error instanceof NftError) return NaN;
    throw error;
  }
}
