import { describe } from '@nft/core/internal';

/** Columns of numbers, whatever the format that they are stored in. */
export interface Table {
  columns: Column[];
  /** Why the columns cannot be trusted until the user has chosen among them. */
  doubt?: string;
  /** Reads these columns alone, so that a fault in another does no harm. All values are finite, unless `standIn` says otherwise. */
  read: (chosen: Column[], standIn?: StandIn) => ColumnValues;
}

/** The value for a cell of the kth chosen column that is no finite number. Undefined refuses it. */
export type StandIn = (field: string, k: number) => number | undefined;

export interface Column {
  /** From 0. */
  index: number;
  /** What each line of the header says of it. */
  labels: string[];
  holdsNumbers: boolean;
  /** The first values, with NaN for what is no number. */
  preview: number[];
}

export interface ColumnValues {
  values: Float64Array[];
  /** The place of the first row among the data that has only empty cells, and was skipped. */
  emptyRow?: string;
  /** Where a row is in the file, as the start of a message. */
  placeOf: (row: number) => string;
}

const MOST_LISTED = 10;

/** A column in a message: its number from 1, and its name if it has one. */
export function nameOf({ index, labels }: Column): string {
  return labels.length > 0 ? `${index + 1} (${describe(labels[0])})` : String(index + 1);
}

/** A column in a result: its name if it has one, else its number from 1. */
export function titleOf({ index, labels }: Column): string | number {
  return labels.at(0) ?? index + 1;
}

/** A sentence that lists the columns. */
export function listColumns(columns: Column[]): string {
  if (columns.length === 1) return `The only column is ${nameOf(columns[0])}.`;
  if (columns.every(({ labels }) => labels.length === 0)) {
    return `There are ${columns.length} columns, without names.`;
  }
  const more = columns.length > MOST_LISTED ? ` and ${columns.length - MOST_LISTED} more` : '';
  return `The columns are ${columns.slice(0, MOST_LISTED).map(nameOf).join(', ')}${more}.`;
}
