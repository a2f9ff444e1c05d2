/** Numbers as programs and spreadsheets print them. */
import { describe } from '@nft/core/internal';
import { refuseFile } from '../file.js';

/** Also with a decimal comma, a typographic minus, or Fortran's D for the exponent. */
const DECIMAL = /^[-+−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][-+−]?\d+)?$/i;

/** What stands in the place of a number that is missing or not finite. */
const PLACEHOLDER = /^(?:[-+−]?(?:nan|inf|infinity|∞)|#?n\/?a|null|#[a-z/0]+[!?])$/i;

const UNSIGNED = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][-+−]?\d+)?`;

/** 1+2i, 0.18 + 0.26i, 0.5+-0.25i, 1-2*I, or 2j alone. */
const COMPLEX = new RegExp(
  String.raw`^(?:([-+−]?${UNSIGNED})\s*(?=[-+−]))?([-+−]?)\s*([-+−]?)(${UNSIGNED})\s?\*?(?:[ij]|im)$`,
  'i',
);

const LONGEST_COMPLEX = 200;

const MAYBE_THOUSANDS = /^[-+−]?[1-9]\d{0,2},\d{3}$/;

/** NaN if the field is no decimal number. */
export function parseNumber(field: string): number {
  const value = field === '' ? NaN : Number(field);
  if (Number.isNaN(value)) {
    if (!DECIMAL.test(field)) return NaN;
    return Number(field.replace(',', '.').replace(/[dD]/, 'e').replaceAll('−', '-'));
  }
  // Number() also reads 0x10, 0o17 and 0b11.
  return Number.isInteger(value) && /^0[xob]/i.test(field) ? NaN : value;
}

/** The real and the imaginary part of a complex number as NumPy or MATLAB prints it. */
export function splitComplex(field: string): [re: string, im: string] | undefined {
  const mayBe = 'ijIJm)'.includes(field.at(-1) ?? ' ');
  if (!mayBe || field.length > LONGEST_COMPLEX) return undefined;
  const isInBrackets = field.startsWith('(') && field.endsWith(')');
  const match = COMPLEX.exec(isInBrackets ? field.slice(1, -1).trim() : field);
  if (!match) return undefined;
  const [, re = '0', outer, inner, size] = match;
  const isNegative = /[-−]/.test(outer) !== /[-−]/.test(inner);
  return [re, isNegative ? `-${size}` : size];
}

/** The real part of a field, or NaN. */
export function previewOf(field: string): number {
  return parseNumber(splitComplex(field)?.[0] ?? field);
}

/** Whether a field is a number, or stands for one. */
export function isNumeric(field: string): boolean {
  return DECIMAL.test(field) || PLACEHOLDER.test(field) || splitComplex(field) !== undefined;
}

/** Why a field gave no finite number, as the end of a sentence. */
export function faultOf(field: string): string {
  if (field === '') return 'the value is missing';
  if (DECIMAL.test(field)) return `${describe(field)} is too large: the limit is 1.8e308`;
  return `${describe(field)} is not a ${PLACEHOLDER.test(field) ? 'finite ' : ''}number`;
}

interface Sighting {
  field: string;
  line: number;
}

/** Watches the numbers of a file, so that a mark between thousands is never read as a decimal one. */
export class DecimalMarks {
  private point?: Sighting;
  private comma?: Sighting;
  private commaIsDecimal: boolean = false;

  see(field: string, line: number): void {
    // A number with an exponent has no thousands, so its point says nothing about the others.
    if (!this.point && field.includes('.') && !/[ed]/i.test(field)) this.point = { field, line };
    if (this.commaIsDecimal || !field.includes(',')) return;
    this.comma ??= { field, line };
    this.commaIsDecimal = !MAYBE_THOUSANDS.test(field);
  }

  check(): void {
    const { point, comma } = this;
    if (!comma) return;
    if (point) {
      refuseFile(
        `Line ${point.line} has ${describe(point.field)} with a point, but line ${comma.line} has ${describe(comma.field)} with a comma. Use one decimal mark, and none between thousands.`,
      );
    }
    if (!this.commaIsDecimal) {
      refuseFile(
        `Line ${comma.line}: the comma in ${describe(comma.field)} may mark decimals or thousands. Use a decimal point, and no mark between thousands.`,
      );
    }
  }
}
