/** The CSV of `writeSpectrum`, whose column `part` tells bound states from values of ξ. */
import { complexArray, NftError, type Complex, type ComplexArray, type Warning } from '@nft/core';
import { checkKappa, describe, LIMITS, setAt } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { SCALE_COLUMNS } from '../propagation/units.js';
import { LOG_OF_ZERO, UNDEFINED } from '../spectrum/read.js';
import { SEPARATORS, splitFields, type Separator } from '../text/fields.js';
import { kindOfLine, linesOf, type Line } from '../text/lines.js';
import { faultOf, parseNumber } from '../text/numbers.js';
import type { PrescribedFromFile, StoredSpectrum, StoredState, StoredTable } from './types.js';

const SETTINGS = ['kappa', 't0', 'dt', 'count'];
const CONSTANTS = ['norming', 'residue', 'normingDerivative'];
const LOGARITHMS = ['logNorming', 'logResidue', 'logNormingDerivative'];

/** The columns of values, and what an empty cell stands for where one may be empty. */
const VALUES: [name: string, ifEmpty?: Complex][] = [
  ['a'],
  ['b'],
  ['reflection', UNDEFINED],
  ['logA', LOG_OF_ZERO],
  ['logB', LOG_OF_ZERO],
];

interface Header {
  line: number;
  names: string[];
  separator: Separator;
}

export function isPartsTable(bytes: Uint8Array): boolean {
  return headerOf(bytes) !== undefined;
}

/** A spreadsheet may have saved the table with another separator. */
function headerOf(bytes: Uint8Array): Header | undefined {
  const [first] = contentOf(bytes, 0);
  if (!first) return undefined;
  return SEPARATORS.map((separator) => ({
    line: first.number,
    names: splitFields(first.text, separator),
    separator,
  })).find(
    ({ names }) => names.includes('lambda_im') || (names.includes('part') && names.includes('xi')),
  );
}

function* contentOf(bytes: Uint8Array, after: number): Generator<Line> {
  for (const line of linesOf(bytes)) {
    if (line.number > after && kindOfLine(line.text) === 'content') yield line;
  }
}

function* rowsOf(bytes: Uint8Array, header: Header): Generator<Row> {
  for (const line of contentOf(bytes, header.line)) yield new Row(header, line);
}

export function fromPartsTable(bytes: Uint8Array): PrescribedFromFile {
  const header = headerOf(bytes) as Header;
  const { names } = header;
  const [first] = rowsOf(bytes, header);
  if (!first) refuseFile('The table has a header, but no rows.');
  if (!['', 'nlse', 'manakov'].includes(first.text('equation'))) {
    refuseFile(
      `The spectrum is that of the equation ${describe(first.text('equation'))}, but only those of nlse and manakov can be inverted.`,
    );
  }

  const boundStates: StoredState<unknown>[] = [];
  const settings = SETTINGS.filter((name) => names.includes(name));
  const scaleNames = SCALE_COLUMNS.some((name) => names.includes(name)) ? SCALE_COLUMNS : [];
  const [time, power, distance] = scaleNames.map((name) => first.number(name));
  const scales = scaleNames.length > 0 && { scales: { time, power, distance } };
  let points = 0;
  for (const row of rowsOf(bytes, header)) {
    for (const name of [...settings, ...scaleNames]) row.checkAgainst(first, name);
    if (row.isDiscrete()) boundStates.push(stateOf(row));
    else points++;
    if (points <= LIMITS.samples && boundStates.length <= LIMITS.boundStates) continue;
    throw new NftError(
      'limit-exceeded',
      `The table has more than 2^24 values of ξ or ${LIMITS.boundStates} bound states. Use fewer.`,
    );
  }
  const only = points === 0 ? 'discrete' : names.includes('lambda_im') ? undefined : 'continuous';
  const isDual = ['b1_re', 'norming1_re', 'residue1_re', 'logNorming1_re'].some((name) =>
    names.includes(name),
  );
  const spectrum = {
    ...(isDual && { equation: 'manakov' }),
    ...settingsOf(first, settings),
    ...(only && { only }),
    ...(points > 0 && { continuous: continuousOf(bytes, header, points) }),
    boundStates,
  } as PrescribedFromFile['spectrum'];
  const message =
    'The table has lost its column kappa. The signal is right only if --kappa (default 1) is that of the spectrum.';
  const isSure = spectrum.kappa !== undefined || boundStates.length > 0;
  const warnings: Warning[] = isSure ? [] : [{ code: 'incomplete-spectrum', message }];
  return { spectrum, ...scales, options: {}, warnings };
}

function settingsOf(row: Row, present: string[]): Pick<StoredSpectrum, 'kappa' | 'grid'> {
  const hasGrid = present.some((name) => name !== 'kappa');
  return {
    ...(present.includes('kappa') && { kappa: checkKappa(row.number('kappa')) }),
    ...(hasGrid && {
      grid: { t0: row.number('t0'), dt: row.number('dt'), count: row.number('count') },
    }),
  };
}

function stateOf(row: Row): StoredState<unknown> {
  const constants = [...CONSTANTS, ...LOGARITHMS]
    .filter((name) => row.has(`${name}_re`) || row.has(`${name}1_re`))
    .map((name): [string, Complex | Complex[]] => [
      name,
      row.has(`${name}_re`) ? row.complex(name) : partsOf(name).map((part) => row.complex(part)),
    ]);
  return {
    lambda: row.complex('lambda'),
    ...(row.has('multiplicity') && { multiplicity: row.number('multiplicity') }),
    ...Object.fromEntries(constants),
    ...(row.has('errorEstimate') && { errorEstimate: row.number('errorEstimate') }),
    ...(row.has('lambdaErrorEstimate') && {
      lambdaErrorEstimate: row.number('lambdaErrorEstimate'),
    }),
  };
}

/** The columns of a pair. */
function partsOf(name: string): string[] {
  return [`${name}1`, `${name}2`];
}

function continuousOf(bytes: Uint8Array, header: Header, points: number): StoredTable<unknown> {
  const has = (name: string): boolean => header.names.includes(`${name}_re`);
  const columnsOf = (name: string): string[] =>
    has(name) ? [name] : has(`${name}1`) ? partsOf(name) : [];
  const present = VALUES.flatMap(([name, ifEmpty]) =>
    columnsOf(name).map((column) => [column, ifEmpty] as const),
  );
  const arrays: Record<string, ComplexArray> = {};
  for (const [name] of present) arrays[name] = complexArray(points);
  const xi = new Float64Array(points);
  let errorEstimate = 0;
  let n = 0;
  for (const row of rowsOf(bytes, header)) {
    if (row.isDiscrete()) continue;
    xi[n] = row.number('xi');
    for (const [name, ifEmpty] of present) {
      setAt(arrays[name], n, ifEmpty && !row.has(`${name}_re`) ? ifEmpty : row.complex(name));
    }
    const estimate = row.has('errorEstimate') ? row.number('errorEstimate') : Infinity;
    errorEstimate = Math.max(errorEstimate, estimate);
    n++;
  }
  const values = VALUES.filter(([name]) => columnsOf(name).length > 0).map(
    ([name]): [string, unknown] => [
      name,
      arrays[name] ?? partsOf(name).map((part) => arrays[part]),
    ],
  );
  return {
    xi,
    ...Object.fromEntries(values),
    ...(header.names.includes('errorEstimate') && { errorEstimate }),
  };
}

class Row {
  private readonly cells: string[];

  constructor(
    private readonly header: Header,
    private readonly line: Line,
  ) {
    this.cells = splitFields(line.text, header.separator);
    if (this.cells.length <= header.names.length) return;
    refuseFile(
      `Line ${line.number} has ${this.cells.length} fields, but the header has ${header.names.length}. Mend the line.`,
    );
  }

  has(name: string): boolean {
    return this.text(name) !== '';
  }

  isDiscrete(): boolean {
    const part = this.text('part') || (this.has('xi') ? 'continuous' : 'discrete');
    if (part === 'discrete' || part === 'continuous') return part === 'discrete';
    return this.refuse('part', `${describe(part)} is neither discrete nor continuous`);
  }

  number(name: string): number {
    if (!this.header.names.includes(name)) refuseFile(`The table lacks the column ${name}.`);
    const value = parseNumber(this.text(name));
    return Number.isFinite(value) ? value : this.refuse(name, faultOf(this.text(name)));
  }

  complex(name: string): Complex {
    return { re: this.number(`${name}_re`), im: this.number(`${name}_im`) };
  }

  /** A setting may be left out of a row that was added by hand, but it may not change. */
  checkAgainst(first: Row, name: string): void {
    if (!this.has(name) || this.number(name) === first.number(name)) return;
    this.refuse(name, `the value differs from that in line ${first.line.number}`);
  }

  text(name: string): string {
    return this.cells[this.header.names.indexOf(name)] ?? '';
  }

  private refuse(name: string, fault: string): never {
    refuseFile(`Line ${this.line.number}, column ${name}: ${fault}. Mend the line.`);
  }
}
