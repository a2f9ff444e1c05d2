import { checkChoice } from '@nft/core/internal';
import { stringify } from '../json/stringify.js';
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
  const write = checkChoice('format', format, ['json', 'csv']) === 'json' ? jsonText : csvLines;
  return { [Symbol.iterator]: () => encode(write(spectrum)) };
}

function* jsonText(spectrum: StoredPeriodicSpectrum): Generator<string> {
  const { equation, kappa, only, grid, phase, method, interpolation, box } = spectrum;
  const { warnings, checks, sea, unstableModes, main, bands, spines, monodromy } = spectrum;
  const { auxiliary, secondAuxiliary, maAblowitz } = spectrum;
  const { auxiliaryErrorEstimate, auxiliarySpread } = spectrum;
  // The long arrays come last, so that the top of the file can be read by eye.
  yield* stringify({
    ...FORMAT,
    ...{ equation, kappa, only, grid, phase, method, interpolation, box },
    ...{ warnings, checks, sea, unstableModes, main },
    ...{ auxiliaryErrorEstimate, auxiliarySpread, auxiliary, secondAuxiliary, maAblowitz },
    ...{ bands, spines, monodromy },
  });
  yield '\n';
}
