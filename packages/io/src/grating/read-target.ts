import { checkFinite, checkOptionNames } from '@nft/core/internal';
import { refuseOptions } from '../file.js';
import { checkFormat } from '../json/document.js';
import { isJson, parseJson, type Field } from '../json/field.js';
import { select, type Selector } from '../table/choose-columns.js';
import { firstAxis } from '../table/column-roles.js';
import { nameOf, type Column } from '../table/table.js';
import { fitBaseline } from './baseline.js';
import { openNamed, readingOf, type NamedTable, type Patterns } from './columns.js';
import { RESPONSE_FORMAT } from './formats.js';
import { fillDelays, MINUS_INFINITY, MISSING } from './gaps.js';
import type { GratingTarget } from './types.js';
import {
  ANGLE,
  DECIBELS,
  FREQUENCY,
  LENGTH,
  SHARE,
  TIME,
  unitOf,
  type Conversion,
  type Units,
} from './units.js';

export interface TargetFromFile {
  target: GratingTarget;
  /** For a table, each column that was read and the unit that it was taken in, for a person to check. */
  columns: string[];
}

/** A column is given by its name or dotted path, or by its number from 1. */
export interface ReadTargetOptions {
  /** The reflectance. */
  value?: Selector;
  wavelength?: Selector;
  /**
   * The power that counts as all, in a measurement with losses: a level, or a column of transmitted
   * power to which it is fitted. If that column is also `value`, what it lacks is the reflectance.
   */
  baseline?: Selector | { decibels: number };
}

type Name =
  'other' | 'wavelength' | 'frequency' | 'phase' | 'delay' | 'reflectance' | 'transmittance';

const PATTERNS: Patterns<Name> = [
  ['other', /\b(?:error|dispersion|ripple|index|re|im|real|imag\w*|amplitude)\b/],
  ['wavelength', /^(?:wavelength|wave length|wl|wav|lam|lambda|λ)\w*(?: |$)|^λ/],
  ['frequency', /^(?:f|freq\w*|nu|ν)(?: |$)/],
  ['phase', /\b(?:phase|phi|arg|angle)\b|φ/],
  ['delay', /delay|\b(?:gd|tau)\b|τ/],
  ['reflectance', /\b(?:r|rdb|refl\w*|return loss|drop|cross\w*)\b/],
  ['transmittance', /\b(?:t|tdb|transm\w*|insertion loss|thru|through)\b/],
];

const BASELINE = 'baseline from';

interface Reading {
  column: Column;
  role: string;
  unit: (values: Float64Array) => { name: string; toSi: Conversion };
}

/**
 * Reads what a grating is to be designed for: a table of wavelength and reflectance, with a phase or a
 * group delay if known, or a response as JSON. `value` chooses the reflectance by name or number from 1.
 */
export function readGratingTarget(
  bytes: Uint8Array,
  options: ReadTargetOptions = {},
): TargetFromFile {
  checkOptionNames(options, ['value', 'wavelength', 'baseline']);
  if (isJson(bytes)) {
    refuseOptions(options, 'a table, not for JSON');
    return { target: fromJson(parseJson(bytes)), columns: [] };
  }
  const { baseline } = options;
  const through = typeof baseline === 'object' ? undefined : baseline;
  const table = openNamed(bytes, PATTERNS, [options.value, options.wavelength, through]);
  const readings = readingsOf(table, options, through);
  const { values, placeOf } = table.read(
    readings.map(({ column }) => column),
    (field, k) => {
      if ((k === 1 || readings[k].role === BASELINE) && MINUS_INFINITY.test(field))
        return -Infinity;
      return readings[k].role === 'group delay' && MISSING.test(field) ? NaN : undefined;
    },
  );
  const units = readings.map(({ unit }, k) => unit(values[k]));
  readings.forEach(({ column }, k) => {
    if (!isLoss(column) || units[k].name !== 'dB') return;
    // A loss is written with either sign.
    const sign = values[k].reduce((sum, x) => sum + x, 0) > 0 ? -1 : 1;
    values[k] = values[k].map((x) => sign * x);
  });
  const inSi = (role: string): Float64Array | undefined => {
    const k = readings.findIndex((reading) => reading.role === role);
    return values[k]?.map(units[k].toSi);
  };
  const [wavelength, measured] = [0, 1].map((k) => values[k].map(units[k].toSi));
  const transmitted = inSi(BASELINE);
  const full = transmitted && fitBaseline(wavelength, transmitted);
  const level =
    typeof baseline === 'object' ? DECIBELS(checkFinite('--baseline', baseline.decibels)) : 1;
  const power = measured.map((value, n) => value / (full?.[n] ?? level));
  // Ripple lifts a measurement above its baseline.
  const least = baseline === undefined ? -Infinity : 0;
  const isLacking = readings[1].role === 'transmittance';
  const reflectance = isLacking ? power.map((T) => Math.max(least, 1 - T)) : power;
  const groupDelay = inSi('group delay');
  if (groupDelay) fillDelays(groupDelay, { wavelength, reflectance }, placeOf);
  return {
    target: { wavelength, reflectance, phase: inSi('phase'), groupDelay },
    columns: readings.map(({ column, role }, k) => readingOf(column, role, units[k].name)),
  };
}

function fromJson(root: Field): GratingTarget {
  if (root.get('format').kind !== 'absent') checkFormat(root, RESPONSE_FORMAT);
  return {
    wavelength: root.get('wavelength').numbers(),
    reflectance: root.get('reflectance').numbers(),
    ...root.optional(['phase', 'groupDelay'], (field) => field.numbers()),
  };
}

/** The wavelength, the power, and then any others. */
function readingsOf(
  table: NamedTable<Name>,
  wishes: ReadTargetOptions,
  through?: Selector,
): Reading[] {
  const { columns, find, refuse } = table;
  const baseline = select(columns, 'baseline', through);
  const wished = select(columns, 'value', wishes.value);
  const named = wished ?? find('reflectance', 'Choose with --value.');
  const transmittance = named
    ? undefined
    : (baseline ?? find('transmittance', 'Choose with --value.'));
  const wishedAxis = select(columns, 'wavelength', wishes.wavelength);
  const wavelength = wishedAxis ?? find('wavelength', 'Choose with --wavelength.');
  const unnamed = table.unknown.filter((column) => column !== named && column !== baseline);
  const axis = wavelength ?? find('frequency') ?? firstAxis(unnamed);
  const frequency = axis && table.kindOf(axis) === 'frequency';
  const unknown = unnamed.filter((column) => column !== axis);
  const power = named ?? transmittance ?? (unknown.length === 1 ? unknown[0] : undefined);
  const isThrough =
    power &&
    (power === transmittance || power === baseline || table.kindOf(power) === 'transmittance');
  if (!axis || !power) {
    return refuse(
      'A target needs a column of wavelengths and one of reflectance',
      'Name them, as in "wavelength (nm),reflectance,group delay (ps)", or choose with --value and --wavelength. For a measurement with losses, choose the transmitted power with --baseline.',
    );
  }
  const reading = (column: Column, role: string, units: Units, guess: Guess): Reading => ({
    column,
    role,
    unit(values: Float64Array): { name: string; toSi: Conversion } {
      const stated = unitOf(column, units);
      const sorted = values.toSorted();
      const name = stated?.name ?? guess(sorted[0], sorted[sorted.length - 1]);
      const toSi = units.find((unit) => unit[0] === name)?.[2];
      if (name && toSi) return { name, toSi };
      const examples = units.map((unit) => unit[0]).join(', ');
      return refuse(
        `Column ${nameOf(column)} needs a unit`,
        `Put one of ${examples} in brackets after its name.`,
      );
    },
  });
  const [phase, delay] = [find('phase'), find('delay')];
  return [
    frequency
      ? reading(axis, 'frequency', FREQUENCY, () => undefined)
      : reading(axis, 'wavelength', LENGTH, guessWavelength),
    reading(
      power,
      isThrough ? 'transmittance' : 'reflectance',
      SHARE,
      isLoss(power) ? () => 'dB' : guessShare,
    ),
    ...(baseline
      ? [reading(baseline, BASELINE, SHARE, isLoss(baseline) ? () => 'dB' : guessShare)]
      : []),
    ...(phase ? [reading(phase, 'phase', ANGLE, () => 'rad')] : []),
    ...(delay ? [reading(delay, 'group delay', TIME, guessDelay)] : []),
  ];
}

function isLoss({ labels }: Column): boolean {
  return labels.some((label) => /loss(?![a-z])/i.test(label.replace(/dB/, ' ')));
}

/** The unit that the range of a column leaves no doubt of. */
type Guess = (least: number, most: number) => string | undefined;

const guessWavelength: Guess = (least, most) =>
  most < 1e-3 ? 'm' : least >= 100 ? 'nm' : least >= 0.1 && most < 30 ? 'um' : undefined;

const guessShare: Guess = (least, most) => (least < -1 && most < 1 ? 'dB' : 'linear');

const guessDelay: Guess = (least, most) => (Math.max(-least, most) < 1e-5 ? 's' : undefined);
