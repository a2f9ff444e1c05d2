/** The eigenpairs of one block: its series summed, the small matrix solved, and the errors added up. */
import { NftError, type Complex } from '@nft/core';
import { complexEigen, symmetricEigen } from '@nft/core/dense';
import { abs, add, at, complex, distance, rounded, scale } from '@nft/core/internal';
import { combination, mixture, norm, peak, type Wave } from './field.js';
import { meshOf, roughness, type Mesh } from './mesh.js';
import { sumOf } from './recursion.js';
import { NODES } from './rule.js';
import { isSelfAdjoint, type Steps } from './steps.js';
import { orthonormalised, startOf, type Columns } from './subspace.js';

/** Base eigenvalues that are expanded together. */
export interface Block {
  centre: Complex;
  count: number;
  /** From the centre to the nearest other one. */
  gap: number;
}

export interface Mode {
  value: Complex;
  /** Absolute. */
  error: number;
  mesh: Mesh;
  wave: Wave;
  /** Of the function, over its peak. */
  waveError: number;
  /** Whether it cannot be told from another eigenvalue with the same eigenfunction. */
  isDefective?: boolean;
  /** Whether another eigenvalue equals it within the errors, so that its function is any mixture. */
  isMixed?: boolean;
}

/** An eigenvalue is wrong by about ten times the square of the roughness of its function. */
const SMOOTH = 1e-9;
const FINEST = 8;

/** Bounds the band matrix, to some hundred megabytes. */
const MOST_WORK = 6e5;

/** Undefined if the series does not converge. `target` is relative. */
export function modesOf(
  steps: Steps,
  block: Block,
  target: number,
  coarsest: number = 1,
): Mode[] | undefined {
  const { centre, count, gap } = block;
  const unit = Math.min(Math.max(1, abs(centre)), abs(centre) + steps.unit);
  for (let fineness = coarsest; ; fineness *= 2) {
    const mesh = meshOf(steps, centre, fineness);
    if (mesh.panels.length * (mesh.components + count) ** 2 > MOST_WORK) {
      throw new NftError(
        'limit-exceeded',
        `A group of ${count} eigenvalues near ${rounded(centre.re, 4)}, on ${mesh.panels.length} panels, is too much for the functional-discrete method. Ask for a lower index, or shorten the domain.`,
      );
    }
    const start = startOf(mesh, centre, count, 1e-3 * gap, 0.02 * gap);
    const sum = sumOf(start, target, unit);
    if (!sum) return undefined;
    const rough = Math.max(...sum.waves.map(({ y }) => roughness(y)));
    if (rough > SMOOTH && fineness < FINEST) continue;

    const functions = sum.waves.map(({ y }) => y);
    const images = sum.matrix.map((column) => combination(functions, column));
    const { waves, matrix } = orthonormalised(mesh, sum.waves, images);
    const noise = Math.max(...waves.map((wave) => noiseOf(mesh, wave, abs(centre))));
    const error = noise + count * sum.shift + 10 * rough ** 2 * (abs(centre) + gap);
    const pairs = isSelfAdjoint(steps.problem)
      ? symmetricPairs(matrix, error)
      : generalPairs(matrix, error);
    return pairs.map(({ value, vector, ...rest }, i) => {
      // Any mixture will do for eigenvalues that are equal within their errors.
      const gaps = pairs.map((other, j) => (j === i ? gap : distance(other.value, value)));
      const nearest = Math.min(gap, ...gaps.filter((own) => own > 4 * rest.error));
      const isMixed = gaps.some((own) => own <= 4 * rest.error);
      const mixing = rest.isDefective ? rest.error / gap : 0;
      const waveError = sum.size + rough + mixing + (4 * rest.error) / nearest;
      const wave = mixture(waves, vector);
      return { ...rest, value: add(start.sigma, value), mesh, wave, waveError, isMixed };
    });
  }
}

/** What rounding, and the quadrature of the coefficients, may do to the eigenvalue of a wave. */
export function noiseOf(mesh: Mesh, { y, z }: Wave, size: number): number {
  const { panels, weights, steps } = mesh;
  let doubt = 0;
  for (let strip = 0; strip < mesh.halves.length; strip++) {
    const { r, w, q } = panels[strip % panels.length].doubt;
    const [from, to] = [strip * NODES, (strip + 1) * NODES];
    doubt += (q + size * w) * peak(y, from, to) ** 2 + r * peak(z, from, to) ** 2;
  }
  const [potential, flexibility] = [new Float64Array(weights), new Float64Array(weights)];
  for (let i = 0; i < weights.length; i++) {
    // Turning the axes mixes the rounding of all components.
    const { q } = panels[Math.floor(i / NODES) % panels.length].cell;
    potential[i] *= Math.max(Math.abs(q[0]), Math.abs(q[q.length - 1]));
    flexibility[i] *= mesh.r[i];
  }
  const mass = norm(mesh.measure, y) ** 2;
  const energy = size + steps.unit + (norm(potential, y) ** 2 + norm(flexibility, z) ** 2) / mass;
  const [start, end] = steps.problem.domain;
  const offset = Math.max(Math.abs(start), Math.abs(end)) / (end - start);
  return doubt / mass + Number.EPSILON * (8 + offset + Math.sqrt(panels.length)) * energy;
}

interface SmallPair {
  value: Complex;
  vector: Complex[];
  error: number;
  isDefective?: boolean;
}

function symmetricPairs(matrix: Columns, error: number): SmallPair[] {
  const rows = matrix.map((column, i) => column.map(({ re }, j) => (re + matrix[j][i].re) / 2));
  const { values, vectors } = symmetricEigen(rows);
  return vectors.map((vector, i) => ({
    value: complex(values[i]),
    vector: Array.from(vector, (own) => complex(own)),
    error,
  }));
}

export function eigenOf(matrix: Columns, vectors: boolean): ReturnType<typeof complexEigen> {
  const rows = (part: keyof Complex): number[][] =>
    matrix.map((_, i) => matrix.map((column) => column[i][part]));
  return complexEigen({ re: rows('re'), im: rows('im') }, { vectors });
}

/** How far the error of the matrix moves each eigenvalue is tried out: near a Jordan block, by its square root. */
function generalPairs(matrix: Columns, error: number): SmallPair[] {
  if (matrix.length === 1) return [{ value: matrix[0][0], vector: [complex(1)], error }];
  const { values, vectors } = eigenOf(matrix, true);
  const shaken = [1, 2, 3].map((seed) => {
    const shake = (own: Complex, k: number): Complex =>
      add(own, complex((error / 2) * Math.cos(seed * (1 + k * k))));
    const columns = matrix.map((column, i) => column.map((own, j) => shake(own, 5 * i + j)));
    return eigenOf(columns, false).values;
  });
  const errors = values.map((value) => {
    const moves = shaken.map((others) => Math.min(...others.map((own) => distance(own, value))));
    return error + Math.max(...moves);
  });
  return values.map((value, i) => {
    // Rounding splits a defective eigenvalue, but leaves the mean.
    const equal = values.filter((other, j) => distance(other, value) <= errors[i] + errors[j]);
    const mean = scale(equal.reduce(add), 1 / equal.length);
    return {
      value: mean,
      vector: values.map((_, a) => at(vectors[i], a)),
      error: errors[i] + distance(mean, value),
      isDefective: equal.length > 1 && errors[i] > 100 * error,
    };
  });
}
