/** Delimited text as a table. */
import { NftError } from '@nft/core';
import { describe, LIMITS } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { countsRows, risesEvenly, roleOfLabel } from '../table/column-roles.js';
import {
  PREVIEW_ROWS,
  type Column,
  type ColumnValues,
  type StandIn,
  type Table,
} from '../table/table.js';
import { Cells } from './cells.js';
import { splitFields } from './fields.js';
import { findHeader } from './header.js';
import { findLayout, type Layout } from './layout.js';
import { kindOfLine, linesOf } from './lines.js';
import { previewOf, splitComplex } from './numbers.js';
import { openRows, runsAlongRows } from './rows.js';
import { statedAxis } from './settings.js';

/** A number, or something that was meant as one, such as 1+2i or "3 V". */
const STARTS_LIKE_NUMBER = /^(?:[-+−(.,]*\d|[-+]?(?:nan|inf)\b)/i;

/** `mayBeLone` says whether a single column would make sense, which it does not if times are needed. */
export function openDelimited(bytes: Uint8Array, mayBeLone: boolean): Table {
  const layout = findLayout(bytes);
  if (runsAlongRows(layout)) {
    return { ...openRows(bytes, layout), axis: statedAxis(bytes, layout, []) };
  }
  const table = tableOf(bytes, layout);
  const isOneOrTwo = (mayBeLone || table.axis) && mayHaveDecimalCommas(layout);
  const above = layout.preamble.findLast(({ text }) => kindOfLine(text) === 'content');
  if (isOneOrTwo && above && !/[,\s]/.test(above.text)) {
    // One name, so one column.
    return tableOf(bytes, { ...layout, separator: ';', width: 1 });
  }
  if (!isOneOrTwo || table.columns[0].labels.length > 0) return table;
  const { number, text } = layout.rows[0];
  const doubt = `Line ${number}, ${describe(text)}, may be two numbers, or one with a decimal comma. If it is one, put a name above the column`;
  return { ...table, doubt };
}

/** Whether every row reads like 0,25. */
function mayHaveDecimalCommas({ rows, separator }: Layout): boolean {
  return (
    separator === ',' &&
    rows.some(({ text }) => text.includes(',')) &&
    rows.every(({ text }) => /^\s*[-+]?\d+(?:,\d+)?(?:e[-+]?\d+)?$/i.test(text))
  );
}

function tableOf(bytes: Uint8Array, layout: Layout): Table {
  const rows = layout.rows
    .slice(0, PREVIEW_ROWS)
    .map(({ text }) => splitFields(text, layout.separator));
  const found = findHeader(layout);
  const header = found.length === 1 ? [completed(found[0], rows, layout.width)] : found;
  const named = Math.max(0, ...header.map(({ length }) => length));
  const matches = layout.separator === ' ' ? named === layout.width : named >= layout.width;
  // Tektronix puts its settings into three columns beside the first samples.
  const settings = rows[0][0] === 'Record Length' && layout.width > 3 ? 3 : 0;
  const length = matches ? named : layout.width;
  const columns = Array.from({ length }, (_, index): Column => {
    const cells = rows.map((fields) => fields[index] ?? '');
    return {
      index,
      labels: matches ? header.map((names) => names[index]).filter(Boolean) : [],
      holdsNumbers: index >= settings && cells.some((cell) => STARTS_LIKE_NUMBER.test(cell)),
      isComplex: cells.some(splitComplex),
      preview: cells.map(previewOf),
    };
  });
  return {
    columns,
    axis: statedAxis(bytes, layout, columns),
    doubt:
      header.length > 0 && !matches
        ? `The header has ${named} names, but the rows have ${layout.width} fields`
        : undefined,
    read: (...choice) => readColumns(bytes, layout, columns, ...choice),
  };
}

/** A header that is shorter than the rows, filled up if it is clear which fields have no name. */
function completed(names: string[], rows: string[][], width: number): string[] {
  // Without a point, the extra fields may come of decimal commas.
  const hasPoint = rows.some((fields) => fields.some((field) => /\d\.\d/.test(field)));
  if (names.length >= width || !hasPoint) return names;
  const roles = names.map(roleOfLabel);
  const padded = [...names, ...Array<string>(width - names.length).fill('')];
  const extra = rows.flatMap((fields) => fields.slice(names.length));
  if (!extra.some((field) => STARTS_LIKE_NUMBER.test(field))) return padded;
  const [first, second] = [0, 1].map((k) => rows.map((fields) => previewOf(fields[k] ?? '')));
  if (countsRows({ preview: first })) {
    // R numbers the rows, and gives that column no name. But times may run 0, 1, 2 as well.
    const isShifted =
      width === names.length + 1 && roles[0] === 'time' && risesEvenly({ preview: second });
    return isShifted ? ['', ...names] : names;
  }
  return roles.includes('real') && roles.includes('imaginary') ? padded : names;
}

function readColumns(
  bytes: Uint8Array,
  layout: Layout,
  columns: Column[],
  chosen: Column[],
  standIn?: StandIn,
  mayBeComplex?: Column[],
): ColumnValues {
  const count = countRows(bytes, layout);
  const cells = new Cells(chosen, count, standIn, mayBeComplex);
  const lineOfRow = new Uint32Array(count);
  const firstLine = layout.rows[0].number;
  let row = 0;
  let emptyRow: string | undefined;
  for (const { text, number } of linesOf(bytes)) {
    if (number < firstLine || row === count) continue;
    const kind = kindOfLine(text);
    if (kind === 'blank' && (text !== '' || columns.length === 1)) emptyRow ??= `Line ${number}`;
    if (kind !== 'content') continue;
    const fields = splitFields(text, layout.separator);
    // Among spaces an empty field leaves no trace, and shifts those after it.
    const isShort = layout.separator === ' ' && fields.length < layout.width;
    if (isShort || fields.length > columns.length) {
      refuseFile(
        `Line ${number}, ${describe(text)}, has ${fields.length} ${fields.length === 1 ? 'field' : 'fields'} where other rows have ${layout.width}. Mend it, or start it with # if it is a remark.`,
      );
    }
    for (let k = 0; k < chosen.length; k++) {
      cells.set(k, row, fields[chosen[k].index] ?? '', number);
    }
    lineOfRow[row++] = number;
  }
  cells.marks.check();
  const { values, imaginary } = cells;
  return { values, imaginary, emptyRow, placeOf: (n) => `Line ${lineOfRow[n]}` };
}

function countRows(bytes: Uint8Array, layout: Layout): number {
  const firstLine = layout.rows[0].number;
  let count = 0;
  for (const { text, number } of linesOf(bytes)) {
    if (number < firstLine || kindOfLine(text) !== 'content') continue;
    if (++count <= LIMITS.samples) continue;
    throw new NftError(
      'limit-exceeded',
      `The file has more rows than the limit of ${LIMITS.samples} (2^24) samples. Use a part of it.`,
    );
  }
  return count;
}
