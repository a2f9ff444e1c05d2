/** Finds the columns of a grating's table by their names. */
import { describe } from '@nft/core/internal';
import { contentsOf, refuseFile } from '../file.js';
import { plainName, spacedName } from '../table/column-roles.js';
import { listColumns, nameOf, titleOf, type Column, type Table } from '../table/table.js';
import type { Selector } from '../table/choose-columns.js';
import { openTable } from '../table/open-table.js';
import { splitFields } from '../text/fields.js';
import { findLayout } from '../text/layout.js';

/** Matched against the words of a name, joined by single spaces. The first match counts. */
export type Patterns<Name extends string> = readonly (readonly [Name, RegExp])[];

export interface NamedTable<Name extends string> extends Table {
  /** The one column of this kind, if there is any. */
  find: (name: Name, cure?: string) => Column | undefined;
  kindOf: (column: Column) => Name | undefined;
  /** Those with numbers whose names say nothing. */
  unknown: Column[];
  refuse: (cause: string, cure: string) => never;
}

export function openNamed<Name extends string>(
  bytes: Uint8Array,
  patterns: Patterns<Name>,
  wishes: (Selector | undefined)[] = [],
): NamedTable<Name> {
  const table = openTable(bytes, wishes);
  if (table.doubt) {
    const cure = contentsOf(bytes)
      ? `${listColumns(table.columns)} Save only those that belong together.`
      : 'Give each column one name.';
    refuseFile(`${table.doubt}. ${cure}`);
  }
  const kindOf = (label: string): Name | undefined => {
    const words = plainName(spacedName(label)).match(/[\p{L}\d]+/gu) ?? [];
    return patterns.find(([, pattern]) => pattern.test(words.join(' ')))?.[0];
  };
  const columns = contentsOf(bytes)
    ? table.columns
    : withCommentedNames(bytes, table.columns, kindOf);
  const kinds = columns.map(({ labels }) => labels.map(kindOf).find(Boolean));
  const refuse = (cause: string, cure: string): never =>
    refuseFile(`${cause}. ${listColumns(columns)} ${cure}`);
  return {
    ...table,
    columns,
    refuse,
    kindOf: ({ index }) => kinds[index],
    unknown: columns.filter(({ index, holdsNumbers }) => holdsNumbers && !kinds[index]),
    find(name: Name, cure: string = 'Rename or remove one.'): Column | undefined {
      const [first, second] = columns.filter(({ index }) => kinds[index] === name);
      if (!second) return first;
      return refuseFile(
        `Columns ${nameOf(first)} and ${nameOf(second)} could both be the ${name}. ${cure}`,
      );
    },
  };
}

/** NumPy writes its header as a comment, which the general reader takes only if it names a signal. */
function withCommentedNames(
  bytes: Uint8Array,
  columns: Column[],
  kindOf: (label: string) => string | undefined,
): Column[] {
  if (columns.some(({ labels }) => labels.length > 0)) return columns;
  const { preamble, separator } = findLayout(bytes);
  const text = preamble.at(-1)?.text.replace(/^[\s#%!/]+/, '') ?? '';
  const names = [splitFields(text, separator), text.split(','), text.split(/\s+(?![\s([])/)].find(
    (split) => split.length === columns.length && split.filter(kindOf).length >= 2,
  );
  return columns.map((column, n) => ({ ...column, labels: names ? [names[n].trim()] : [] }));
}

/** How a column was understood, for a person to check. */
export function readingOf(column: Column, role: string, unit?: string): string {
  const name = titleOf(column);
  const title = typeof name === 'string' ? describe(name) : `column ${name}`;
  return `${role} ${title}${unit === undefined || title.includes(`(${unit})`) ? '' : ` as ${unit}`}`;
}
