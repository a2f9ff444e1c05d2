/** Eigenvalues as files, with their eigenfunctions if there are any. */
import { checkChoice } from '@nft/core/internal';
import { stringify } from '../json/stringify.js';
import { encode } from '../text/encoding.js';
import type { StoredEigenvalues } from './types.js';

export type EigenvaluesFormat = 'json' | 'csv';

const FORMAT = { format: 'nft-eigenvalues', version: 1 };

/** The bytes of a file, in pieces that are made as they are taken. */
export function writeEigenvalues(
  result: StoredEigenvalues,
  format: EigenvaluesFormat = 'json',
): Iterable<Uint8Array> {
  const isJson = checkChoice('format', format, ['json', 'csv']) === 'json';
  const csv = result.eigenfunctions ? functionLines : valueLines;
  return { [Symbol.iterator]: () => encode(isJson ? jsonText(result) : csv(result)) };
}

function* jsonText(result: StoredEigenvalues): Generator<string> {
  const { method, warnings, eigenvalues, continuousSpectrum, x, eigenfunctions } = result;
  yield* stringify({
    ...FORMAT,
    method,
    warnings,
    eigenvalues,
    continuousSpectrum,
    x,
    eigenfunctions,
  });
  yield '\n';
}

function* valueLines({ eigenvalues }: StoredEigenvalues): Generator<string> {
  yield 'index,value,errorEstimate\n';
  for (const { index, value, errorEstimate, digits } of eigenvalues) {
    yield `${index},${valueCell(value, digits)},${cell(errorEstimate)}\n`;
  }
}

/** A row for each x. Every row ends with the eigenvalues, so that the table stays rectangular. */
function* functionLines(result: StoredEigenvalues): Generator<string> {
  const { eigenvalues, eigenfunctions = [], x = [] } = result;
  const names = ['y', 'dy', 'lambda', 'errorEstimate'].flatMap((name) =>
    eigenvalues.map(({ index }) => `,${name}_${index}`),
  );
  const columns = [
    ...eigenfunctions.map(({ y }) => y),
    ...eigenfunctions.map(({ derivative }) => derivative),
  ];
  const ending = [
    ...eigenvalues.map(({ value, digits }) => `,${valueCell(value, digits)}`),
    ...eigenvalues.map(({ errorEstimate }) => `,${cell(errorEstimate)}`),
  ].join('');
  yield `x${names.join('')}\n`;
  for (let n = 0; n < x.length; n++) {
    yield `${x[n]}${columns.map((values) => `,${cell(values[n])}`).join('')}${ending}\n`;
  }
}

/** The estimate belongs to the digits, if there are any. */
function valueCell(value: number, digits?: string): string {
  return digits ?? cell(value);
}

function cell(value: number): string {
  return Number.isFinite(value) ? String(value) : '';
}
