import { NftError } from '../errors.js';

/** A real square matrix, as its rows. */
export type Rows = readonly ArrayLike<number>[];

/** A copy, row after row. Iterations on a matrix that is not finite would never end. */
export function flattened(rows: Rows, size: number = rows.length): Float64Array {
  if (rows.length !== size || rows.some((row) => row.length !== size)) {
    throw new RangeError(`A matrix must have ${size} rows and columns.`);
  }
  const entries = new Float64Array(size * size);
  rows.forEach((row, i) => entries.set(row, i * size));
  if (entries.every(Number.isFinite)) return entries;
  throw new NftError(
    'breakdown',
    'A matrix of the method has an entry that is not finite. Rescale the problem, or choose another method.',
  );
}
