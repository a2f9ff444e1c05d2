import { NftError } from '@nft/core';
import { checkChoice, checkKappa, checkOptionNames } from '@nft/core/internal';
import { contentsOf, refuseOptions } from '../file.js';
import { isJson, parseJson } from '../json/field.js';
import { fromJson } from './json.js';
import { fromPartsTable, isPartsTable } from './parts-table.js';
import { fromPlainTable } from './plain-table.js';
import type { PrescribedFromFile, ReadPrescribedOptions } from './types.js';

/**
 * Reads a spectrum that is to be inverted: what `writeSpectrum` wrote, JSON written by hand, or a
 * table of ξ and the reflection or b. Whether a signal can have it is left to `inverse`.
 */
export function readPrescribedSpectrum(
  bytes: Uint8Array,
  options: ReadPrescribedOptions = {},
): PrescribedFromFile {
  checkOptionNames(options, ['xi', 'value', 'imag', 'angle', 'angleUnit', 'quantity', 'kappa']);
  const { kappa, ...forTable } = options;
  if (kappa !== undefined) checkKappa(kappa);
  if (options.quantity !== undefined) {
    checkChoice('--quantity', options.quantity, ['reflection', 'b']);
  }
  if (options.angleUnit !== undefined)
    checkChoice('--angle-unit', options.angleUnit, ['rad', 'deg']);
  const file = isJson(bytes)
    ? fromJson(parseJson(bytes))
    : !contentsOf(bytes) && isPartsTable(bytes)
      ? fromPartsTable(bytes)
      : fromPlainTable(bytes, forTable);
  if (!file.columns) refuseOptions(forTable, 'a plain table, but this file says what it holds');
  if (kappa === undefined) return file;
  const stated = file.spectrum.kappa ?? kappa;
  if (stated === kappa) return { ...file, spectrum: { ...file.spectrum, kappa } };
  throw new NftError(
    'invalid-option',
    `--kappa is ${kappa}, but the file says ${stated}. Leave out --kappa, or change the file.`,
  );
}
