/** Text whose samples run along the lines, each of which may start with a name. */
import { NftError } from '@nft/core';
import { LIMITS } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { roleOfLabel, risesEvenly } from '../table/column-roles.js';
import { subjectOfLabel } from '../table/spectral-names.js';
import { nameOf, PREVIEW_ROWS, type Column, type Table } from '../table/table.js';
import { Cells } from './cells.js';
import { splitFields } from './fields.js';
import { findHeader } from './header.js';
import type { Layout } from './layout.js';
import { kindOfLine, linesOf } from './lines.js';
import { isNumeric, previewOf, splitComplex } from './numbers.js';

/** No table of samples has more columns than this and fewer rows than columns. */
const WIDEST_SHORT_TABLE = 8;

const MOST_LINES = 400;

function isName(field: string): boolean {
  return !isNumeric(field) && !/^[-+−(.,]*\d/.test(field);
}

/** Whether the lines are longer than they are many, and no header names their fields. */
export function runsAlongRows(layout: Layout): boolean {
  const { rows, separator, width } = layout;
  if (rows.length > width) return false;
  const hasHeader = findHeader(layout).some(({ length }) => length >= width);
  const starts = rows.map(({ text }) => splitFields(text.slice(0, 4096), separator));
  const [[name, ...rest]] = starts;
  if (starts.every(([first]) => first && isName(first))) {
    const isAxis = roleOfLabel(name) === 'time' || subjectOfLabel(name) === 'xi';
    return isAxis || (!hasHeader && width > rows.length + 1 && width > 3);
  }
  if (hasHeader || rows.length === width) return false;
  if (width > WIDEST_SHORT_TABLE) return true;
  const rises = (fields: string[]): boolean => risesEvenly({ preview: fields.map(previewOf) });
  const isAxisAcross = rises([name, ...rest]) && !rises(starts.map(([first]) => first));
  // Five columns are a time and two complex signals.
  return rows.length === 1 ? width > 3 : isAxisAcross && width > (rows.length === 2 ? 5 : 3);
}

export function openRows(bytes: Uint8Array, { rows, separator }: Layout): Table {
  const lines: { number: number; labels: string[]; fields: string[] }[] = [];
  let count = 0;
  for (const { text, number } of linesOf(bytes)) {
    if (number < rows[0].number || kindOfLine(text) !== 'content') continue;
    const fields = splitFields(text, separator);
    const named = fields.findIndex((field) => !isName(field));
    // After the name, an empty field is a missing sample.
    const end = named < 0 ? fields.length : fields.slice(0, named).findLastIndex(Boolean) + 1;
    const start = separator === ' ' ? end : Math.min(end, 1);
    const label = fields.splice(0, start).join(' ');
    count += fields.length;
    if (
      lines.push({ number, labels: label ? [label] : [], fields }) > MOST_LINES ||
      count > LIMITS.samples
    ) {
      throw new NftError(
        'limit-exceeded',
        `Samples along rows are read up to ${MOST_LINES} rows and 2^24 numbers. Put one sample on each line.`,
      );
    }
  }
  const columns = lines.map(({ labels, fields }, index): Column => {
    const start = fields.slice(0, PREVIEW_ROWS);
    return {
      index,
      labels,
      // A name with one number is a setting.
      holdsNumbers: fields.length > 1 && start.some(isNumeric),
      isComplex: start.some(splitComplex),
      preview: start.map(previewOf),
    };
  });
  return {
    columns,
    isAlongRows: true,
    read(chosen, standIn, mayBeComplex) {
      const [first, ...others] = chosen.map(({ index }) => lines[index]);
      const { length } = first.fields;
      const other = others.find(({ fields }) => fields.length !== length);
      if (other || length === 0) {
        refuseFile(
          other
            ? `Line ${first.number} has ${length} values, but line ${other.number} has ${other.fields.length}. Rows must be equally long.`
            : `Row ${nameOf(chosen[0])} has no numbers.`,
        );
      }
      const placeOf = (line: number, row: number): string => `Line ${line}, value ${row + 1}`;
      const cells = new Cells(chosen, length, standIn, mayBeComplex, placeOf);
      [first, ...others].forEach(({ fields, number }, k) => {
        fields.forEach((field, row) => cells.set(k, row, field, number));
      });
      cells.marks.check();
      const { values, imaginary } = cells;
      return { values, imaginary, placeOf: (row) => placeOf(first.number, row) };
    },
  };
}
