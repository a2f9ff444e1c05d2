/** A real number of any length, cut to the digits that are right. */

/** Outside these powers of ten a number gets an exponent. */
const PLAIN_FROM = -4;
const PLAIN_TO = 15;

/**
 * `error` is absolute, and at most half a unit of the last digit, so that after rounding the number
 * is right to one such unit. `~` says that no digit is sure.
 */
export function formatDecimal(value: number | string, error: number): string {
  const isDouble = typeof value === 'number';
  const parts = /^([-+]?)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i.exec(
    isDouble ? value.toExponential(20) : value,
  );
  if (!parts) return 'undefined';
  const [, sign, whole, decimals, power = '0'] = parts;
  const size = Math.abs(Number(value));
  const finest = Number(power) - decimals.length;
  const least = Math.max(error, isDouble ? (Number.EPSILON * size) / 2 : 0);
  const unit = Math.max(finest, Math.ceil(Math.log10(2 * least)));
  if (!(unit <= 0 || 10 ** unit <= size)) return `~ ${Number(Number(value).toPrecision(2))}`;

  const divisor = 10n ** BigInt(unit - finest);
  const kept = String((BigInt(whole + decimals) + divisor / 2n) / divisor);
  const minus = sign === '-' && kept !== '0' ? '-' : '';
  const exponent = unit + kept.length - 1;
  if (kept !== '0' && (unit > 0 || exponent < PLAIN_FROM || exponent > PLAIN_TO)) {
    return `${minus}${kept[0]}${kept.length > 1 ? '.' : ''}${kept.slice(1)}e${exponent}`;
  }
  const padded = kept.padStart(1 - unit, '0');
  return minus + (unit === 0 ? padded : `${padded.slice(0, unit)}.${padded.slice(unit)}`);
}

/** The same numbers, with spaces before them that bring their points under each other. */
export function alignPoints(numbers: string[]): string[] {
  const pointOf = (text: string): number => text.search(/[.e]|$/);
  const column = Math.max(...numbers.map(pointOf));
  return numbers.map((text) => ' '.repeat(column - pointOf(text)) + text);
}
