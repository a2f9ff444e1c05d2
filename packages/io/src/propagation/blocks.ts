import type { Column, ColumnValues, StandIn, Table } from '../table/table.js';

/**
 * Reads the chosen columns. A table whose header starts z, t has a block of rows for each distance,
 * as `writePropagation` writes it, and then only the last block is read.
 */
export function readLastBlock(
  table: Table,
  chosen: Column[],
  time: Column | undefined,
  standIn: StandIn,
  mayBeComplex: Column[],
): ColumnValues {
  const [z, t] = table.columns;
  const hasBlocks = time?.index === 1 && z.labels[0] === 'z' && t.labels[0] === 't';
  if (!hasBlocks || chosen.some(({ index }) => index === 0))
    return table.read(chosen, standIn, mayBeComplex);
  const { values, imaginary, placeOf } = table.read([z, ...chosen], undefined, mayBeComplex);
  const [distances, ...rest] = values;
  const start = 1 + distances.findLastIndex((distance) => distance !== distances.at(-1));
  return {
    values: rest.map((plane) => plane.slice(start)),
    imaginary: imaginary.slice(1).map((plane) => plane?.slice(start)),
    placeOf: (n) => placeOf(start + n),
  };
}
