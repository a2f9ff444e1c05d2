/** Eigenvalues and eigenfunctions, for a person. */
import type { Complex } from '@nft/core';
import { abs, rounded } from '@nft/core/internal';
import { alignColumns, counted } from '../report/columns.js';
import { alignPoints, formatDecimal } from '../report/decimal.js';
import { formatError } from '../report/digits.js';
import type { LoadedProblem } from './problem.js';
import type { Solved } from './solve.js';
import { problemSection } from './statement.js';

const MOST_EIGENVALUES = 2000;
const MOST_SAMPLES = 210;

/** The estimate of an eigenfunction says nothing of its derivative, which gets a few digits only. */
const DERIVATIVE_SHARE = 1e-7;

type Value = number | Complex;
type Entry = Solved['eigenvalues'][number];
type Samples = NonNullable<Solved['eigenfunctions']>[number]['y'];

/** A title, and the cells below it. */
type Column = [string, string[]];

export function eigenReport(loaded: LoadedProblem, result: Solved): string[] {
  const sections = [
    problemSection(loaded),
    valueSection(result),
    seriesSection(result),
    functionSection(result),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .flatMap((lines, n) => (n > 0 ? ['', ...lines] : lines));
}

function sizeOf(value: Value): number {
  return typeof value === 'number' ? Math.abs(value) : abs(value);
}

function errorOf({ value, errorEstimate }: Entry): number {
  return errorEstimate * Math.max(1, sizeOf(value));
}

/** The first column is aligned to the right. */
function table(columns: Column[]): string[] {
  const rows = columns[0][1].map((_, n) => columns.map(([, cells]) => cells[n]));
  const alignment = 'r'.padEnd(columns.length, 'l');
  return alignColumns([columns.map(([title]) => title), ...rows], alignment);
}

/** One column, or two if any of the values is complex. */
function numbers(
  title: string,
  symbol: string,
  values: (Value | string)[],
  errors: number[],
): Column[] {
  const cells = (part: 're' | 'im'): string[] =>
    alignPoints(
      values.map((value, n) => {
        const own = typeof value === 'object' ? value[part] : part === 're' ? value : 0;
        return part === 'im' && own === 0 ? '0' : formatDecimal(own, errors[n]);
      }),
    );
  if (values.every((value) => typeof value !== 'object')) return [[title, cells('re')]];
  return [
    [`Re ${symbol}`, cells('re')],
    [`Im ${symbol}`, cells('im')],
  ];
}

function valueSection({ eigenvalues, method, region, continuousSpectrum }: Solved): string[] {
  const shown = eigenvalues.slice(0, MOST_EIGENVALUES);
  const errors = shown.map(errorOf);
  const optional = (title: string, cell: (own: Entry) => string | undefined): Column[] => {
    const cells = shown.map(cell);
    return cells.some(Boolean) ? [[title, cells.map((own) => own ?? '')]] : [];
  };
  const span = (ends: readonly number[], digits: number): string =>
    ends.map((end) => rounded(end, digits)).join(' to ');
  const where = region
    ? ` with Re λ from ${span(region.re, 7)} and Im λ from ${span(region.im, 7)}`
    : '';
  const lines = [`${counted(eigenvalues.length, 'eigenvalue')}${where}, method ${method}`];
  if (shown.length > 0) {
    lines.push(
      ...table([
        ['index', shown.map(({ index }) => String(index))],
        ...numbers(
          'eigenvalue λ',
          'λ',
          shown.map(({ value, digits }) => digits ?? value),
          errors,
        ),
        ['absolute error', errors.map(formatError)],
        ...optional('multiplicity', ({ multiplicity = 1 }) =>
          multiplicity > 1 ? String(multiplicity) : undefined,
        ),
        ...optional('slope y′(a)', ({ slope }) =>
          slope === undefined ? slope : rounded(slope, 7),
        ),
        ...optional('enclosure', ({ enclosure }) => enclosure && span(enclosure, 10)),
      ]),
    );
  }
  if (shown.length < eigenvalues.length) {
    lines.push(`  and ${eigenvalues.length - shown.length} more`);
  }
  if (!continuousSpectrum) return lines;
  const { from, count } = continuousSpectrum;
  const below = count === null ? '' : `, with ${counted(count, 'eigenvalue')} below it`;
  return [...lines, '', `The continuous spectrum starts at λ = ${rounded(from, 7)}${below}.`];
}

function seriesSection({ eigenvalues }: Solved): string[] {
  const all = eigenvalues.flatMap((own) => (own.ranks ?? []).map((sum) => ({ own, ...sum })));
  const sums = all.slice(0, MOST_SAMPLES);
  if (sums.length === 0) return [];
  const partsOf = (value: Value): Complex =>
    typeof value === 'number' ? { re: value, im: 0 } : value;
  const misses = sums.map(({ own, value }) => {
    const [sum, limit] = [partsOf(value), partsOf(own.value)];
    const miss = Math.hypot(sum.re - limit.re, sum.im - limit.im);
    return miss > errorOf(own) ? formatError(miss) : `below ${formatError(2 * errorOf(own))}`;
  });
  const errors = sums.map(({ own, value }) =>
    Math.max(errorOf(own), own.errorEstimate * sizeOf(value)),
  );
  return [
    'Partial sums of the series about the base',
    ...table([
      ['index', sums.map(({ own }) => String(own.index))],
      ['rank', sums.map(({ rank }) => String(rank))],
      ...numbers(
        'sum',
        'sum',
        sums.map(({ value }) => value),
        errors,
      ),
      ['distance from λ', misses],
      [
        'a-priori bound',
        sums.map(({ bound }) => (bound === undefined ? 'none' : formatError(bound))),
      ],
    ]),
    ...(sums.length < all.length ? [`  and ${all.length - sums.length} more`] : []),
  ];
}

/** For each component, its values. */
function componentsOf(samples: Samples): Value[][] {
  if (Array.isArray(samples)) return samples.map((own) => [...own]);
  if (samples instanceof Float64Array) return [[...samples]];
  return [Array.from(samples.re, (re, n) => ({ re, im: samples.im[n] }))];
}

function functionSection({ x, eigenfunctions = [] }: Solved): string[] {
  if (!x || eigenfunctions.length === 0) return [];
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

  const columnsOf = (part: 'y' | 'derivative'): Column[] => {
    const all = eigenfunctions.map((own) => componentsOf(own[part]));
    const errors = eigenfunctions.flatMap(({ errorEstimate }, k) => {
      const share = part === 'y' ? errorEstimate : Math.max(100 * errorEstimate, DERIVATIVE_SHARE);
      const peak = Math.max(...all[k].flat().map(sizeOf).filter(Number.isFinite), 1);
      return Array.from(x, () => share * peak);
    });
    return all[0].flatMap((_, component) => {
      const name = `y${all[0].length > 1 ? component + 1 : ''}${part === 'y' ? '' : '′'}`;
      return numbers(
        name,
        name,
        all.flatMap((own) => own[component]),
        errors,
      );
    });
  };
  return [
    title,
    ...table([
      ['index', eigenfunctions.flatMap(({ index }) => Array.from(x, () => String(index)))],
      [
        'x',
        alignPoints(eigenfunctions.flatMap(() => Array.from(x, (point) => rounded(point, 10)))),
      ],
      ...columnsOf('y'),
      ...columnsOf('derivative'),
    ]),
  ];
}
