/** The PROBLEM of a command line: a JSON file, standard input, or flags with formulas and tables. */
import { checkChoice, describe } from '@nft/core/internal';
import { readCoefficient, readProblem } from '@nft/io';
import type { Coefficient, CoefficientTable, Eigenproblem, Place } from '@nft/sturm-liouville';
import type { Command } from 'commander';
import { parseNumber, refuseFlags, refuseOption } from '../arguments/values.js';
import { nameOfInput, readFile, STANDARD_INPUT } from '../input/bytes.js';
import { isBeamEnd, parseBeamEnd, parseEnd } from './ends.js';
import { parseInterval } from './selection.js';

const COEFFICIENTS = ['p', 'q', 'p2', 'p1', 'p0', 'w'] as const;
const EQUATION_FLAGS = [...COEFFICIENTS, 'domain', 'left', 'right', 'breakpoints'] as const;
const TABLE_FLAGS = ['position', 'value', 'interpolation'] as const;

type Name = (typeof COEFFICIENTS)[number];
type Flag = (typeof EQUATION_FLAGS)[number] | (typeof TABLE_FLAGS)[number];

export type ProblemFlags = Partial<Record<Flag, string>>;

export interface LoadedProblem {
  problem: Eigenproblem;
  /** The name of the problem's file. */
  origin?: string;
  /** Where each table came from and how it was understood, for a person to check. */
  tables?: Partial<Record<string, string>>;
}

/** No formula has a letter after a point, except in a number such as 1.e3. */
const FILE_NAME = /\.[a-z]{2,}$|^\.{0,2}[\\/]|^-$/i;

export function addProblemFlags(command: Command): void {
  command
    .argument('[problem]', 'a JSON file, or - for standard input; or else use the flags below')
    .optionsGroup('Equation (a coefficient is a formula in x, or a file with a table):')
    .option('--q <coefficient>', 'the potential (default: 0)')
    .option('--p <coefficient>', 'the stiffness (default: 1)')
    .option('--w <coefficient>', 'the weight, or the mass of a beam per length (default: 1)')
    .option('--domain <a:b>', "its ends, which may be -inf and inf (default: a table's range)")
    .option(
      '--left <end>',
      `dirichlet, neumann, periodic, antiperiodic, a condition such as "2*y+py'=0", or natural: the bounded solution at a singular or infinite end, and y = 0 at any other (default: natural)`,
    )
    .option('--right <end>', 'the same')
    .option('--breakpoints <list>', 'the x of narrow features; jumps and kinks are found without')
    .optionsGroup(`Beam (an end is clamped, hinged, free, sliding, or like "y'=0,shear=100*y"):`)
    .option('--p2 <coefficient>', 'the bending stiffness (default: 1)')
    .option('--p1 <coefficient>', 'the tension (default: 0)')
    .option('--p0 <coefficient>', 'the stiffness of the bed (default: 0)')
    .optionsGroup('Table of x and value (a column is a name, or a number from 1):')
    .option('--position <column>', 'the x')
    .option('--value <column>', 'the values')
    .option('--interpolation <kind>', 'spline, linear or step (default: spline)');
}

/** The files that will be read. */
export function inputsOf(file: string | undefined, flags: ProblemFlags): string[] {
  const tables = COEFFICIENTS.flatMap((name) => flags[name] ?? []).filter(isFile);
  return file === undefined ? tables : [file, ...tables];
}

function isFile(text: string): boolean {
  return FILE_NAME.test(text);
}

export async function loadProblem(
  file: string | undefined,
  flags: ProblemFlags,
): Promise<LoadedProblem> {
  if (file === undefined) return fromFlags(flags);
  if (/\.(?:csv|tsv|dat)$/i.test(file)) {
    refuseOption(`A problem is a JSON file. Give a table of the potential as --q ${file}.`);
  }
  const stray = [...EQUATION_FLAGS, ...TABLE_FLAGS].find((name) => flags[name] !== undefined);
  if (stray) {
    refuseOption(
      `There are two problems: the file ${describe(file)} and --${stray}. Give a JSON file or flags, a table as --q FILE, and a formula in quotes.`,
    );
  }
  return { ...(await readFile(file, readProblem)), origin: nameOfInput(file) };
}

async function fromFlags(flags: ProblemFlags): Promise<LoadedProblem> {
  if (EQUATION_FLAGS.every((name) => flags[name] === undefined)) {
    refuseOption(
      'There is no problem. Name a JSON file, or give an equation such as --q "x^2" --domain -inf:inf. See --help.',
    );
  }
  const { left, right, breakpoints } = flags;
  const isBeam =
    (flags.p2 ?? flags.p1 ?? flags.p0) !== undefined ||
    ((flags.p ?? flags.q) === undefined && (isBeamEnd(left) || isBeamEnd(right)));
  if (isBeam)
    refuseFlags(['p', 'q'], flags, 'a problem of second order; a beam has --p2, --p1 and --p0');
  const hasP = flags.p !== undefined && Number(flags.p) !== 1;
  const ends = isBeam
    ? {
        kind: 'fourth-order' as const,
        left: await parseBeamEnd('--left', left),
        right: await parseBeamEnd('--right', right),
      }
    : {
        kind: 'sturm-liouville' as const,
        ...(left !== undefined && { left: await parseEnd('--left', left, hasP) }),
        ...(right !== undefined && { right: await parseEnd('--right', right, hasP) }),
      };
  const places = breakpoints?.split(',');
  await Promise.all(places?.map((place) => parseNumber('--breakpoints', place)) ?? []);
  const given = flags.domain === undefined ? undefined : await parseDomain(flags.domain);
  const { coefficients, tables } = await loadCoefficients(flags);
  const domain = given ?? commonRange(Object.values(coefficients));
  return {
    problem: { ...coefficients, domain, ...ends, ...(places && { breakpoints: places }) },
    tables,
  };
}

/** Finite ends stay formulas, since extended precision needs more of π than a double holds. */
export async function parseDomain(text: string): Promise<[Place, Place]> {
  const ends = await parseInterval('--domain', text, '0:pi or -inf:inf');
  const [from, to] = text.split(':').map((end, n) => (Number.isFinite(ends[n]) ? end : ends[n]));
  return [from, to];
}

async function loadCoefficients(
  flags: ProblemFlags,
): Promise<{ coefficients: Partial<Record<Name, Coefficient>>; tables: LoadedProblem['tables'] }> {
  const files = inputsOf(undefined, flags);
  if (files.length === 0) refuseFlags(TABLE_FLAGS, flags, 'a table, such as --q well.csv');
  if (files.length > 1) {
    refuseFlags(['value'], flags, 'one table; of several, name the columns p, q and w');
  }
  if (files.filter((file) => file === STANDARD_INPUT).length > 1) {
    refuseOption('Standard input can give only one coefficient. Put the table into a file.');
  }
  const { position, value, interpolation: kind = 'spline' } = flags;
  const interpolation = checkChoice('--interpolation', kind, ['spline', 'linear', 'step'] as const);
  const coefficients: Partial<Record<Name, Coefficient>> = {};
  const tables: LoadedProblem['tables'] = {};
  for (const name of COEFFICIENTS) {
    const text = flags[name];
    if (text === undefined) continue;
    coefficients[name] = text;
    if (!isFile(text)) continue;
    const { x, values, columns } = await readFile(text, (bytes) =>
      readCoefficient(bytes, { position, value, name }),
    );
    const [xTitle, title] = [columns.position, columns.value].map((column) =>
      typeof column === 'number' ? `column ${column}` : describe(column),
    );
    coefficients[name] = { x, values, interpolation };
    tables[name] = `${nameOfInput(text)} (x ${xTitle}, value ${title})`;
  }
  return { coefficients, tables };
}

function commonRange(coefficients: Coefficient[]): [number, number] {
  const tables = coefficients.filter((c): c is CoefficientTable => typeof c === 'object');
  if (tables.length === 0) {
    refuseOption('The equation needs a domain, such as --domain 0:pi or --domain -inf:inf.');
  }
  const from = Math.max(...tables.map(({ x }) => x[0]));
  const to = Math.min(...tables.map(({ x }) => x[x.length - 1]));
  return from < to ? [from, to] : refuseOption('The tables have no stretch of x in common.');
}
