/** The series of each eigenvalue of a series of small matrices, for a self-adjoint problem. */
import { symmetricEigen } from '@nft/core/dense';

type Matrix = number[][];

/**
 * The first term that is not a multiple of I splits the eigenvalues into groups. In its eigenvectors,
 * ordinary perturbation theory gives each group a series of its own, which may split at a later order.
 * Differences below `noise`, which has an entry for each order, do not count.
 */
export function branchesOf(terms: readonly Matrix[], noise: readonly number[]): number[][] {
  const k = terms[0].length;
  const means = terms.map((term) => term.reduce((sum, row, i) => sum + row[i], 0) / k);
  const order = terms.findIndex((term, j) =>
    term.some((row, a) =>
      row.some((own, b) => Math.abs(own - (a === b ? means[j] : 0)) > noise[j]),
    ),
  );
  if (k === 1 || order < 0) return Array.from({ length: k }, () => means);

  const leading = terms[order];
  const { values, vectors } = symmetricEigen(
    matrixOf(k, k, (a, b) => (leading[a][b] + leading[b][a]) / 2),
  );
  const axes = vectors.map((vector) => Array.from(vector));
  const columns = matrixOf(k, k, (a, b) => axes[b][a]);
  const turned = terms.slice(order).map((term) => times(times(axes, term), columns));
  const groups: number[][] = [];
  values.forEach((value, a) => {
    if (a > 0 && value - values[a - 1] <= noise[order] / k) groups[groups.length - 1].push(a);
    else groups.push([a]);
  });
  return groups.flatMap((group) =>
    branchesOf(reduced(turned, values, group), noise.slice(order)).map((branch) => [
      ...means.slice(0, order),
      ...branch,
    ]),
  );
}

/** The series M with T X = X M, where X starts as the axes of the group and gains only the other axes. */
function reduced(T: readonly Matrix[], values: Float64Array, group: readonly number[]): Matrix[] {
  const [k, m] = [values.length, group.length];
  const value = group.reduce((sum, a) => sum + values[a], 0) / m;
  const X = [matrixOf(k, m, (a, b) => (a === group[b] ? 1 : 0))];
  const M = [matrixOf(m, m, (a, b) => (a === b ? value : 0))];
  for (let j = 1; j < T.length; j++) {
    const gains = X.map((own, p) => times(T[j - p], own));
    const losses = X.slice(1).map((own, p) => times(own, M[j - 1 - p]));
    const total = (all: Matrix[], a: number, b: number): number =>
      all.reduce((sum, own) => sum + own[a][b], 0);
    const rest = matrixOf(k, m, (a, b) => total(gains, a, b) - total(losses, a, b));
    M.push(group.map((a) => rest[a]));
    X.push(matrixOf(k, m, (a, b) => (group.includes(a) ? 0 : rest[a][b] / (value - values[a]))));
  }
  return M;
}

function matrixOf(rows: number, columns: number, at: (a: number, b: number) => number): Matrix {
  return Array.from({ length: rows }, (_, a) =>
    Array.from({ length: columns }, (_, b) => at(a, b)),
  );
}

function times(left: Matrix, right: Matrix): Matrix {
  return matrixOf(left.length, right[0].length, (a, b) =>
    left[a].reduce((sum, own, c) => sum + own * right[c][b], 0),
  );
}
