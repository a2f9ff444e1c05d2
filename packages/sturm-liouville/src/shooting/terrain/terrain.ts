/** All that is found out about a problem before the first shot, and that every mesh shares. */
import type { StepKernels } from '../../kernels/kernels.js';
import type { CheckedSturmLiouville } from '../../problem/problem.js';
import { place, refuse } from '../../problem/refuse.js';
import { deepestShell, regularBoundary, singularBoundary, type Boundary } from './boundary.js';
import { continuumOf, type Continuum } from './continuum.js';
import { mirrorOf } from './mirror.js';
import { isRegular, shellsOf } from './shells.js';
import {
  coefficientsOf,
  refuseWithin,
  surveyOf,
  type Coefficients,
  type Survey,
} from './survey.js';
import { lowestPlace, wellAt, type Well } from './well.js';

export interface Terrain extends Well {
  kernels: StepKernels;
  domain: readonly [number, number];
  coefficients: Coefficients;
  survey: Survey;
  isSingular: readonly [boolean, boolean];
  /** 1 for periodic ends, −1 for antiperiodic ones, else 0. */
  multiplier: number;
  /** The place about which the problem is even, if that lies in the well. */
  mirror: number | undefined;
  boundaries: readonly [Boundary, Boundary];
  continuum: Continuum;
  /** A place at which w is negative, if there is one. */
  negativeAt: number | undefined;
  /** Rising. Jumps that a mesh finds are added for the next. */
  breakpoints: number[];
  /** How many of them came with the problem. */
  declared: number;
  /** The size below which an eigenvalue's error is absolute rather than relative: 1, or the problem's own scale. */
  unit: number;
  /** The size of q that matters. */
  forceScale: number;
  /** Per end and place of the survey: λ below which no solution can oscillate between there and the end. */
  floors: readonly [Float64Array, Float64Array];
  /** The length over which a solution may change at x. */
  reachAt: (x: number) => number;
  refuseWithin(from: number, to: number): never;
}

export function terrainOf(problem: CheckedSturmLiouville, kernels: StepKernels): Terrain {
  const { domain, left, right } = problem;
  const coefficients = coefficientsOf(problem);
  const [from, to] = domain;
  const isSingular = [
    !isRegular(coefficients, from, to),
    !isRegular(coefficients, to, from),
  ] as const;
  const survey = surveyOf(problem, coefficients, isSingular);
  const multiplier = left === 'periodic' ? 1 : left === 'antiperiodic' ? -1 : 0;
  if (multiplier !== 0 && (isSingular[0] || isSingular[1])) {
    refuse(
      `Periodic and antiperiodic conditions need p > 0 and finite coefficients at both ends, but x = ${place(isSingular[0] ? from : to)} is singular.`,
    );
  }
  const lowest = lowestPlace(survey, domain, coefficients);
  if (lowest.level === Infinity) {
    refuse('w is nowhere above 0, so there are no eigenvalues to count upwards. Check its sign.');
  }
  const { x, w } = survey;
  const inner = isSingular[0] || isSingular[1] ? nearOrigin(survey, domain) : lowest.x;
  const continua = [0, 1].map((side): Continuum => {
    if (!isSingular[side]) return { from: Infinity, doubt: 0 };
    const shells = shellsOf(coefficients, domain[side], inner, x[side * (x.length - 1)]);
    return continuumOf(shells, deepestShell(shells), domain[side], survey);
  });
  const [continuum] = continua.sort(
    (a, b) => a.from - b.from || Number(b.isCrowded) - Number(a.isCrowded) || 0,
  );
  // Without a well, the least potential lies at infinity.
  const hasWell = lowest.level < continuum.from - continuum.doubt;
  const [start, longest] = hasWell ? [lowest.x, Infinity] : [inner, 1 + Math.abs(inner)];
  const well = wellAt(start, longest, survey, coefficients);
  const { centre } = well;
  const [first, second] = [left, right].map((condition, side) => {
    const [end, outwards] = [domain[side], 2 * side - 1];
    if (condition === 'periodic' || condition === 'antiperiodic')
      return regularBoundary('natural', end, outwards);
    if (!isSingular[side]) return regularBoundary(condition, end, outwards);
    const outer = x[side * (x.length - 1)];
    const shells = shellsOf(coefficients, end, centre, outer);
    const others = Number.isFinite(end)
      ? shells.slice(0, -1)
      : shellsOf(coefficients, end, centre, 0.93 * outer);
    return singularBoundary(condition, end, outwards, [shells, others]);
  });
  const near = domain.map((end, side) => (isSingular[side] ? end : (2 * side - 1) * Infinity));
  const negative = coefficients.w.constant === undefined ? w.findIndex((own) => own < 0) : -1;
  return {
    kernels,
    centre,
    bottom: well.bottom,
    length: well.length,
    kinetic: well.kinetic,
    domain,
    coefficients,
    survey,
    isSingular,
    multiplier,
    continuum,
    mirror: mirrorOf(problem, coefficients, survey, well),
    boundaries: [first, second],
    negativeAt: negative < 0 ? undefined : x[negative],
    breakpoints: [...problem.breakpoints],
    declared: problem.breakpoints.length,
    unit: Math.min(1, well.kinetic),
    forceScale: well.kinetic * coefficients.w.at(centre),
    floors: floorsOf(survey),
    reachAt: (own) => Math.min(well.length, own - near[0], near[1] - own),
    refuseWithin: (a, b) => refuseWithin(coefficients, a, b),
  };
}

/** A place with w > 0 in the middle of the domain, or at a distance of about 1 from its finite end or 0. */
function nearOrigin({ x, w }: Survey, [from, to]: readonly [number, number]): number {
  const beside = (end: number, side: number): number =>
    end + side * Math.max(1, 2 ** -20 * Math.abs(end));
  const aim =
    to - from < Infinity
      ? (from + to) / 2
      : from > -Infinity
        ? Math.max(0, beside(from, 1))
        : to < Infinity
          ? Math.min(0, beside(to, -1))
          : 0;
  let best = NaN;
  for (let k = 4; k < x.length - 4; k++) {
    if (w[k] > 0 && !(Math.abs(x[k] - aim) >= Math.abs(best - aim))) best = x[k];
  }
  return best;
}

/** Where q − λw > 0 all the way to an end, no solution has a second zero. */
function floorsOf({ q, w }: Survey): [Float64Array, Float64Array] {
  const left = new Float64Array(q.length);
  for (let k = 0; k < q.length; k++)
    left[k] = w[k] > 0 ? q[k] / w[k] : q[k] >= 0 ? Infinity : -Infinity;
  const right = left.slice();
  for (let k = 1, j = q.length - 2; j >= 0; k++, j--) {
    if (left[k - 1] < left[k]) left[k] = left[k - 1];
    if (right[j + 1] < right[j]) right[j] = right[j + 1];
  }
  return [left, right];
}
