/** Eigenvalues as files, with their eigenfunctions if there are any. */
import { checkChoice } from '@nft/core/internal';
import { jsonFile } from '../json/stringify.js';
import { encode } from '../text/encoding.js';
import { functionLines, valueLines } from './csv.js';
import type { StoredEigenvalues } from './types.js';

export type EigenvaluesFormat = 'json' | 'csv';

const FORMAT = { format: 'nft-eigenvalues', version: 1 };

/** The bytes of a file, in pieces that are made as they are taken. */
export function writeEigenvalues(
  result: StoredEigenvalues,
  format: EigenvaluesFormat = 'json',
): Iterable<Uint8Array> {
  if (checkChoice('format', format, ['json', 'csv']) === 'csv') {
    const lines = result.eigenfunctions ? functionLines : valueLines;
    return { [Symbol.iterator]: () => encode(lines(result)) };
  }
  const { method, warnings, region, eigenvalues, boundStates, continuousSpectrum } = result;
  const { x, eigenfunctions } = result;
  return jsonFile({
    ...FORMAT,
    ...{ method, warnings, region, eigenvalues, boundStates, continuousSpectrum },
    ...{ x, eigenfunctions },
  });
}
