/** Double-doubles to and from decimals, by exact arithmetic on whole numbers. */
import { from, sum, ZERO, type DoubleDouble } from './double-double.js';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?$/;

/** The bits of a quotient that are formed before it is rounded. */
const QUOTIENT_BITS = 128;

/** The number mantissa · 2^exponent. */
export interface Binary {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** A finite double-double, exactly. */
export function toBinary({ hi, lo }: DoubleDouble): Binary {
  const [high, low] = [hi, lo].map((x): Binary => {
    if (x === 0) return { mantissa: 0n, exponent: 0 };
    const exponent = Math.max(-1074, Math.floor(Math.log2(Math.abs(x))) - 54);
    return { mantissa: BigInt(x / 2 ** exponent), exponent };
  });
  if (lo === 0) return high;
  const shifted = high.mantissa << BigInt(high.exponent - low.exponent);
  return { mantissa: shifted + low.mantissa, exponent: low.exponent };
}

/** Rounds a number whose mantissa is below 2¹⁰⁰⁰. */
export function fromBinary({ mantissa, exponent }: Binary): DoubleDouble {
  if (mantissa === 0n) return ZERO;
  const hi = Number(mantissa);
  const lo = Number(mantissa - BigInt(hi));
  const half = Math.trunc(exponent / 2);
  const scaled = (x: number): number => x * 2 ** half * 2 ** (exponent - half);
  return Number.isFinite(scaled(hi)) ? sum(scaled(hi), scaled(lo)) : from(scaled(hi));
}

/** A decimal such as `-1.25e-3` as digits · 10^power; undefined if the text is none. */
export function decimalParts(text: string): { digits: bigint; power: number } | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction, power = '0'] = match;
  return { digits: BigInt(sign + whole + fraction), power: Number(power) - fraction.length };
}

/** NaN if the text is no decimal. */
export function parseDecimal(text: string): DoubleDouble {
  const parts = decimalParts(text);
  const nearest = parts ? Number(text) : NaN;
  if (!parts || nearest === 0 || !Number.isFinite(nearest)) return from(nearest);
  const exponent = Math.floor(Math.log2(Math.abs(nearest))) - QUOTIENT_BITS;
  return fromBinary({ mantissa: roundedProduct(parts.digits, -exponent, parts.power), exponent });
}

/** As `Number.toPrecision`: `count` significant digits, with an exponent only if it is needed. */
export function formatDecimal(x: DoubleDouble, count: number = 32): string {
  if (x.hi === 0 || !Number.isFinite(x.hi)) return String(x.hi);
  const { mantissa, exponent } = toBinary(x);
  const size = mantissa < 0n ? -mantissa : mantissa;
  const digitsAt = (power: number): string =>
    String(roundedProduct(size, exponent, count - 1 - power));
  let power = Math.floor(Math.log10(Math.abs(x.hi))) - 1;
  while (digitsAt(power).length > count) power++;
  const digits = digitsAt(power);

  const sign = x.hi < 0 ? '-' : '';
  const pointAfter = (n: number): string =>
    n < count ? `${digits.slice(0, n)}.${digits.slice(n)}` : digits;
  if (power < -6 || power >= count)
    return `${sign}${pointAfter(1)}e${power < 0 ? '' : '+'}${power}`;
  return sign + (power < 0 ? `0.${'0'.repeat(-power - 1)}${digits}` : pointAfter(power + 1));
}

/** The whole number nearest to n · 2^twos · 10^tens. */
function roundedProduct(n: bigint, twos: number, tens: number): bigint {
  const factor = (sign: number): bigint =>
    (10n ** BigInt(Math.max(sign * tens, 0))) << BigInt(Math.max(sign * twos, 0));
  const divisor = factor(-1);
  return (2n * n * factor(1) + (n < 0n ? -divisor : divisor)) / (2n * divisor);
}
