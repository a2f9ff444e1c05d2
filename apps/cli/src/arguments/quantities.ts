/** Numbers with units, such as 10mm or -1360ps/nm. Each is returned in its dimension's base unit, which is SI for those here. */
import type { UniformGrid } from '@nft/core';
import { checkCount, describe } from '@nft/core/internal';
import { parseNumber, refuseOption } from './values.js';

export interface Dimension {
  /** The power of ten of each unit, or the way to the base unit. */
  units: Record<string, number | ((value: number) => number)>;
  /** A bare number is in the base unit. From this size on it is more likely a mistake, and is refused. */
  bareBelow: number;
  /** The same for a bare number that is not 0 and below this size. */
  bareFrom?: number;
  example: string;
}

const SPEED_OF_LIGHT = 299_792_458;
const METRES = { pm: -12, nm: -9, um: -6, µm: -6, μm: -6, mm: -3, cm: -2, m: 0 };

export const LENGTH: Dimension = { units: METRES, bareBelow: 2, example: '10mm' };

export const WAVELENGTH: Dimension = {
  units: { ...METRES, THz: (value) => SPEED_OF_LIGHT / (value * 1e12) },
  bareBelow: 1e-3,
  example: '1550nm',
};

export const DISPERSION: Dimension = {
  units: { 'ps/nm': -3, 'ns/nm': 0, 'fs/nm': -6, 's/m': 0 },
  bareBelow: Number.MIN_VALUE,
  example: '-1360ps/nm',
};

export const CHIRP: Dimension = {
  units: { 'pm/mm': -9, 'nm/mm': -6, 'nm/cm': -7, 'nm/m': -9 },
  bareBelow: Number.MIN_VALUE,
  example: '0.05nm/mm',
};

export const ANGLE: Dimension = {
  units: { deg: (value) => (value * Math.PI) / 180, rad: 0 },
  bareBelow: 7,
  example: 'pi or 180deg',
};

export const SHARE: Dimension = {
  units: { '%': -2, dB: (value) => 10 ** (value / 10) },
  bareBelow: 2,
  example: '0.9, 90% or -3dB',
};

/** A width in wavelength or in frequency, as a wavelength at `centre`. */
export function widthAt(centre: number): Dimension {
  const ofFrequency = (unit: number) => (value: number) =>
    (value * unit * centre * centre) / SPEED_OF_LIGHT;
  return {
    units: { ...METRES, MHz: ofFrequency(1e6), GHz: ofFrequency(1e9), THz: ofFrequency(1e12) },
    bareBelow: 1e-5,
    example: '0.4nm or 50GHz',
  };
}

export async function parseQuantity(
  flag: string,
  text: string,
  { units, bareBelow, bareFrom = 0, example }: Dimension,
): Promise<number> {
  const refuse = (): never =>
    refuseOption(
      `${flag} needs a number with a unit, such as ${example}, not ${describe(text)}. The units are ${Object.keys(units).filter(isPlainText).join(', ')}.`,
    );
  const trimmed = text.trim();
  const [unit = ''] = Object.keys(units)
    .filter((name) => trimmed.endsWith(name))
    .sort((x, y) => y.length - x.length);
  const number = trimmed.slice(0, trimmed.length - unit.length).trim();
  const value = await parseNumber(flag, number).catch(refuse);
  const isPlausible = value === 0 || (Math.abs(value) >= bareFrom && Math.abs(value) < bareBelow);
  if (unit === '') return isPlausible ? value : refuse();
  const toSi = units[unit];
  if (typeof toSi === 'function') return toSi(value);
  // Moving the decimal point makes 1550nm the very double that 1550e-9 is.
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + toSi}`);
}

/** FROM:TO:COUNT, or quantities with commas between them. */
export async function parseQuantities(
  flag: string,
  text: string,
  dimension: Dimension,
): Promise<UniformGrid | number[]> {
  const each = (texts: string[]): Promise<number[]> =>
    Promise.all(texts.map((one) => parseQuantity(flag, one, dimension)));
  const parts = text.split(':');
  if (parts.length === 1) return each(text.split(','));
  if (parts.length !== 3) {
    refuseOption(`${flag} needs FROM:TO:COUNT, or values with commas, not ${describe(text)}.`);
  }
  const [from, to] = await each(parts.slice(0, 2));
  return { from, to, count: checkCount(`The count in ${flag}`, await parseNumber(flag, parts[2])) };
}

function isPlainText(name: string): boolean {
  return !/[µμ]/.test(name);
}
