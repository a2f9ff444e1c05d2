/**
 * Darboux steps on a seed that does not vanish, in the row kernels of the inverse transform. Step j
 * takes the unit vector u along vⱼ and its normal w, and sets
 *
 *     q ← q + 4 Im λⱼ · u₁u₂*,    vₖ ← (λₖ − λⱼ) u (u†vₖ) + (λₖ − λⱼ*) w (w†vₖ)  for k > j.
 *
 * The vectors stay in the basis (u, w). The `axis` turns with them, and so gives the term of q.
 */
import type { Complex, ComplexArray } from '@nft/core';
import { complex, complexArray, dd, setAt } from '@nft/core/internal';
import { inverseKernels } from '@nft/inverse/internal';
import type { Wide } from './wide.js';

/** The seed's value at sample n, and its vector there for eigenvalue k. */
export interface Undressed {
  count: number;
  value: (n: number) => number;
  vector: (n: number, k: number) => readonly [Complex, Complex] | readonly [Wide, Wide];
  precision: 'double' | 'double-double';
}

/**
 * A row holds pairs of entries: two real parts, two imaginary parts and, in double-double, their low
 * words. A constant has step 0.
 */
interface Row {
  start: number;
  step: number;
}

const BLOCK = 128;

export function dressed(seed: Undressed, eigenvalues: readonly Complex[]): ComplexArray {
  const isWide = seed.precision === 'double-double';
  const pair = isWide ? 8 : 4;
  return inverseKernels().withRows(seed.precision, (kernels) => {
    const row = (): Row => ({ start: kernels.allocate((pair * BLOCK) / 2), step: pair });
    const constant = (): Row => ({ start: kernels.allocate(pair), step: 0 });
    const [q, scratch, factor, zero] = [row(), row(), constant(), constant()];
    const axis = [row(), row()] as const;
    const vectors = eigenvalues.map(() => [row(), row()] as const);
    const memory = kernels.memory();
    const place = ({ start, step }: Row, i: number): number => start + (i >> 1) * step + (i & 1);
    const setPart = (at: number, part: number | Wide['re']): void => {
      memory[at] = typeof part === 'number' ? part : part.hi;
      if (isWide) memory[at + 4] = typeof part === 'number' ? 0 : part.lo;
    };
    const set = (target: Row, i: number, { re, im }: Complex | Wide): void => {
      setPart(place(target, i), re);
      setPart(place(target, i) + 2, im);
    };
    const multiply = (n: number, target: Row, by: Wide): void => {
      set(factor, 0, by);
      set(factor, 1, by);
      kernels.multiplyAdd(n, target, target, factor, zero);
    };

    const result = complexArray(seed.count);
    for (let offset = 0; offset < seed.count; offset += BLOCK) {
      const n = Math.min(BLOCK, seed.count - offset);
      for (let i = 0; i < n; i++) {
        set(q, i, complex(seed.value(offset + i)));
        set(axis[0], i, complex(1));
        set(axis[1], i, complex(0));
        vectors.forEach((rows, k) => {
          const v = seed.vector(offset + i, k);
          set(rows[0], i, v[0]);
          set(rows[1], i, v[1]);
        });
      }
      for (const rows of vectors) kernels.rescale(n, rows, scratch);
      eigenvalues.forEach((lambda, j) => {
        kernels.rotate(n, vectors[j], axis);
        kernels.rescale(n, axis, scratch);
        kernels.addProjection(n, q, axis, -4 * lambda.im);
        for (let k = j + 1; k < vectors.length; k++) {
          kernels.rotate(n, vectors[j], vectors[k]);
          const other = eigenvalues[k];
          const re = dd.sum(other.re, -lambda.re);
          multiply(n, vectors[k][0], { re, im: dd.sum(other.im, -lambda.im) });
          multiply(n, vectors[k][1], { re, im: dd.sum(other.im, lambda.im) });
          kernels.rescale(n, vectors[k], scratch);
        }
      });
      for (let i = 0; i < n; i++) {
        setAt(result, offset + i, complex(memory[place(q, i)], memory[place(q, i) + 2]));
      }
    }
    return result;
  });
}
