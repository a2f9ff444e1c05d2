/** The units that the name of a column may state, as in "wavelength (nm)", "R [dB]" or "delay_ps". */
import { refuseFile } from '../file.js';
import { plainName } from '../table/column-roles.js';
import { nameOf, type Column } from '../table/table.js';

/** For each spelling, the way to SI. The first that is found counts. */
export type Units = readonly (readonly [name: string, pattern: string, toSi: Conversion])[];
export type Conversion = (value: number) => number;

/** x·10^power with the same digits, so that 1550 nm is the double nearest to 1550e-9. */
export function shifted(value: number, power: number): number {
  if (power === 0 || !Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + power}`);
}

export function byPower(power: number): Conversion {
  return (value) => shifted(value, power);
}

const METRES: readonly (readonly [string, string, number])[] = [
  ['pm', 'pm', -12],
  ['nm', 'nm|nanomet(?:re|er)s?', -9],
  ['um', '[uμ]m|microns?', -6],
  ['mm', 'mm', -3],
  ['cm', 'cm', -2],
  ['m', 'm|met(?:re|er)s?', 0],
];

const SPEED_OF_LIGHT = 299_792_458;

export const LENGTH: Units = METRES.map(([name, pattern, power]) => [
  name,
  pattern,
  byPower(power),
]);

export const PER_LENGTH: Units = METRES.map(([name, pattern, power]) => [
  `1/${name}`,
  `(?:1 ?)?/ ?(?:${pattern})|(?:per|inv)[ _]?(?:${pattern})|(?:${pattern})\\^?[-−]1`,
  byPower(-power),
]);

/** A frequency, as a wavelength. */
export const FREQUENCY: Units = ['THz', 'GHz', 'MHz', 'kHz', 'Hz'].map((name, n) => [
  name,
  name.toLowerCase(),
  (value) => SPEED_OF_LIGHT / shifted(value, 12 - 3 * n),
]);

export const TIME: Units = ['fs', 'ps', 'ns', 'us', 'ms', 's'].map((name, n) => [
  name,
  name === 'us' ? '[uμ]s' : name,
  byPower(3 * n - 15),
]);

export const ANGLE: Units = [
  ['deg', 'deg(?:rees?)?|°', (value) => (value * Math.PI) / 180],
  ['rad', 'rad(?:ians?)?', byPower(0)],
];

export const DECIBELS: Conversion = (value) => 10 ** (value / 10);

export const SHARE: Units = [
  ['dB', '[a-z]*dbm?', DECIBELS],
  ['%', '%|percent|pct', byPower(-2)],
  ['linear', 'lin(?:ear)?|fraction|a\\.? ?u\\.?|[mu]?w', byPower(0)],
];

/** The unit that a column states. Brackets that hold something else are refused, unless it is an argument. */
export function unitOf(
  column: Column,
  units: Units,
): { name: string; toSi: Conversion } | undefined {
  const text = plainName(column.labels.join(' '));
  for (const [name, pattern, toSi] of units) {
    if (new RegExp(`(?<!\\p{L}(?=\\p{L}))(?:${pattern})(?!\\p{L})`, 'u').test(text)) {
      return { name, toSi };
    }
  }
  const stated = /[([]\s*([^()[\]]*?)\s*[)\]]\s*$/.exec(text)?.[1] ?? '';
  if (
    /^(?:|[-1zλk]|0 ?(?:-|\.\.|to) ?1|lambda|kappa|κ|coupling|re(?:al)?|im(?:ag)?)$/.test(stated)
  ) {
    return undefined;
  }
  const known = units.map(([name]) => name).join(', ');
  return refuseFile(
    `Column ${nameOf(column)} has a unit that is not known here. ${known ? `Use one of ${known}.` : 'It takes none.'}`,
  );
}
