/**
 * The low eigenvalues of A z = μ W z, where the diagonal W spans hundreds of decades. Dividing by W, as the
 * papers do, leaves an ordinary solver no correct digit. So shift and invert: with σ below the spectrum
 * and A − σW = LLᵀ, the matrix L⁻¹WL⁻ᵀ has the eigenvalues θ = 1/(μ − σ), of which the wanted are the largest.
 */
import { NftError } from '@nft/core';
import { symmetricEigen } from '@nft/core/dense';
import { dot, factorise, solveLower, solveUpper } from './cholesky.js';
import type { Block } from './pencil.js';

/** A guess at the lowest eigenvalue, and at the spread of those that are wanted. */
export interface Scale {
  lowest: number;
  spread: number;
}

/** A θ below this part of the largest is mostly rounding. */
const NOISE = 1e-13;

/** Eigenvalues whose θ differ by less than this part of the largest have vectors that doubles cannot part. */
const CLUSTER = 1e-13;

export class GradedSpectrum {
  private readonly factor: Float64Array;
  /** Falling, each with its vector y = Lᵀz. */
  private readonly thetas: Float64Array;
  private readonly vectors: Float64Array[];

  constructor(block: Block, scale: Scale) {
    const n = block.size;
    this.factor = shiftedFactor(block, scale);
    const g = Array.from({ length: n }, () => new Float64Array(n));
    block.weights.forEach((weight, k) => {
      const column = new Float64Array(n);
      column[k] = Math.sqrt(weight);
      solveLower(this.factor, column, k).forEach((entry, i) => (g[i][k] = entry));
    });
    const rows = Array.from({ length: n }, () => new Float64Array(n));
    // Entries far below rounding would only slow the solver down with subnormal numbers.
    const negligible = 1e-40 * Math.max(...g.map((row) => dot(row, row)));
    for (let i = 0; i < n; i++) {
      const row = g[i].subarray(0, i + 1);
      for (let j = i; j < n; j++) {
        const entry = dot(row, g[j]);
        rows[i][j] = rows[j][i] = Math.abs(entry) > negligible ? entry : 0;
      }
    }
    const { values, vectors } = symmetricEigen(rows);
    this.thetas = values.reverse();
    this.vectors = vectors.reverse();
  }

  /** The eigenvector z of the given rank, if the pencil has one that stands clear of rounding. */
  vector(rank: number): Float64Array | undefined {
    if (!(this.thetas[rank] > NOISE * this.thetas[0])) return undefined;
    return solveUpper(this.factor, this.vectors[rank].slice());
  }

  /** Solves (A − μW) d = residual for the μ of a rank, in the span of the eigenvectors that stand apart from it. */
  correction(rank: number, residual: Float64Array): Float64Array {
    const right = solveLower(this.factor, residual.slice());
    const sum = new Float64Array(right.length);
    this.vectors.forEach((y, j) => {
      if (this.areClustered(rank, j)) return;
      const part = dot(y, right) / (1 - this.thetas[j] / this.thetas[rank]);
      for (let k = 0; k < sum.length; k++) sum[k] += part * y[k];
    });
    return solveUpper(this.factor, sum);
  }

  /** A bound on the distance to the eigenvalues that `correction` cannot tell from this one; 0 if there are none. */
  clusterWidth(rank: number): number {
    const isAlone = !this.areClustered(rank, rank - 1) && !this.areClustered(rank, rank + 1);
    return isAlone ? 0 : (2 * CLUSTER * this.thetas[0]) / this.thetas[rank] ** 2;
  }

  private areClustered(i: number, j: number): boolean {
    return Math.abs(this.thetas[i] - this.thetas[j]) < CLUSTER * this.thetas[0];
  }
}

/** Lowers σ until A − σW is definite, and then once more, so that it is not close to an eigenvalue. */
function shiftedFactor({ size, matrix, weights }: Block, { lowest, spread }: Scale): Float64Array {
  const attempt = (shift: number): Float64Array | undefined => {
    const shifted = matrix.slice();
    weights.forEach((weight, k) => (shifted[k * size + k] -= shift * weight));
    return factorise(shifted, size) ? shifted : undefined;
  };
  let drop = Math.max(spread / 2, 1e-12 * Math.abs(lowest)) || 1e-12;
  for (let round = 0; round < 60; round++, drop *= 4) {
    const factor = attempt(lowest - drop) && attempt(lowest - 2 * drop);
    if (factor) return factor;
  }
  throw new NftError(
    'breakdown',
    'The matrix of sinc collocation has no lowest eigenvalue: q falls too steeply at an end, or is negative where w vanishes. Leave out the method to use the default one.',
  );
}
