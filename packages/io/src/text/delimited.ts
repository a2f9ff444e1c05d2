/** Delimited text as a table. */
import { NftError } from '@nft/core';
import { describe, LIMITS } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import {
  nameOf,
  type Column,
  type ColumnValues,
  type StandIn,
  type Table,
} from '../table/table.js';
import { splitFields } from './fields.js';
import { findHeader } from './header.js';
import { findLayout, type Layout } from './layout.js';
import { kindOfLine, linesOf } from './lines.js';
import { DecimalMarks, faultOf, parseNumber } from './numbers.js';

const PREVIEW_ROWS = 50;

/** A number, or something that was meant as one, such as 1+2i or "3 V". */
const STARTS_LIKE_NUMBER = /^(?:[-+−(.,]*\d|[-+]?(?:nan|inf)\b)/i;

/** `mayBeLone` says whether a single column would make sense, which it does not if times are needed. */
export function openDelimited(bytes: Uint8Array, mayBeLone: boolean): Table {
  const layout = findLayout(bytes);
  const isOneOrTwo = mayBeLone && mayHaveDecimalCommas(layout);
  const above = layout.preamble.findLast(({ text }) => kindOfLine(text) === 'content');
  if (isOneOrTwo && above && !/[,\s]/.test(above.text)) {
    // One name, so one column.
    return tableOf(bytes, { ...layout, separator: ';', width: 1 });
  }
  const table = tableOf(bytes, layout);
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
  const header = findHeader(layout);
  const named = Math.max(0, ...header.map(({ length }) => length));
  const rows = layout.rows
    .slice(0, PREVIEW_ROWS)
    .map(({ text }) => splitFields(text, layout.separator));
  const matches = layout.separator === ' ' ? named === layout.width : named >= layout.width;
  const length = matches ? named : layout.width;
  const columns = Array.from({ length }, (_, index): Column => {
    const cells = rows.map((fields) => fields[index] ?? '');
    return {
      index,
      labels: matches ? header.map((names) => names[index]).filter(Boolean) : [],
      holdsNumbers: cells.some((cell) => STARTS_LIKE_NUMBER.test(cell)),
      preview: cells.map(parseNumber),
    };
  });
  return {
    columns,
    doubt:
      header.length > 0 && !matches
        ? `The header has ${named} names, but the rows have ${layout.width} fields`
        : undefined,
    read: (chosen, standIn) => readColumns(bytes, layout, columns, chosen, standIn),
  };
}

function readColumns(
  bytes: Uint8Array,
  layout: Layout,
  columns: Column[],
  chosen: Column[],
  standIn?: StandIn,
): ColumnValues {
  const count = countRows(bytes, layout);
  const values = chosen.map(() => new Float64Array(count));
  const lineOfRow = new Uint32Array(count);
  const marks = new DecimalMarks();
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
      const field = fields[chosen[k].index] ?? '';
      const parsed = parseNumber(field);
      const value = Number.isFinite(parsed) ? parsed : standIn?.(field, k);
      if (value === undefined) {
        refuseFile(
          `Line ${number}, column ${nameOf(chosen[k])}: ${faultOf(field)}. Mend the line, or start it with # if it is a remark.`,
        );
      }
      marks.see(field, number);
      values[k][row] = value;
    }
    lineOfRow[row++] = number;
  }
  marks.check();
  return { values, emptyRow, placeOf: (n) => `Line ${lineOfRow[n]}` };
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
