/** Cuts the domain into pieces on which short Chebyshev series give the coefficients to rounding. */
import { NftError } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { dot, times } from '../arithmetic.js';
import { mapTerms, nameOf, notRegular, TERMS, valueAt } from '../equation.js';
import type { Equation, Term, Terms } from '../equation.js';
import { plainRule, seriesAt } from '../rule.js';

export interface Piece {
  from: number;
  to: number;
  /** The extremes of each coefficient's samples. */
  least: Terms<number>;
  most: Terms<number>;
  /** Whether all coefficients are constant on it. */
  isUniform: boolean;
}

export interface Partition {
  pieces: Piece[];
  /** What the series leave out, relative to the coefficients and averaged over the domain. */
  roughness: number;
  /** In the same measure, the effect of rounding the ends and the jumps of formulas to doubles. */
  misplacement: number;
  /** And that of rounding x before a coefficient is evaluated. */
  jitter: number;
}

export const MOST_ELEMENTS = 50_000;

/** The constants of this file are empirical. A series of `NODES` terms must end at `DEGREE`. */
const NODES = 20;
const DEGREE = 14;
const RESOLVED = 2e-14;

/** Points at which every series is checked, so that a narrow feature cannot hide between nodes. */
const SCAN = 4096;

/** Noise, or endless detail, would be halved for ever. */
const MOST_HALVINGS = 6000;

/** If that many leave this roughness, they were in vain, and a few will do as well. */
const HOPELESS = 1e-9;
const FEW_HALVINGS = 500;

/**
 * Halving closes in on a jump or a kink until the piece that holds it is too short to matter: its
 * share of the domain, times its misfit, is below `negligible`.
 */
export function partition(equation: Equation, negligible: number): Partition {
  const { breakpoints } = equation.problem;
  if (breakpoints.length >= MOST_ELEMENTS) {
    throw new NftError(
      'limit-exceeded',
      `The problem has ${breakpoints.length} breakpoints, and the method chebyshev takes fewer than ${MOST_ELEMENTS}. Thin out its tables.`,
    );
  }
  const survey = new Survey(equation);
  const fine = halve(survey, negligible, MOST_HALVINGS);
  const isCapped = fine.pieces.length > MOST_HALVINGS + breakpoints.length;
  return isCapped && fine.roughness > HOPELESS ? halve(survey, negligible, FEW_HALVINGS) : fine;
}

function halve(survey: Survey, negligible: number, halvings: number): Partition {
  const { equation } = survey;
  const { domain, breakpoints } = equation.problem;
  const edges = [domain[0], ...breakpoints, domain[1]];
  const queue = edges.slice(1).map((to, n) => [edges[n], to]);
  const result: Partition = {
    pieces: [],
    roughness: 0,
    jitter: 0,
    misplacement: survey.misplacement(),
  };
  for (const [from, to] of queue) {
    const { piece, misfit, weight, isNoise } = survey.examine(from, to);
    const share = (to - from) / equation.length;
    const isRough = misfit > RESOLVED && !isNoise && misfit * share > negligible;
    const canHalve =
      to - from > 8 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to)) &&
      queue.length < edges.length + 2 * halvings;
    if (canHalve && (isRough || isUneven(equation, piece))) {
      const middle = from + (to - from) / 2;
      queue.push([from, middle], [middle, to]);
      continue;
    }
    if (misfit > 1e-6) refusePole(equation, piece);
    if (misfit > RESOLVED)
      result[isNoise && misfit < 1e-6 ? 'jitter' : 'roughness'] += weight * share;
    result.pieces.push(piece);
  }
  result.pieces.sort((x, y) => x.from - y.from);
  return result;
}

/** Whether the wavelength changes so much that one step length would be wasteful. */
function isUneven({ order, length }: Equation, { from, to, least, most }: Piece): boolean {
  const h = to - from;
  const barrier = (most.q - least.q) * h ** order + (most.p1 - least.p1) * h ** 2;
  return (
    (most.p > 4 * least.p && h > 1e-9 * length) ||
    (most.w > 4 * least.w && h > length / 16) ||
    (barrier > 12 ** order * least.p && h > length / 64)
  );
}

/** Beside a jump the values stay as they are. Beside a pole of 1/p, p₁, q or w they fall off. */
function refusePole(equation: Equation, { from, to, least, most }: Piece): void {
  const [a, b] = equation.problem.domain;
  const reach = 1e4 * (to - from);
  const beside = [from - reach, to + reach].filter((x) => x > a && x < b);
  if (reach > 1e-4 * equation.length || beside.length === 0) return;
  for (const term of TERMS) {
    const peak = term === 'p' ? 1 / least.p : Math.max(most[term], -least[term]);
    const near = beside.map((x) => Math.abs(integrand(term, valueAt(equation, term, x))));
    if (peak <= 10 * Math.max(...near)) continue;
    const fault = term === 'p' ? 'falls to 0' : 'grows without bound';
    const place = Math.abs(from) < 1e-12 * equation.length ? 0 : rounded(from, 9);
    throw notRegular(equation, `${nameOf(equation, term)} ${fault} near x = ${place}`);
  }
}

/** The equations hold 1/p, and the other coefficients as they are. */
function integrand(term: Term, value: number): number {
  return term === 'p' ? 1 / value : value;
}

interface Finding {
  piece: Piece;
  /** The worst error of a series, over the size of its coefficient here. */
  misfit: number;
  /** The same, but over the coefficient's mean size if that is smaller. */
  weight: number;
  /** Whether the rounding of x accounts for it. */
  isNoise: boolean;
}

class Survey {
  private readonly x: number[];
  private readonly values: Terms<number[]>;
  private readonly means: Terms<number>;
  /** A typical w/p. */
  private readonly density: number;

  constructor(readonly equation: Equation) {
    const { problem, length, order } = equation;
    const mean = (f: (n: number) => number): number =>
      times(SCAN, f).reduce((sum, value) => sum + value / SCAN, 0);
    this.x = times(SCAN, (n) => problem.domain[0] + (length * (n + 0.5)) / SCAN);
    const values = mapTerms((term) =>
      this.isConstant(term)
        ? new Array<number>(SCAN).fill(valueAt(equation, term, this.x[0]))
        : this.x.map((x) => valueAt(equation, term, x)),
    );
    this.values = values;
    this.means = mapTerms((term) => mean((n) => Math.abs(integrand(term, values[term][n]))));
    this.density = mean((n) => (values.w[n] / values.p[n]) ** (1 / order)) ** order;
  }

  examine(from: number, to: number): Finding {
    const { equation } = this;
    const { nodes, fit } = plainRule(NODES);
    const half = (to - from) / 2;
    const margin = Math.min(equation.blur, half / 2);
    const points = [...nodes.map((t) => from + half * (t + 1)), from + margin, to - margin];
    const scanned = this.within(from + margin, to - margin);
    const x = [...points, ...scanned.map((n) => this.x[n])];
    const samples = mapTerms((term) => [
      ...points.map((point) => valueAt(equation, term, point)),
      ...scanned.map((n) => this.values[term][n]),
    ]);
    const least = mapTerms((term) => Math.min(...samples[term]));
    const most = mapTerms((term) => Math.max(...samples[term]));

    // Below these sizes, a term is small beside the others of the equation.
    const floors: Terms<number> = {
      p: 0,
      p1: least.p / equation.length ** 2,
      q: least.p / equation.length ** equation.order,
      w: least.p * this.density,
    };
    const isUniform = TERMS.every((term) => least[term] === most[term]);
    const finding = {
      piece: { from, to, least, most, isUniform },
      misfit: 0,
      weight: 0,
      isNoise: true,
    };
    for (const term of TERMS) {
      if (least[term] === most[term]) continue;
      const values = samples[term].map((value) => integrand(term, value));
      const series = fit.map((row) => dot(row, values));
      let error = Math.max(...series.slice(DEGREE).map(Math.abs));
      for (let n = NODES; n < x.length; n++) {
        error = Math.max(
          error,
          Math.abs(seriesAt(series, (x[n] - from) / half - 1) - values[n]) / 8,
        );
      }
      const [low, high] = [least, most].map((bound) => integrand(term, bound[term]));
      const size = Math.max(Math.abs(low), Math.abs(high), floors[term]);
      const jitter = (Number.EPSILON * Math.max(Math.abs(from), Math.abs(to))) / half;
      if (error > RESOLVED * size && error > jitter * Math.abs(high - low)) finding.isNoise = false;
      finding.misfit = Math.max(finding.misfit, error / size);
      const typical = Math.min(size, this.means[term] + floors[term] || size);
      finding.weight = Math.max(finding.weight, error / typical);
    }
    return finding;
  }

  misplacement(): number {
    const { equation } = this;
    const { problem, blur, length, coefficients, order } = equation;
    const [a, b] = problem.domain;
    let sum = order;
    for (const term of TERMS) {
      if (coefficients[term].formula === undefined || this.isConstant(term)) continue;
      const at = (x: number): number =>
        integrand(term, valueAt(equation, term, Math.max(a, Math.min(b, x))));
      for (const x of problem.breakpoints) {
        const jump = Math.abs(at(x + blur) - at(x - blur));
        if (jump > 0) sum += jump / (this.means[term] || jump);
      }
    }
    return (sum * blur) / 32 / length;
  }

  private isConstant(term: Term): boolean {
    return this.equation.coefficients[term].constant !== undefined;
  }

  /** The numbers of the scan's points that lie between two places. */
  private within(from: number, to: number): number[] {
    if (TERMS.every((term) => this.isConstant(term))) return [];
    const { problem, length } = this.equation;
    const [first, last] = [from, to].map((x) =>
      Math.floor(((x - problem.domain[0]) / length) * SCAN),
    );
    return times(last - first + 1, (n) => first + n).filter(
      (n) => this.x[n] > from && this.x[n] < to,
    );
  }
}
