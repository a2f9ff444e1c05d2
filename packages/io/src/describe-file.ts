/** What is in a file, and how it is understood as a signal. */
import { rounded } from '@nft/core/internal';
import { contentsOf, Unsettled } from './file.js';
import { isJson, parseJson } from './json/field.js';
import { readSignal, type ReadSignalOptions, type SignalFromFile } from './read-signal.js';
import { openTable } from './table/open-table.js';

/** A column, a row, a variable or a field. All is text for a person. */
export interface FileEntry {
  /** The numbers by which it may be chosen: "2", or "3–5" for a matrix. It may be empty. */
  number: string;
  name: string;
  content: string;
}

export interface FileDescription {
  format: string;
  entries: FileEntry[];
  signal?: SignalFromFile;
  /** In place of the signal: why the file is not one, or which options would settle it. */
  doubt?: string;
}

/** Unlike `readSignal`, this lists a file that is ambiguous. One that is damaged is still refused. */
export function describeFile(bytes: Uint8Array, options: ReadSignalOptions = {}): FileDescription {
  const contents = contentsOf(bytes);
  const listing = contents
    ? { format: contents.format, entries: contents.entries() }
    : isJson(bytes)
      ? fieldsIn(bytes)
      : columnsIn(bytes, options);
  if (contents?.document) {
    return { ...listing, doubt: 'The file holds a result of nft that is no signal.' };
  }
  try {
    return { ...listing, signal: readSignal(bytes, options) };
  } catch (error) {
    if (error instanceof Unsettled) return { ...listing, doubt: error.message };
    throw error;
  }
}

function fieldsIn(bytes: Uint8Array): Pick<FileDescription, 'format' | 'entries'> {
  const root = parseJson(bytes);
  const entries = root
    .keys()
    .map((name) => ({ number: '', name, content: root.get(name).summary }));
  return { format: 'JSON', entries };
}

function columnsIn(
  bytes: Uint8Array,
  { dt }: ReadSignalOptions,
): Pick<FileDescription, 'format' | 'entries'> {
  const { columns, isAlongRows } = openTable(bytes, [], dt !== undefined);
  const entries = columns.map(({ index, labels, preview, isComplex }) => {
    const start = preview.slice(0, 3).map((value) => rounded(value, 8));
    const numbers = isComplex ? 'complex numbers' : `${start.join(', ')}, …`;
    const content = preview.every(Number.isNaN) ? 'no plain numbers' : numbers;
    return { number: String(index + 1), name: labels.join(' '), content };
  });
  return { format: `text, with the samples ${isAlongRows ? 'in rows' : 'in columns'}`, entries };
}
