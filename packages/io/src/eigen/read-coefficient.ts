/** A coefficient of an eigenproblem as a table: a column of x, and one of values. */
import { checkOptionNames } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { isJson } from '../json/field.js';
import { select } from '../table/choose-columns.js';
import { bareName, firstAxis, rolesOf } from '../table/column-roles.js';
import { listColumns, nameOf, titleOf, type Column, type Table } from '../table/table.js';
import { openTable } from '../table/open-table.js';

/** A column is given by its name, or by its number from 1. Messages spell these as flags: --value. */
export interface ReadCoefficientOptions {
  position?: string | number;
  value?: string | number;
  /** The coefficient's name, such as `q`. Among several columns, the one of that name is taken. */
  name?: string;
}

export interface CoefficientFromFile {
  /** Rising, in even steps or not. */
  x: Float64Array;
  values: Float64Array;
  /** The columns that were read: each one's name if it has one, else its number from 1. */
  columns: { position: string | number; value: string | number };
}

export function readCoefficient(
  bytes: Uint8Array,
  options: ReadCoefficientOptions = {},
): CoefficientFromFile {
  checkOptionNames(options, ['position', 'value', 'name']);
  if (isJson(bytes)) refuseFile('The file is JSON, but a coefficient is a table of x and value.');
  const table = openTable(bytes, [options.value, options.position]);
  const [position, value] = chooseColumns(table, options);
  const read = table.read([position, value]);
  const [x, values] = read.values;
  if (x.length < 2) refuseFile('The table has one row. A coefficient needs at least two.');
  const direction = x[x.length - 1] < x[0] ? -1 : 1;
  const stray = x.findIndex((here, n) => n > 0 && direction * (here - x[n - 1]) <= 0);
  if (stray > 0) {
    const cure =
      x[stray] === x[stray - 1]
        ? 'Give each x once; for jumps, use step interpolation.'
        : 'Sort the rows by x.';
    refuseFile(`${read.placeOf(stray)}: x = ${x[stray]} follows x = ${x[stray - 1]}. ${cure}`);
  }
  if (direction < 0) for (const column of [x, values]) column.reverse();
  return { x, values, columns: { position: titleOf(position), value: titleOf(value) } };
}

function chooseColumns({ columns, doubt }: Table, wishes: ReadCoefficientOptions): Column[] {
  const refuse = (cause: string): never =>
    refuseFile(`${cause}. ${listColumns(columns)} Choose with --position and --value.`);
  const wishedPosition = select(columns, 'position', wishes.position);
  const wishedValue = select(columns, 'value', wishes.value);
  if (doubt && !wishedValue) refuse(doubt);
  const numeric = columns.filter(({ holdsNumbers }) => holdsNumbers);
  if (numeric.length < 2) refuseFile(`A coefficient needs x and a value. ${listColumns(columns)}`);
  const roles = rolesOf(columns);
  // Of two columns, one named n is a refractive index and no counter.
  const free = numeric.filter(({ index }) => numeric.length === 2 || roles[index] !== 'counter');
  const named = (among: Column[], name?: string): Column | undefined =>
    among.find(({ labels }) => labels.some((label) => bareName(label) === name));

  const others = free.filter((column) => column !== wishedValue);
  const position = wishedPosition ?? named(others, 'x') ?? firstAxis(others);
  if (!position) return refuse('No column is left for x');
  if (position === wishedValue) refuse(`Column ${nameOf(position)} is chosen twice`);
  const rest = free.filter((column) => column !== position);
  const value = wishedValue ?? (rest.length === 1 ? rest[0] : named(rest, wishes.name));
  return [position, value ?? refuse('It is not clear which column holds the values')];
}
