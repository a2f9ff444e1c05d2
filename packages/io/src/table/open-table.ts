import { contentsOf } from '../file.js';
import { openDelimited } from '../text/delimited.js';
import type { Selector } from './choose-columns.js';
import type { Table } from './table.js';

/**
 * The table in a file of any format. The first of the `wishes` tells which variables belong together.
 * `mayBeLone` says whether a single column would make sense, which it does not if times are needed.
 */
export function openTable(
  bytes: Uint8Array,
  wishes: (Selector | undefined)[] = [],
  mayBeLone: boolean = false,
): Table {
  const contents = contentsOf(bytes);
  return contents ? contents.table(wishes) : openDelimited(bytes, mayBeLone);
}
