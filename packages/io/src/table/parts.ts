/** Complex values from the columns that hold them, in any of their forms. */
import { NftError, type ComplexArray } from '@nft/core';
import { fromPolar, isPower, type AngleUnit } from './polar.js';
import { titleOf, type Column, type ColumnValues } from './table.js';

/** One real or complex column; real and imaginary part; or magnitude and phase. */
export interface Parts {
  value: Column;
  imag?: Column;
  angle?: Column;
}

type Title = string | number;

/** Each column's name if it has one, else its number from 1. */
export interface PartTitles {
  value: Title;
  imag?: Title;
  /** The phase. `value` is then the magnitude, or the power if `isPower`. */
  angle?: Title;
  isPower?: boolean;
}

export function columnsIn({ value, imag, angle }: Parts): Column[] {
  return [value, imag, angle].filter((column) => column !== undefined);
}

/** The column that may hold complex numbers, as a list. */
export function loneColumn({ value, imag, angle }: Parts): Column[] {
  return imag || angle ? [] : [value];
}

/** `read` holds the values of `chosen`, among which the parts are. */
export function valuesOf(
  parts: Parts,
  chosen: Column[],
  read: ColumnValues,
  unit?: AngleUnit,
): ComplexArray {
  const { value, angle } = parts;
  const planes = columnsIn(parts).map((column) => read.values[chosen.indexOf(column)]);
  if (angle) return fromPolar(planes, { value, angle }, unit);
  if (unit) {
    throw new NftError('invalid-option', '--angle-unit is for a column of phases. Give --angle.');
  }
  const [re, im = read.imaginary[chosen.indexOf(value)] ?? new Float64Array(re.length)] = planes;
  return { re, im };
}

export function titlesOf({ value, imag, angle }: Parts): PartTitles {
  return {
    value: titleOf(value),
    imag: imag && titleOf(imag),
    ...(angle && { angle: titleOf(angle), ...(isPower(value) && { isPower: true }) }),
  };
}
