/** The views of a binary file that readers use. They come with the file, so that text needs none of their code. */
import type { FileEntry } from '../describe-file.js';
import type { Selector } from '../table/choose-columns.js';
import type { Table } from '../table/table.js';
import { openVariables, shapeText, slicesOf } from '../table/variables.js';
import { documentOf, isDocument } from './document.js';
import { scalarOf, sizeOf, textOf, type Contents } from './variable.js';

export interface OpenedContents extends Contents {
  table: (wishes: (Selector | undefined)[]) => Table;
  /** Present if the file is a result of nft other than a signal: what its JSON would be parsed as. */
  document?: () => unknown;
  entries: () => FileEntry[];
  text: (path: string) => string | undefined;
  scalar: (path: string) => number | undefined;
}

export function opened(contents: Contents): OpenedContents {
  return {
    ...contents,
    table: (wishes) => openVariables(contents, wishes),
    document: isDocument(contents) ? () => documentOf(contents) : undefined,
    entries: () => variablesIn(contents),
    text: (path) => textOf(contents, path),
    scalar: (path) => scalarOf(contents.variables.find((variable) => variable.path === path)),
  };
}

function variablesIn({ variables }: Contents): FileEntry[] {
  let counted = 0;
  return variables.map((variable) => {
    const { length } = slicesOf(variable);
    const number = length > 1 ? `${counted + 1}–${counted + length}` : String(counted + 1);
    counted += length;
    const isOne = sizeOf(variable.shape) === 1;
    const text = isOne ? variable.texts?.().at(0) : undefined;
    const value = text === undefined ? scalarOf(variable) : JSON.stringify(text.slice(0, 60));
    return {
      number: length > 0 ? number : '',
      name: variable.path || 'the array',
      content: String(value ?? `${shapeText(variable)}, ${variable.type}`),
    };
  });
}
