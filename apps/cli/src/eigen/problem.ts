/** The PROBLEM of a command line: a JSON file, standard input, or flags with formulas and tables. */
import { checkChoice, describe } from '@nft/core/internal';
import { readCoefficient, readProblem, type ProblemFromFile } from '@nft/io';
import type {
  AnyEigenproblem,
  Coefficient,
  CoefficientTable,
  PencilProblem,
  Place,
  Region,
  StepFunction,
} from '@nft/sturm-liouville';
import type { Command } from 'commander';
import { parseNumber, refuseFlags, refuseOption } from '../arguments/values.js';
import { nameOfInput, readFile, STANDARD_INPUT } from '../input/bytes.js';
import { isBeamEnd, parseBeamEnd, parseEnd } from './ends.js';
import { parsePencilEnd } from './pencil-ends.js';
import { parseInterval } from './selection.js';
import {
  addSystemFlags,
  collect,
  parseMatrix,
  SYSTEM_FLAGS,
  systemFields,
  type SystemFlags,
} from './system-flags.js';

const COEFFICIENTS = ['p', 'q', 'p2', 'p1', 'p0', 'w'] as const;
const EQUATION_FLAGS = [
  ...COEFFICIENTS,
  'domain',
  'left',
  'right',
  'breakpoints',
  ...SYSTEM_FLAGS,
] as const;
const TABLE_FLAGS = ['position', 'value', 'interpolation'] as const;

type Name = (typeof COEFFICIENTS)[number];
type Flag = (typeof EQUATION_FLAGS)[number] | (typeof TABLE_FLAGS)[number];

export interface ProblemFlags
  extends SystemFlags, Partial<Record<Exclude<Flag, 'w' | keyof SystemFlags> | 'region', string>> {
  /** Several make a pencil. */
  w?: string[];
}

export type Pulse = Extract<ProblemFromFile['problem'], { kind: 'nft' }>;

export interface LoadedProblem {
  problem: AnyEigenproblem | PencilProblem | Pulse;
  region?: Region;
  base?: StepFunction;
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
    .option('--q <coefficient>', 'the potential, or a matrix like "x,1;1,-x" (default: 0)')
    .option('--p <coefficient>', 'the stiffness (default: 1)')
    .option(
      '--w <coefficient>',
      'the weight, or the mass of a beam per length (default: 1); several are the factors of λ, λ², … in a pencil',
      collect,
    )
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
  addSystemFlags(command);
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
  const { problem, ...rest } = await readFile(file, readProblem);
  return { ...rest, problem: await withNumericEnds(problem), origin: nameOfInput(file) };
}

/** A file may give the factors of a Robin end as formulas. The solver checks the rest of its shape. */
async function withNumericEnds(
  problem: ProblemFromFile['problem'],
): Promise<LoadedProblem['problem']> {
  if (problem.kind === 'nft' || problem.kind === 'pencil' || problem.kind === 'fourth-order') {
    return problem;
  }
  const copy = { ...problem };
  for (const side of ['left', 'right'] as const) {
    const end = problem[side];
    if (typeof end !== 'object') continue;
    const [y, py] = await Promise.all(
      (['y', 'py'] as const).map((key) => parseNumber(`${side}.${key}`, String(end[key] ?? 0))),
    );
    copy[side] = { y, py };
  }
  return copy as AnyEigenproblem;
}

async function fromFlags(flags: ProblemFlags): Promise<LoadedProblem> {
  if (EQUATION_FLAGS.every((name) => flags[name] === undefined)) {
    refuseOption(
      'There is no problem. Name a JSON file, or give an equation such as --q "x^2" --domain -inf:inf. See --help.',
    );
  }
  const kind = kindOf(flags);
  const ends = await endsOf(kind, flags);
  const places = flags.breakpoints?.split(',');
  await Promise.all(places?.map((place) => parseNumber('--breakpoints', place)) ?? []);
  const given = flags.domain === undefined ? undefined : await parseDomain(flags.domain);
  const { lists, tables } = await loadCoefficients(flags);
  const problem = {
    kind,
    ...Object.fromEntries(Object.entries(lists).map(([name, [first]]) => [name, first])),
    ...(kind === 'pencil' && { w: lists.w ?? [1] }),
    ...(kind === 'sturm-liouville-matrix' && { q: parseMatrix(flags.q ?? '') }),
    domain: given ?? commonRange(Object.values(lists).flat()),
    ...ends,
    ...(places && { breakpoints: places }),
    ...systemFields(flags),
  };
  return { problem: problem as LoadedProblem['problem'], tables };
}

type Kind = NonNullable<(AnyEigenproblem | PencilProblem)['kind']>;

function kindOf(flags: ProblemFlags): Kind {
  const { left, right, q = '', w = [] } = flags;
  const isBeam =
    (flags.p2 ?? flags.p1 ?? flags.p0) !== undefined ||
    ((flags.p ?? flags.q) === undefined && (isBeamEnd(left) || isBeamEnd(right)));
  if (isBeam) {
    refuseFlags(['p', 'q'], flags, 'a problem of second order; a beam has --p2, --p1 and --p0');
    refuseFlags(SYSTEM_FLAGS, flags, 'a problem of second order');
    if (w.length > 1) refuseOption('A beam has one --w. Leave the others out.');
    return 'fourth-order';
  }
  const isMatrix = q.includes(';') && !isFile(q);
  if (w.length > 1 || flags.region !== undefined || /lambda|λ/.test(`${left} ${right}`)) {
    refuseFlags(SYSTEM_FLAGS, flags, 'a real problem with one --w and no --region');
    if (isMatrix) refuseOption('A pencil takes no matrix for --q. Give one --w, and no --region.');
    return 'pencil';
  }
  if (isMatrix) {
    refuseFlags(SYSTEM_FLAGS, flags, 'a problem whose --q is no matrix');
    return 'sturm-liouville-matrix';
  }
  if (flags.nonlinear !== undefined) return 'sturm-liouville-nonlinear';
  return (flags.interface ?? flags.boundary) ? 'sturm-liouville-general' : 'sturm-liouville';
}

async function endsOf(kind: Kind, flags: ProblemFlags): Promise<object> {
  const hasP = flags.p !== undefined && Number(flags.p) !== 1;
  const parse = kind === 'pencil' ? parsePencilEnd : parseEnd;
  const ends: Record<string, unknown> = {};
  for (const side of ['left', 'right'] as const) {
    const text = flags[side];
    if (kind === 'fourth-order') ends[side] = await parseBeamEnd(`--${side}`, text);
    else if (text !== undefined) ends[side] = await parse(`--${side}`, text, hasP);
  }
  return ends;
}

/** Finite ends stay formulas, since extended precision needs more of π than a double holds. */
export async function parseDomain(text: string): Promise<[Place, Place]> {
  const ends = await parseInterval('--domain', text, '0:pi or -inf:inf');
  const [from, to] = text.split(':').map((end, n) => (Number.isFinite(ends[n]) ? end : ends[n]));
  return [from, to];
}

async function loadCoefficients(
  flags: ProblemFlags,
): Promise<{ lists: Partial<Record<Name, Coefficient[]>>; tables: LoadedProblem['tables'] }> {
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
  const lists: Partial<Record<Name, Coefficient[]>> = {};
  const tables: LoadedProblem['tables'] = {};
  const load = async (name: Name, text: string): Promise<Coefficient> => {
    if (!isFile(text)) return text;
    const { x, values, columns } = await readFile(text, (bytes) =>
      readCoefficient(bytes, { position, value, name }),
    );
    const [xTitle, title] = [columns.position, columns.value].map((column) =>
      typeof column === 'number' ? `column ${column}` : describe(column),
    );
    tables[name] = `${nameOfInput(text)} (x ${xTitle}, value ${title})`;
    return { x, values, interpolation };
  };
  for (const name of COEFFICIENTS) {
    for (const text of [flags[name] ?? []].flat())
      (lists[name] ??= []).push(await load(name, text));
  }
  return { lists, tables };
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
