import { NftError } from '@nft/core';
import { checkFormat } from '../json/document.js';
import { isJson, parseJson, type Field } from '../json/field.js';
import { nameOf, type Column } from '../table/table.js';
import { evenAxis } from '../table/time-axis.js';
import { openNamed, readingOf, type NamedTable, type Patterns } from './columns.js';
import { DESIGN_FORMAT } from './formats.js';
import type { ProfileSamples, Waveguide } from './types.js';
import { ANGLE, LENGTH, PER_LENGTH, unitOf, type Units } from './units.js';

export interface ProfileFromFile {
  profile: ProfileSamples;
  /** As much of it as the file states. */
  waveguide: Partial<Waveguide>;
  /** For a table, each column that was read and the unit that it was taken in, for a person to check. */
  columns: string[];
}

type Name =
  'position' | 'cell' | 'coupling' | 'imaginary part' | 'index modulation' | 'phase' | 'period';

const PATTERNS: Patterns<Name> = [
  ['cell', /^(?:cell|section) length\b/],
  ['position', /^(?:z|x|position|distance)(?: |$)/],
  ['phase', /\b(?:phase|phi|arg|angle|theta)\b|[φθ]/],
  ['imaginary part', /\b(?:im|imag\w*|kim|ki)\b/],
  ['index modulation', /modulation|^(?:dn|delta ?n|δ ?n)(?: |$)/],
  ['period', /\b(?:period|pitch)\b/],
  ['coupling', /\b(?:coupling|kappa|k|q|re|real|kre|kr)\b|κ/],
];

const UNITS: Record<Name, [known: Units, plain?: string]> = {
  position: [LENGTH, 'm'],
  cell: [LENGTH, 'm'],
  period: [LENGTH, 'm'],
  coupling: [PER_LENGTH, '1/m'],
  'imaginary part': [PER_LENGTH, '1/m'],
  'index modulation': [[]],
  phase: [ANGLE, 'rad'],
};

/** In m. Positions without a unit that span more are likely to be in mm. */
const LONGEST_PLAIN = 2;

/** Reads a grating's profile: what `writeGratingDesign` wrote, or a table of z and the coupling or index modulation. */
export function readGratingProfile(bytes: Uint8Array): ProfileFromFile {
  return isJson(bytes) ? fromJson(parseJson(bytes)) : fromTable(openNamed(bytes, PATTERNS));
}

function fromJson(root: Field): ProfileFromFile {
  if (root.get('format').kind !== 'absent') checkFormat(root, DESIGN_FORMAT);
  const z = root.get('z').numbers();
  const profile = {
    z,
    ...root.optional(['coupling'], (field) =>
      field.items()[0]?.kind === 'array' ? field.complexes(z.length) : field.numbers(),
    ),
    ...root.optional(['indexModulation', 'phase', 'period'], (field) => field.numbers()),
    ...root.optional(['interpolation'], (field) =>
      field.oneOf(['auto', 'bandlimited', 'polynomial', 'step']),
    ),
  };
  const waveguide = {
    ...root.optional(['kind'], (field) => field.oneOf(['bragg', 'coupler'])),
    ...root.optional(['bragg', 'neff', 'neff2'], (field) => field.positive()),
  };
  return { profile, waveguide, columns: [] };
}

function fromTable(table: NamedTable<Name>): ProfileFromFile {
  const chosen = [...columnsOf(table)];
  const isWhole = !chosen.some(([name]) => name === 'imaginary part' || name === 'phase');
  const read = table.read(
    chosen.map(([, column]) => column),
    undefined,
    isWhole && chosen[1][0] === 'coupling' ? [chosen[1][1]] : [],
  );
  const { values, placeOf } = read;
  const units = chosen.map(([name, column]) => unitOf(column, UNITS[name][0]));
  const indexOf = (wanted: Name): number => chosen.findIndex(([name]) => name === wanted);
  // Real and imaginary part share a unit, if only one states it.
  const [re, im] = [indexOf('coupling'), indexOf('imaginary part')];
  if (im >= 0) units[re] = units[im] = sharedUnit(units[re], units[im], table);
  const inSi = (name: Name): Float64Array | undefined =>
    values[indexOf(name)]?.map(units[indexOf(name)]?.toSi ?? Number);

  const { t0, dt } = positions(values[0], placeOf);
  const z = values[0].map((_, n) => t0 + n * dt).map(units[0]?.toSi ?? Number);
  const span = z[z.length - 1] - z[0];
  if (!units[0] && span > LONGEST_PLAIN) {
    table.refuse(`Column ${nameOf(chosen[0][1])} needs a unit`, 'Name it "z (mm)" or "z (m)".');
  }
  const cells = inSi('cell');
  if (cells?.some((cell) => Math.abs((cell * (z.length - 1)) / span - 1) > 1e-3)) {
    table.refuse('The cell lengths differ from the step of z', 'All cells must be equally long.');
  }
  const [size, phase] = [inSi('coupling'), inSi('phase')];
  const imaginary = inSi('imaginary part') ?? read.imaginary[1]?.map(units[1]?.toSi ?? Number);
  const coupling = size && {
    re: size.map((x, n) => x * Math.cos(phase?.[n] ?? 0)),
    im: imaginary ?? size.map((x, n) => x * Math.sin(phase?.[n] ?? 0)),
  };
  const fringes = { indexModulation: inSi('index modulation'), phase, period: inSi('period') };
  return {
    profile: { z, ...(coupling ? { coupling } : fringes), ...(cells && { interpolation: 'step' }) },
    waveguide: {},
    columns: chosen.map(([name, column], k) =>
      readingOf(column, name, units[k]?.name ?? UNITS[name][1]),
    ),
  };
}

type Unit = ReturnType<typeof unitOf>;

function sharedUnit(first: Unit, second: Unit, table: NamedTable<Name>): Unit {
  if (!first || !second || first.name === second.name) return first ?? second;
  return table.refuse('The parts of the coupling have different units', 'Give them the same.');
}

/** The position first, and then no more than it takes to fix the coupling. */
function columnsOf({ columns, find, unknown, refuse }: NamedTable<Name>): Map<Name, Column> {
  const isPlain = columns.length <= 3 && columns.every(({ labels }) => labels.length === 0);
  const named = (name: Name): [Name, Column | undefined] => [name, find(name)];
  let entries: [Name, Column | undefined][];
  if (isPlain) {
    entries = (['position', 'coupling', 'imaginary part'] as const).map((name, n) => [
      name,
      unknown[n],
    ]);
  } else {
    const turn = (['imaginary part', 'phase', 'period'] as const).find((name) => find(name));
    const isFringe = turn === 'period' || !find('coupling');
    entries = [named('position'), named(isFringe ? 'index modulation' : 'coupling')];
    if (turn) entries.push(named(turn));
    entries.push(named('cell'));
    if (isFringe && turn === 'imaginary part') entries = [];
  }
  if (!entries[0]?.[1] || !entries[1][1]) {
    refuse(
      'A profile needs the position and the coupling or the index modulation, and a period goes with the latter',
      'Name them, as in "z (mm),coupling re (1/m),coupling im (1/m)" or "z (mm),index modulation,period (nm)".',
    );
  }
  return new Map(entries.filter((entry): entry is [Name, Column] => entry[1] !== undefined));
}

/** The check of a time axis, which allows for rounded digits, in the words of a profile. */
function positions(z: Float64Array, placeOf: (row: number) => string): { t0: number; dt: number } {
  try {
    return evenAxis(z, placeOf);
  } catch (error) {
    if (!(error instanceof NftError)) throw error;
    const place = /^(?:Line|Sample) \d+: /.exec(error.message)?.[0] ?? '';
    throw new NftError(
      error.code,
      `${place}z must rise in even steps, over two or more rows. Each row is the middle of a cell.`,
    );
  }
}
