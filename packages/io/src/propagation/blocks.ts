import type { Column, ColumnValues, Table } from '../table/table.js';

/**
 * Reads the chosen columns. A table whose header starts z, t has a block of rows for each distance,
 * as `writePropagation` writes it, and then only the last block is read.
 */
export function readLastBlock(table: Table, chosen: Column[], time?: Column): ColumnValues {
  const [z, t] = table.columns;
  const hasBlocks = time?.index === 1 && z.labels[0] === 'z' && t.labels[0] === 't';
  if (!hasBlocks || chosen.some(({ index }) => index === 0)) return table.read(chosen);
  const { values, placeOf } = table.read([z, ...chosen]);
  const [distances, ...rest] = values;
  const start = 1 + distances.findLastIndex((distance) => distance !== distances.at(-1));
  return { values: rest.map((plane) => plane.slice(start)), placeOf: (n) => placeOf(start + n) };
}
