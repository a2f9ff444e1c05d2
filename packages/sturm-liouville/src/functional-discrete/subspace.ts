/** The start of a series: k functions U that span eigenfunctions of the base, or Jordan chains, near a point σ. */
import type { Complex } from '@nft/core';
import { abs, add, complex, scale, sub } from '@nft/core/internal';
import { Bordered } from './bordered.js';
import { addScaled, combination, dot, norm, type Field, type Wave } from './field.js';
import { baseFundamental, type Fundamental } from './fundamental.js';
import type { Mesh } from './mesh.js';

/** A small matrix, as a list of columns. */
export type Columns = Complex[][];

/** Orthonormal U with (L − σ w) U = w (U D + ρ). */
export interface Subspace {
  waves: Wave[];
  matrix: Columns;
  residuals: Field[];
}

export interface Start extends Subspace {
  mesh: Mesh;
  sigma: Complex;
  fundamental: Fundamental;
}

const MOST_STEPS = 8;

/**
 * Inverse iteration from noise, until the residual is below `allowed` and σ is within `offCentre` of the
 * mean eigenvalue. A series makes up for the rest.
 */
export function startOf(
  mesh: Mesh,
  guess: Complex,
  count: number,
  allowed: number,
  offCentre: number,
): Start {
  let sigma = guess;
  let fundamental = baseFundamental(mesh, sigma);
  let borders = Array.from({ length: count }, (_, a) => noise(mesh, a));
  for (let step = 1; ; step++) {
    const system = new Bordered(mesh, fundamental, borders);
    const units = borders.map((_, i) => borders.map((_, a) => complex(a === i ? 1 : 0)));
    const solved = units.map((gamma) => system.solve(undefined, gamma));
    const images = solved.map(({ mu }) => combination(borders, mu));
    const waves = solved.map(({ wave }) => wave);
    const subspace = orthonormalised(mesh, waves, images);
    const { matrix, residuals } = subspace;
    borders = waves.map(({ y }) => y);
    const isLoose = residuals.some((residual) => norm(mesh.measure, residual) > allowed);
    if (step === 1 && isLoose) continue;
    const shift = meanOfDiagonal(matrix);
    if (abs(shift) > offCentre) {
      sigma = add(sigma, shift);
      fundamental = baseFundamental(mesh, sigma);
      matrix.forEach((column, i) => (column[i] = sub(column[i], shift)));
    }
    if (!isLoose || step === MOST_STEPS) return { ...subspace, mesh, sigma, fundamental };
  }
}

export function meanOfDiagonal(matrix: Columns): Complex {
  const trace = matrix.reduce((sum, column, i) => add(sum, column[i]), complex(0));
  return scale(trace, 1 / matrix.length);
}

/** The same numbers at every call, with norm about 1. */
function noise({ measure }: Mesh, seed: number): Field {
  const re = new Float64Array(measure.length);
  let state = 1 + 7919 * seed;
  for (let i = 0; i < re.length; i++) {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39;
    re[i] = (state | 0) / 2 ** 31;
  }
  divide({ re }, norm(measure, { re }));
  return { re };
}

function divide({ re, im }: Field, divisor: number): void {
  for (let i = 0; i < re.length; i++) re[i] /= divisor;
  if (im) divide({ re: im }, divisor);
}

/** Gram–Schmidt in place, on waves and on their images (L − σ w) y / w, which become the residuals. */
export function orthonormalised({ measure }: Mesh, waves: Wave[], images: Field[]): Subspace {
  const rows = waves.map(({ y, z }, i) => [y, z, images[i]]);
  rows.forEach((own, i) => {
    for (const earlier of [...rows.slice(0, i), ...rows.slice(0, i)]) {
      const factor = scale(dot(measure, earlier[0], own[0]), -1);
      own.forEach((field, j) => addScaled(field, earlier[j], factor));
    }
    const length = norm(measure, own[0]);
    for (const field of own) divide(field, length);
  });
  const matrix = images.map((image) => waves.map(({ y }) => dot(measure, y, image)));
  images.forEach((image, i) =>
    waves.forEach(({ y }, a) => addScaled(image, y, scale(matrix[i][a], -1))),
  );
  return { waves, matrix, residuals: images };
}
