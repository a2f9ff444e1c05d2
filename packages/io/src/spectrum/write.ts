import type { ManakovContinuousSpectrum, ManakovSpectrum, Spectrum } from '@nft/core';
import { checkChoice } from '@nft/core/internal';
import { jsonFile, Zipped } from '../json/stringify.js';
import type { PhysicalFields } from '../propagation/units.js';
import { encode } from '../text/encoding.js';
import { csvLines } from './csv.js';
import { SPECTRUM_FORMAT } from './format.js';

export type SpectrumFormat = 'json' | 'csv';

/**
 * The bytes of a file, in pieces that are made as they are taken, so that a spectrum of any size
 * can be streamed. JSON holds everything; CSV lacks the checks and the warnings.
 */
export function writeSpectrum(
  spectrum: (Spectrum | ManakovSpectrum) & PhysicalFields,
  format: SpectrumFormat = 'json',
): Iterable<Uint8Array> {
  const isJson = checkChoice('format', format, ['json', 'csv']) === 'json';
  if (isJson) return jsonFile(documentOf(spectrum));
  return { [Symbol.iterator]: () => encode(csvLines(spectrum)) };
}

function documentOf(spectrum: (Spectrum | ManakovSpectrum) & PhysicalFields): object {
  const { equation, kappa, only, grid, method, finder, interpolation } = spectrum;
  const { warnings, checks, scales, solitons, boundStates } = spectrum;
  const lower = 'lower' in spectrum ? spectrum.lower : undefined;
  const continuous = Array.isArray(spectrum.continuous.b)
    ? zipped(spectrum.continuous as ManakovContinuousSpectrum)
    : spectrum.continuous;
  // The long arrays come last, so that the top of the file can be read by eye.
  return {
    ...SPECTRUM_FORMAT,
    ...{ equation, kappa, only, grid, method, finder, interpolation },
    ...{ warnings, checks, scales, solitons, boundStates, continuous },
    lower: lower && {
      count: lower.count,
      boundStates: lower.boundStates,
      continuous: lower.continuous,
    },
  };
}

/** In two polarisations, each ξ has a pair. */
function zipped(continuous: ManakovContinuousSpectrum): object {
  const { b, reflection, logB } = continuous;
  return {
    ...continuous,
    b: new Zipped(b),
    reflection: new Zipped(reflection),
    logB: logB && new Zipped(logB),
  };
}
