/** Checks a general, matrix or nonlinear problem, and restates a classical one in the same form. */
import { NftError } from '@nft/core';
import { describe } from '@nft/core/internal';
import { seriesFormula, termOf, type SeriesFormula } from '@nft/expression/internal';
import { checkDomain, declared, distinctInside, secondOrderEnds } from './check.js';
import { readCoefficient, readPlace } from './coefficient.js';
import { checkKind } from './kind.js';
import type {
  CheckedCoefficient,
  CheckedEnd,
  CheckedSturmLiouville,
  Coefficient,
  Place,
  SturmLiouvilleProblem,
} from './problem.js';
import { place, refuse } from './refuse.js';
import type {
  CheckedSystem,
  GeneralProblem,
  MatrixProblem,
  NonlinearProblem,
  SystemEnds,
} from './systems.js';

export interface SystemStatement {
  problem: CheckedSystem;
  /** The problem with another reading of its tables, if their interpolation is left open. */
  otherwise?: CheckedSystem;
}

type Domain = [number, number];

/** The work grows as the cube of this. */
const MOST_COMPONENTS = 16;

export function checkSystem(
  given: SturmLiouvilleProblem | GeneralProblem | MatrixProblem | NonlinearProblem,
): SystemStatement {
  const kind = checkKind(given) as CheckedSystem['kind'];
  const fields = given as unknown as Record<string, unknown>;
  const domain = checkDomain(given.domain);
  if (domain[1] - domain[0] === Infinity) {
    refuse(
      `A ${kind} problem needs a finite domain. Cut it off where the eigenfunctions have decayed.`,
    );
  }
  const interfaces = checkInterfaces(fields.interfaces, domain);
  let places = declared(given.breakpoints, domain);
  const others = new Map<CheckedCoefficient, CheckedCoefficient>();
  const read = (value: unknown, name: string): CheckedCoefficient => {
    const own = readCoefficient(value as Coefficient, name, domain);
    places = places.concat(own.breakpoints);
    if (own.otherwise) others.set(own.coefficient, own.otherwise);
    return own.coefficient;
  };
  const { p: stiffness = 1, q: potential = 0, w: weight = 1 } = fields;
  const [p, w] = [read(stiffness, 'p'), read(weight, 'w')];
  const q =
    kind === 'sturm-liouville-matrix'
      ? squareRows(potential).map((row, i) => row.map((own, j) => read(own, `q[${i}][${j}]`)))
      : [[read(potential, 'q')]];
  const ends = checkEnds(fields, domain);
  const nonlinear =
    kind === 'sturm-liouville-nonlinear' ? checkNonlinear(fields, domain, ends) : undefined;
  // With any number for y, the formula shows where it jumps in x.
  if (nonlinear) read(nonlinear.formula.replace(/\by\b/gi, '(0.0137+0*x)'), 'nonlinear');

  const seams = interfaces.map(({ at }) => at);
  const isApart = (x: number): boolean =>
    seams.every((at) => Math.abs(x - at) > 1e-14 * Math.abs(at));
  const breakpoints = [...distinctInside(places, domain).filter(isApart), ...seams];
  breakpoints.sort((x, y) => x - y);
  const problem = { kind, p, q, w, domain, breakpoints, interfaces, ends, nonlinear };
  if (others.size === 0) return { problem };
  const other = (own: CheckedCoefficient): CheckedCoefficient => others.get(own) ?? own;
  return {
    problem,
    otherwise: { ...problem, p: other(p), q: q.map((row) => row.map(other)), w: other(w) },
  };
}

export function asSystem(problem: CheckedSturmLiouville): CheckedSystem {
  const { kind, p, q, w, domain, breakpoints, left, right } = problem;
  return { kind, p, q: [[q]], w, domain, breakpoints, interfaces: [], ends: endsOf(left, right) };
}

function squareRows(q: unknown): unknown[][] {
  const rows: unknown[] = Array.isArray(q) ? q : [];
  if (rows.length === 0 || !rows.every((row) => Array.isArray(row) && row.length === rows.length)) {
    refuse(`The matrix q must be a list of n rows of n entries each, not ${describe(q)}.`);
  }
  if (rows.length <= MOST_COMPONENTS) return rows as unknown[][];
  throw new NftError(
    'limit-exceeded',
    `The matrix q has ${rows.length} rows, above the limit of ${MOST_COMPONENTS}. Keep fewer components.`,
  );
}

function twoRows(given: unknown, length: number, name: string): number[][] {
  const isRow = (row: unknown): boolean => Array.isArray(row) && row.length === length;
  if (!Array.isArray(given) || given.length !== 2 || !given.every(isRow)) {
    refuse(`${name} must be two rows of ${length} numbers, not ${describe(given)}.`);
  }
  return (given as Place[][]).map((row) => row.map((own) => readPlace(own, `${name}: an entry`)));
}

function checkInterfaces(given: unknown, [start, end]: Domain): CheckedSystem['interfaces'] {
  if (given === undefined) return [];
  const isEntry = (entry: unknown): boolean =>
    typeof entry === 'object' && entry !== null && Object.keys(entry).sort().join() === 'at,matrix';
  if (!Array.isArray(given) || !given.every(isEntry)) {
    refuse(`interfaces must be a list of { at, matrix }, not ${describe(given)}.`);
  }
  const interfaces = (given as { at: Place; matrix: unknown }[]).map((entry) => {
    const at = readPlace(entry.at, 'The place of an interface');
    if (!(at > start && at < end)) {
      refuse(
        `The interface at ${place(at)} must lie strictly inside the domain, from ${place(start)} to ${place(end)}.`,
      );
    }
    const name = `The matrix of the interface at ${place(at)}`;
    const [[a, b], [c, d]] = twoRows(entry.matrix, 2, name);
    if (!(Math.abs(a * d - b * c) > 1e-14 * Math.abs(a * d))) {
      refuse(`${name} is singular, so it does not join the two sides. Give one with an inverse.`);
    }
    return { at, jump: [a, b, c, d] as const };
  });
  interfaces.sort((one, other) => one.at - other.at);
  const twice = interfaces.find(({ at }, k) => at === interfaces[k + 1]?.at);
  if (twice)
    refuse(`Two interfaces lie at ${place(twice.at)}. Give the product of their matrices.`);
  return interfaces;
}

function endsOf(left: CheckedEnd, right: CheckedEnd): SystemEnds {
  if (left === 'periodic' || left === 'antiperiodic') {
    const multiplier = left === 'periodic' ? 1 : -1;
    const rows = [
      [multiplier, 0, -1, 0],
      [0, multiplier, 0, -1],
    ];
    return { rows, multiplier };
  }
  const row = (end: CheckedEnd): [number, number] =>
    typeof end === 'string' ? [1, 0] : [end.y, end.py];
  return { left: row(left), right: row(right) };
}

function checkEnds(fields: Record<string, unknown>, domain: Domain): SystemEnds {
  if (fields.boundary === undefined) {
    const { left, right } = secondOrderEnds(fields, domain);
    return endsOf(left, right);
  }
  if ((fields.left ?? fields.right) !== undefined) {
    refuse('boundary stands in place of left and right. Give one or the other.');
  }
  const [u, v] = twoRows(fields.boundary, 4, 'boundary');
  const minor = (i: number, j: number): number => {
    const value = u[i] * v[j] - u[j] * v[i];
    return Math.abs(value) > 1e-15 * Math.abs(u[i] * v[j]) ? value : 0;
  };
  const minors = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => minor(i, j)));
  if (minors.flat().every((value) => value === 0)) {
    refuse('The two rows of boundary are the same condition. Give two that differ.');
  }
  if (minors[0][1] !== 0 || minors[2][3] !== 0) {
    const multiplier = ([1, -1] as const).find((sign) =>
      [u, v].every((row) => row[0] === -sign * row[2] && row[1] === -sign * row[3]),
    );
    return { rows: [u, v], multiplier };
  }
  // Some combination of the rows speaks of the left end alone, and another of the right.
  const [i, j] = [
    [0, 2],
    [0, 3],
    [1, 2],
    [1, 3],
  ].find(([row, column]) => minors[row][column] !== 0)!;
  return { left: [minors[0][j], minors[1][j]], right: [minors[i][2], minors[i][3]] };
}

function checkNonlinear(
  { nonlinear: formula, normalization }: Record<string, unknown>,
  [start, end]: Domain,
  ends: SystemEnds,
): CheckedSystem['nonlinear'] {
  if (typeof formula !== 'string') {
    refuse(`nonlinear must be a formula in y and x, such as "y^3", not ${describe(formula)}.`);
  }
  const series = parsedTerm(formula);
  for (const share of [0.0917, 0.3183, 0.5772, 0.9159]) {
    const x = start + share * (end - start);
    const atZero = series([0, 1, 0, 0], x);
    if (atZero?.terms.every((own, k) => k + atZero.order > 0 || Math.abs(own) < 1e-15)) continue;
    const found = atZero && atZero.order >= 0 ? `is ${termOf(atZero, 0)}` : 'has no power series';
    refuse(
      `The nonlinear term must be real and analytic in y, and vanish at y = 0, but there it ${found} for x = ${place(x)}.`,
    );
  }
  const entries = Object.entries(normalization ?? {}) as [string, Place][];
  const [by, given] = entries.length === 1 ? entries[0] : [];
  if (by !== 'slope' && by !== 'integral') {
    refuse(
      `A nonlinear problem needs the size of y: normalization is { slope } for y′ at the left end, or { integral } for ∫ w y² dx, not ${describe(normalization)}.`,
    );
  }
  const size = readPlace(given!, `The ${by} of the normalization`);
  if (by === 'slope' ? size === 0 : size <= 0) {
    refuse(`The ${by} of the normalization must be ${by === 'slope' ? 'other than' : 'above'} 0.`);
  }
  if ('rows' in ends) {
    refuse(
      'A nonlinear problem needs a condition at each end. With periodic ones, the sign changes do not tell its branches apart.',
    );
  }
  if (by === 'slope' && ends.left[0] === 0) {
    refuse('The left end has y′ = 0, so its slope cannot fix the size of y. Give { integral }.');
  }
  return { formula, by, size };
}

function parsedTerm(formula: string): SeriesFormula {
  try {
    return seriesFormula(formula, 'y', 'x');
  } catch (error) {
    if (!(error instanceof NftError)) throw error;
    throw new NftError(error.code, `In nonlinear: ${error.message}`);
  }
}
