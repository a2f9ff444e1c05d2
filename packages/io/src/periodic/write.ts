import { checkChoice } from '@nft/core/internal';
import { jsonFile } from '../json/stringify.js';
import { encode } from '../text/encoding.js';
import { csvLines } from './csv.js';
import type { StoredPeriodicSpectrum } from './types.js';

const FORMAT = { format: 'nft-periodic-spectrum', version: 1 };

/**
 * The bytes of a file, in pieces that are made as they are taken. JSON holds everything; CSV lacks
 * the settings, the checks and the warnings.
 */
export function writePeriodicSpectrum(
  spectrum: StoredPeriodicSpectrum,
  format: 'json' | 'csv' = 'json',
): Iterable<Uint8Array> {
  const isJson = checkChoice('format', format, ['json', 'csv']) === 'json';
  if (isJson) return jsonFile(documentOf(spectrum));
  return { [Symbol.iterator]: () => encode(csvLines(spectrum)) };
}

function documentOf(spectrum: StoredPeriodicSpectrum): object {
  const { equation, kappa, only, grid, phase, method, interpolation, box } = spectrum;
  const { warnings, checks, sea, unstableModes, main, bands, spines, monodromy } = spectrum;
  const { auxiliary, secondAuxiliary, maAblowitz } = spectrum;
  const { auxiliaryErrorEstimate, auxiliarySpread } = spectrum;
  // The long arrays come last, so that the top of the file can be read by eye.
  return {
    ...FORMAT,
    ...{ equation, kappa, only, grid, phase, method, interpolation, box },
    ...{ warnings, checks, sea, unstableModes, main },
    ...{ auxiliaryErrorEstimate, auxiliarySpread, auxiliary, secondAuxiliary, maAblowitz },
    ...{ bands, spines, monodromy },
  };
}
