/** Responses and designs as files. JSON holds everything, in SI units; CSV holds the columns, in an engineer's. */
import { checkChoice } from '@nft/core/internal';
import { jsonFile } from '../json/stringify.js';
import { encode } from '../text/encoding.js';
import { DESIGN_FORMAT, RESPONSE_FORMAT } from './formats.js';
import type { GratingDesign, GratingResponse } from './types.js';
import { shifted } from './units.js';

export type GratingFormat = 'json' | 'csv';

/** The header, the values, and the power of ten that takes them to its unit. */
type Column = [name: string, values: Float64Array, power?: number];

/** The bytes of a file, in pieces that are made as they are taken. */
export function writeGratingResponse(
  response: GratingResponse,
  format: GratingFormat = 'json',
): Iterable<Uint8Array> {
  return written(format, { ...RESPONSE_FORMAT, ...response }, [
    ['wavelength (nm)', response.wavelength, 9],
    ['reflectance', response.reflectance],
    ['transmittance (dB)', response.transmittanceDb],
    ['phase (rad)', response.phase],
    ['group delay (ps)', response.groupDelay, 12],
    ['dispersion (ps/nm)', response.dispersion, 3],
    ['group delay error (ps)', response.groupDelayError, 12],
    ['dispersion error (ps/nm)', response.dispersionError, 3],
  ]);
}

/** The same for a design. In CSV, the column of cell lengths says that each cell is uniform. */
export function writeGratingDesign(
  design: GratingDesign,
  format: GratingFormat = 'json',
): Iterable<Uint8Array> {
  const { z, coupling, length } = design;
  return written(format, { ...DESIGN_FORMAT, ...design }, [
    ['z (mm)', z, 3],
    ['coupling re (1/m)', coupling.re],
    ['coupling im (1/m)', coupling.im],
    ['index modulation', design.indexModulation],
    ['period (nm)', design.period, 9],
    ['phase (rad)', design.phase],
    ['cell length (mm)', z.map(() => Number((length / z.length).toPrecision(14))), 3],
  ]);
}

function written(format: GratingFormat, document: object, columns: Column[]): Iterable<Uint8Array> {
  const isJson = checkChoice('format', format, ['json', 'csv']) === 'json';
  return isJson ? jsonFile(document) : { [Symbol.iterator]: () => encode(csvLines(columns)) };
}

function* csvLines(columns: Column[]): Generator<string> {
  yield `${columns.map(([name]) => name).join(',')}\n`;
  for (let n = 0; n < columns[0][1].length; n++) {
    yield `${columns.map(([, values, power = 0]) => shifted(values[n], power)).join(',')}\n`;
  }
}
