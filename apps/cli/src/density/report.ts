/** A spectral density, for a person. */
import { rounded } from '@nft/core/internal';
import type { DensityProblem, DensityValue, SpectralDensity } from '@nft/sturm-liouville';
import { describeEnd } from '../eigen/ends.js';
import { shortened } from '../input/origin.js';
import { alignColumns, counted } from '../report/columns.js';
import { alignPoints, formatDecimal } from '../report/decimal.js';
import { formatError } from '../report/digits.js';

const MOST_ROWS = 200;

export function densityReport(problem: DensityProblem, result: SpectralDensity): string[] {
  const { q = 0, domain = [0], left } = problem;
  const { density, spectralFunction, method } = result;
  const shown = density.slice(0, MOST_ROWS);
  const columns = [
    ['λ', ...shown.map(({ lambda }) => rounded(lambda, 7))],
    ...columnsOf('density f', shown),
    ...columnsOf('∫f from 0', spectralFunction.slice(0, MOST_ROWS)),
  ];
  const rows = columns[0].map((_, n) => columns.map((column) => column[n]));
  return [
    `−y″ + q y = λ y from x = ${shortened(String(domain[0]))} on`,
    `  q = ${shortened(String(q))}, left end ${describeEnd(left)}`,
    '',
    `Spectral density, method ${method}`,
    ...alignColumns(rows, 'rllll'),
    ...(density.length > MOST_ROWS ? [`  and ${density.length - MOST_ROWS} more`] : []),
    ...massSection(result),
  ];
}

function columnsOf(title: string, values: DensityValue[]): string[][] {
  if (values.length === 0) return [];
  const numbers = values.map(({ value, logValue, errorEstimate }) =>
    logValue === undefined
      ? formatDecimal(value, value * errorEstimate)
      : `e^${formatDecimal(logValue, errorEstimate)}`,
  );
  return [
    [title, ...alignPoints(numbers)],
    ['relative error', ...values.map(({ errorEstimate }) => formatError(errorEstimate))],
  ];
}

function massSection({ pointMass }: SpectralDensity): string[] {
  if (!pointMass) return [];
  const { value, errorEstimate, count } = pointMass;
  if (count === 0) return ['', 'No eigenvalue lies below 0, so there is no point mass.'];
  const mass = formatDecimal(value, errorEstimate * Math.max(1, value));
  const some = count === null ? 'infinitely many eigenvalues' : counted(count, 'eigenvalue');
  return ['', `Apart from ∫f, the point mass of ${some} below 0 is ${mass}.`];
}
