import { describe } from '@nft/core/internal';
import { refuseFile } from '../file.js';

/** Columns of numbers, whatever the format that they are stored in. */
export interface Table {
  columns: Column[];
  /** Why the columns cannot be trusted until the user has chosen among them. */
  doubt?: string;
  /** The times, if the file gives them as a start and a step. */
  axis?: StatedAxis;
  /** Whether the columns are channels, of which none holds times. */
  isRecording?: boolean;
  /** Whether each "column" is a line of text. */
  isAlongRows?: boolean;
  /**
   * Reads these columns alone, so that a fault in another does no harm. All values are finite, unless
   * `standIn` says otherwise, and real, but for those of `mayBeComplex`.
   */
  read: (chosen: Column[], standIn?: StandIn, mayBeComplex?: Column[]) => ColumnValues;
}

export interface StatedAxis {
  dt: number;
  t0?: number;
  unit?: string;
}

/** The value for a cell of the kth chosen column that is no finite number. Undefined refuses it. */
export type StandIn = (field: string, k: number) => number | undefined;

export interface Column {
  /** From 0. */
  index: number;
  /** What each line of the header says of it. */
  labels: string[];
  holdsNumbers: boolean;
  isComplex?: boolean;
  /** In a binary file: the column's own `path`, and the `name` and `size` of the array that it is in. */
  variable?: { path: string; name: string; size: string; isMatrix: boolean };
  /** The first values, with NaN for what is no number. */
  preview: number[];
}

export interface ColumnValues {
  values: Float64Array[];
  /** The imaginary parts of those columns that have any. */
  imaginary: (Float64Array | undefined)[];
  /** The place of the first row among the data that has only empty cells, and was skipped. */
  emptyRow?: string;
  /** Where a row is in the file, as the start of a message. */
  placeOf: (row: number) => string;
}

export const PREVIEW_ROWS = 50;

const MOST_LISTED = 10;

/** A column in a message: its number from 1, and its name if it has one. */
export function nameOf(column: Column): string {
  const title = titleOf(column);
  return typeof title === 'string' ? `${column.index + 1} (${describe(title)})` : String(title);
}

/** A column in a result: its name if it has one, else its number from 1. */
export function titleOf({ index, labels, variable }: Column): string | number {
  return variable?.name ? variable.path : (labels.at(0) ?? index + 1);
}

export function refuseComplex(place: string, column: Column): never {
  refuseFile(
    `${place}, column ${nameOf(column)}: the value is complex, where a real one is needed. A complex signal is chosen with --value alone.`,
  );
}

function listVariables(columns: Column[]): string {
  const variables = [
    ...new Map(columns.map(({ variable }) => [variable?.name, variable])).values(),
  ];
  const listed = variables
    .slice(0, 2 * MOST_LISTED)
    .map((variable) => `${describe(variable?.name)} (${variable?.size})`);
  const more =
    variables.length > listed.length ? ` and ${variables.length - listed.length} more` : '';
  const matrix = columns.find(({ variable }) => variable?.isMatrix)?.variable?.path;
  const hint = matrix ? ` A column or row of a matrix is named as in ${describe(matrix)}.` : '';
  return `The ${listed.length > 1 ? 'variables are' : 'only variable is'} ${listed.join(', ')}${more}.${hint}`;
}

/** A sentence that lists the columns. */
export function listColumns(columns: Column[]): string {
  if (columns[0].variable?.name) return listVariables(columns);
  if (columns.length === 1) return `The only column is ${nameOf(columns[0])}.`;
  if (columns.every(({ labels }) => labels.length === 0)) {
    return `There are ${columns.length} columns, without names.`;
  }
  const more = columns.length > MOST_LISTED ? ` and ${columns.length - MOST_LISTED} more` : '';
  return `The columns are ${columns.slice(0, MOST_LISTED).map(nameOf).join(', ')}${more}.`;
}
