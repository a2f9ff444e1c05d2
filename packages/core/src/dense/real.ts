/** What ml-matrix does well, on plain rows. */
import { EigenvalueDecomposition, LuDecomposition, Matrix } from 'ml-matrix';
import { flattened, type Rows } from './rows.js';

/** The rising eigenvalues of a symmetric matrix, and its orthonormal eigenvectors. */
export function symmetricEigen(rows: Rows): { values: Float64Array; vectors: Float64Array[] } {
  const found = new EigenvalueDecomposition(matrixOf(rows), { assumeSymmetric: true });
  const columns = found.eigenvectorMatrix;
  return {
    values: Float64Array.from(found.realEigenvalues),
    vectors: rows.map((_, k) => Float64Array.from(columns.getColumn(k))),
  };
}

/** Factorises A once, to solve A x = b for many b. Undefined if a pivot is zero. */
export function linearSolver(rows: Rows): ((b: ArrayLike<number>) => number[]) | undefined {
  const factors = new LuDecomposition(matrixOf(rows));
  if (factors.isSingular()) return undefined;
  return (b) => factors.solve(Matrix.columnVector(Array.from(b))).getColumn(0);
}

function matrixOf(rows: Rows): Matrix {
  return Matrix.from1DArray(rows.length, rows.length, flattened(rows));
}
