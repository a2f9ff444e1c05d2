/** The problem as it was understood, and its eigenvalues, for a person. */
import { rounded } from '@nft/core/internal';
import type { Coefficient, Eigenfunctions, Eigenvalues, Place } from '@nft/sturm-liouville';
import { shortened } from '../input/origin.js';
import { alignColumns, counted } from '../report/columns.js';
import { alignPoints, formatDecimal } from '../report/decimal.js';
import { formatError } from '../report/digits.js';
import { describeEnd } from './ends.js';
import type { LoadedProblem } from './problem.js';

const MOST_EIGENVALUES = 2000;
const MOST_SAMPLES = 210;

/** The estimate of an eigenfunction says nothing of its derivative, which gets a few digits only. */
const DERIVATIVE_SHARE = 1e-7;

export function eigenReport(loaded: LoadedProblem, result: Eigenvalues | Eigenfunctions): string[] {
  return [
    ...problemSection(loaded),
    '',
    ...valueSection(result),
    ...('x' in result && result.eigenfunctions.length > 0 ? ['', ...functionSection(result)] : []),
  ];
}

function problemSection({ problem, origin, tables = {} }: LoadedProblem): string[] {
  const [equation, defaults]: [string, Record<string, Coefficient>] =
    problem.kind === 'fourth-order'
      ? ['(p2 y″)″ − (p1 y′)′ + p0 y = λ w y', { p2: 1, p1: 0, p0: 0, w: 1 }]
      : ['−(p y′)′ + q y = λ w y', { p: 1, q: 0, w: 1 }];
  const given: Record<string, unknown> = { ...defaults, ...problem };
  const coefficients = Object.keys(defaults).map((name) => {
    const coefficient = given[name] as Coefficient;
    if (typeof coefficient !== 'object') return `${name} = ${shortened(String(coefficient))}`;
    const { x, interpolation = 'spline' } = coefficient;
    return `${name} = ${interpolation} through ${x.length} values${tables[name] ? ` of ${tables[name]}` : ''}`;
  });
  const [from, to] = problem.domain.map(describePlace);
  // A ring that is stated at one end holds at both.
  const ring = [problem.left, problem.right].find(
    (end) => end === 'periodic' || end === 'antiperiodic',
  );
  return [
    `${origin ? `${origin}: ` : ''}${equation} from x = ${from} to ${to}`,
    `  ${coefficients.join(', ')}`,
    `  left end ${describeEnd(ring ?? problem.left)}, right end ${describeEnd(ring ?? problem.right)}`,
  ];
}

function describePlace(place: Place): string {
  return shortened(String(place).replace('Infinity', 'inf'));
}

function valueSection({ eigenvalues, method, continuousSpectrum }: Eigenvalues): string[] {
  const shown = eigenvalues.slice(0, MOST_EIGENVALUES);
  const errors = shown.map(
    ({ value, errorEstimate }) => errorEstimate * Math.max(1, Math.abs(value)),
  );
  const values = alignPoints(
    shown.map(({ value, digits }, n) => formatDecimal(digits ?? value, errors[n])),
  );
  const rows = shown.map(({ index }, n) => [String(index), values[n], formatError(errors[n])]);
  const lines = [`${counted(eigenvalues.length, 'eigenvalue')}, method ${method}`];
  if (rows.length > 0) {
    lines.push(...alignColumns([['index', 'eigenvalue λ', 'absolute error'], ...rows], 'rll'));
  }
  if (shown.length < eigenvalues.length) {
    lines.push(`  and ${eigenvalues.length - shown.length} more`);
  }
  if (!continuousSpectrum) return lines;
  const { from, count } = continuousSpectrum;
  const below = count === null ? '' : `, with ${counted(count, 'eigenvalue')} below it`;
  return [...lines, '', `The continuous spectrum starts at λ = ${rounded(from, 7)}${below}.`];
}

function functionSection({ x, eigenfunctions }: Eigenfunctions): string[] {
  const worst = eigenfunctions.reduce(
    (most, { errorEstimate }) => Math.max(most, errorEstimate),
    0,
  );
  const from = x.reduce((least, point) => Math.min(least, point));
  const to = x.reduce((most, point) => Math.max(most, point));
  const where =
    x.length === 1
      ? `x = ${rounded(from, 7)}`
      : `${x.length} points from x = ${rounded(from, 7)} to ${rounded(to, 7)}`;
  const title = `Eigenfunctions at ${where}, error ${formatError(worst)} relative to their peaks`;
  if (x.length * eigenfunctions.length > MOST_SAMPLES) return [title];

  const rows = eigenfunctions.flatMap(({ index, y, derivative, errorEstimate }) => {
    const [height, slope] = [y, derivative].map((values) =>
      Math.max(...values.filter(Number.isFinite).map(Math.abs), 0),
    );
    return Array.from(x, (point, n) => [
      String(index),
      rounded(point, 10),
      formatDecimal(y[n], errorEstimate * Math.max(1, height)),
      formatDecimal(
        derivative[n],
        Math.max(100 * errorEstimate, DERIVATIVE_SHARE) * Math.max(1, slope),
      ),
    ]);
  });
  const columns = [1, 2, 3].map((k) => alignPoints(rows.map((row) => row[k])));
  const aligned = rows.map(([index], n) => [index, ...columns.map((column) => column[n])]);
  return [title, ...alignColumns([['index', 'x', 'y', 'y′'], ...aligned], 'rlll')];
}
