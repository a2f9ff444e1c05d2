/**
 * The recursion of Makarov's method, in block form. With L the base operator and V = Q − base, it expands
 *
 *     (L − σ w) Y + t (V Y + N(Y)) = w Y Λ,     Y = Σ Yⱼ tʲ,   Λ = Σ Λⱼ tʲ,
 *
 * for k functions Y and a k × k matrix Λ. Nothing is divided by a gap within the block, so its base
 * eigenvalues may be close, multiple or defective. The order j + 1 solves
 *
 *     (L − σ w) Yⱼ₊₁ − w Y₀ Λⱼ₊₁ = −V Yⱼ − Aⱼ + w Σₚ Yₚ Λⱼ₊₁₋ₚ,   p = 1 … j + 1,
 *
 * where Aⱼ is Adomian's polynomial, the coefficient of tʲ in N(Y).
 */
import { abs, add, complex, scale } from '@nft/core/internal';
import { Bordered } from './bordered.js';
import { addProduct, addScaled, combination, copy, dot, mixture, norm } from './field.js';
import type { Wave } from './field.js';
import { perturbed } from './mesh.js';
import type { Columns, Start } from './subspace.js';

export interface Term {
  waves: Wave[];
  matrix: Columns;
  /** The largest norm of a function, and the largest entry of the matrix. */
  size: number;
  shift: number;
}

/** A nonlinear term, for one real function. */
export interface Nonlinearity {
  by: 'slope' | 'integral';
  /** Aⱼ from Y₀ … Yⱼ. NaN where N has no series. */
  adomian(terms: readonly Float64Array[]): Float64Array;
}

const ONE = /* @__PURE__ */ complex(1);
const MINUS_ONE = /* @__PURE__ */ complex(-1);

/** A series must fall at least this fast, or else a finer base is cheaper. */
const SLOWEST = 0.55;

/**
 * The terms from order 1 on. With `sweeps`, the start is taken as exact, and Yⱼ₊₁ Λ₀ is brought in by
 * that many further solutions. Without, Λ₀ and the residual of the start count as of first order, which
 * changes the terms but not their sum.
 */
export function* termsOf(
  start: Start,
  nonlinearity?: Nonlinearity,
  sweeps?: number,
): Generator<Term, never> {
  const { mesh, fundamental } = start;
  const { measure } = mesh;
  const w = { re: mesh.w };
  const Y = [start.waves.map(({ y }) => y)];
  const matrices = [start.matrix];
  const system = new Bordered(mesh, fundamental, Y[0], nonlinearity?.by === 'slope');
  for (let j = 0; ; j++) {
    const gamma = Y[0].map(() => complex(0));
    for (let p = 1; p <= j && nonlinearity?.by === 'integral'; p++) {
      gamma[0] = add(gamma[0], scale(dot(measure, Y[p][0], Y[j + 1 - p][0]), -0.5));
    }
    const forcings = Y[j].map((y, i) => {
      const g = perturbed(mesh, y);
      if (nonlinearity) addScaled(g, { re: nonlinearity.adomian(Y.map(([own]) => own.re)) }, ONE);
      const fields = Y.slice(1).flat();
      const factors = matrices
        .slice(1)
        .reverse()
        .flatMap((matrix) => matrix[i]);
      if (sweeps === undefined) {
        fields.push(...(j === 0 ? [start.residuals[i]] : Y[j]));
        factors.push(...(j === 0 ? [MINUS_ONE] : start.matrix[i]));
      }
      return fields.length > 0 ? addProduct(g, w, combination(fields, factors), -1) : g;
    });
    let solved = forcings.map((g) => system.solve(g, gamma));
    for (let sweep = 0; sweep < (sweeps ?? 0); sweep++) {
      const latest = solved.map(({ wave }) => wave.y);
      solved = forcings.map((g, i) =>
        system.solve(addProduct(copy(g), w, combination(latest, start.matrix[i]), -1), gamma),
      );
    }
    const waves = solved.map(({ wave }) => wave);
    const matrix = solved.map(({ mu }) => mu);
    Y.push(waves.map(({ y }) => y));
    matrices.push(matrix);
    const size = Math.max(...waves.map(({ y }) => norm(measure, y)));
    yield { waves, matrix, size, shift: Math.max(...matrix.flat().map(abs)) };
  }
}

/**
 * The sum, whose `size` and `shift` bound what is left out; or undefined if the series diverges or crawls.
 * It ends when two terms in a row are below `target`, times `unit` for Λ: symmetry can cancel every odd one.
 */
export function sumOf(
  start: Start,
  target: number,
  unit: number,
  nonlinearity?: Nonlinearity,
): Term | undefined {
  const waves = start.waves.map((wave) => mixture([wave], [ONE]));
  let { matrix } = start;
  let last = { size: Infinity, shift: Infinity };
  const sizes: number[] = [];
  const terms = termsOf(start, nonlinearity);
  for (let order = 1; ; order++) {
    const term = terms.next().value;
    if (!(term.size <= SLOWEST ** (order - 1))) return undefined;
    matrix = matrix.map((column, i) => column.map((own, a) => add(own, term.matrix[i][a])));
    waves.forEach(({ y, z }, i) => {
      addScaled(y, term.waves[i].y, ONE);
      addScaled(z, term.waves[i].z, ONE);
    });
    const [size, shift] = [term.size + last.size, term.shift + last.shift];
    const isDone = term.size <= target && size <= Math.sqrt(target) && shift <= target * unit;
    if (isDone || order === 80) return { waves, matrix, size: 2 * size, shift: 2 * shift };
    // A small part may refuse to fall, where the block shares an eigenvalue with the rest.
    sizes.push(term.size);
    if (order > 8 && term.size > 0.5 * Math.max(...sizes.slice(-6, -4))) return undefined;
    last = term;
  }
}
