/**
 * The characteristic function Φ(λ): the right end's condition, applied to the solution that meets the
 * left end's. Its zeros are the eigenvalues.
 */
import type { Complex } from '@nft/core';
import { abs, add, complex, EPSILON, modulus, mul, scale } from '@nft/core/internal';
import type { Condition } from './check.js';
import { variableAt, type Expansion } from './expansion.js';
import { valueAt } from './nodes.js';
import { plusProduct, recentred, type Series } from './series.js';

/** A solution at the start of each piece and at the right end: y and its flux as pairs, then ln of their unit. */
export type Track = Float64Array;
export const STATE = 5;

export interface Evaluation {
  /** Φ, dΦ/dλ and a bound on the error of Φ, all in units of e^`logScale`. */
  value: Complex;
  derivative: Complex;
  error: number;
  logScale: number;
  /** The solutions that meet the left and the right condition. The next evaluation overwrites them. */
  fromLeft: Track;
  fromRight: Track;
}

interface Buffers {
  /** The four entries of each piece's matrix at z, and then their derivatives. */
  entries: Float64Array;
  fromLeft: Track;
  fromRight: Track;
}

const buffers = new WeakMap<Expansion, Buffers>();

function buffersOf(expansion: Expansion): Buffers {
  const count = expansion.pieces.length;
  const own = buffers.get(expansion) ?? {
    entries: new Float64Array(16 * count),
    fromLeft: new Float64Array(STATE * (count + 1)),
    fromRight: new Float64Array(STATE * (count + 1)),
  };
  buffers.set(expansion, own);
  return own;
}

/** (y, flux) = (β, −α) meets α y + β flux = 0. */
function startOf({ y, py }: Condition, centre: Complex, radius: number): [Series, Series] {
  return [recentred(py, centre, radius), recentred(y, centre, radius).map((c) => scale(c, -1))];
}

/** Bounds the rounding in the two parts of `startOf`. */
function startErrors({ y, py }: Condition, lambda: Complex): number[] {
  return [py, y].map(
    (f) => 2 * EPSILON * f.length * f.reduceRight((sum, c) => sum * abs(lambda) + abs(c), 0),
  );
}

/** Horner's rule for the four entries and their derivatives. */
function sumSeries(matrix: Float64Array, z: Complex, out: Float64Array, at: number): void {
  const { re: x, im: y } = z;
  for (let entry = 0; entry < 8; entry += 2) {
    let re = 0;
    let im = 0;
    let slopeRe = 0;
    let slopeIm = 0;
    for (let n = matrix.length - 8 + entry; n >= 0; n -= 8) {
      const nextSlope = slopeRe * x - slopeIm * y + re;
      slopeIm = slopeRe * y + slopeIm * x + im;
      slopeRe = nextSlope;
      const next = re * x - im * y + matrix[n];
      im = re * y + im * x + matrix[n + 1];
      re = next;
    }
    out[at + entry] = re;
    out[at + entry + 1] = im;
    out[at + entry + 8] = slopeRe;
    out[at + entry + 9] = slopeIm;
  }
}

/** out[to] += sign · m[entry] · v[from], for complex numbers stored as pairs. */
function addTerm(
  out: Float64Array,
  to: number,
  sign: number,
  m: Float64Array,
  entry: number,
  v: Float64Array,
  from: number,
): void {
  out[to] += sign * (m[entry] * v[from] - m[entry + 1] * v[from + 1]);
  out[to + 1] += sign * (m[entry] * v[from + 1] + m[entry + 1] * v[from]);
}

/** Adds the matrix at `entry` times a state. */
function addImage(
  out: Float64Array,
  to: number,
  m: Float64Array,
  entry: number,
  v: Float64Array,
  from: number,
): void {
  addTerm(out, to, 1, m, entry, v, from);
  addTerm(out, to, 1, m, entry + 2, v, from + 2);
  addTerm(out, to + 2, 1, m, entry + 4, v, from);
  addTerm(out, to + 2, 1, m, entry + 6, v, from + 2);
}

/** A power of two that brings a size back towards 1, or 1 if it is still in range. */
function rescaling(size: number): number {
  const isInRange = size === 0 || (size > 1e-30 && size < 1e30);
  return isInRange ? 1 : 2 ** -Math.round(Math.log2(size));
}

function sizeOf(track: Track, at: number): number {
  return modulus(track[at], track[at + 1]) + modulus(track[at + 2], track[at + 3]);
}

function rescale(track: Track, at: number, factor: number, logScale: number): void {
  for (let k = 0; k < 4; k++) track[at + k] *= factor;
  track[at + 4] = factor === 1 ? logScale : logScale - Math.log(factor);
}

function stateOf(start: [Series, Series], order: number): number[] {
  return [...start.map((f) => f[order] ?? complex(0)).flatMap(({ re, im }) => [re, im]), 0];
}

export function evaluate(expansion: Expansion, lambda: Complex): Evaluation {
  const { pieces, radius, mesh } = expansion;
  const { entries, fromLeft, fromRight } = buffersOf(expansion);
  const z = variableAt(expansion, lambda);
  const last = STATE * pieces.length;
  const left = startOf(mesh.pencil.left, lambda, radius);
  const right = startOf(mesh.pencil.right, lambda, radius);

  fromLeft.fill(0).set(stateOf(left, 0));
  let slope = Float64Array.from(stateOf(left, 1));
  let next = new Float64Array(STATE);
  for (let j = 0, at = 0; at < last; j++, at += STATE) {
    sumSeries(pieces[j].matrix, z, entries, 16 * j);
    addImage(fromLeft, at + STATE, entries, 16 * j, fromLeft, at);
    addImage(next.fill(0), 0, entries, 16 * j, slope, 0);
    addImage(next, 0, entries, 16 * j + 8, fromLeft, at);
    const factor = rescaling(sizeOf(fromLeft, at + STATE) + sizeOf(next, 0));
    rescale(fromLeft, at + STATE, factor, fromLeft[at + 4]);
    rescale(next, 0, factor, 0);
    [slope, next] = [next, slope];
  }

  // The determinant is 1, so the inverse matrix is the adjugate.
  fromRight.fill(0).set(stateOf(right, 0), last);
  for (let j = pieces.length - 1, at = last - STATE; j >= 0; j--, at -= STATE) {
    addTerm(fromRight, at, 1, entries, 16 * j + 6, fromRight, at + STATE);
    addTerm(fromRight, at, -1, entries, 16 * j + 2, fromRight, at + STATE + 2);
    addTerm(fromRight, at + 2, -1, entries, 16 * j + 4, fromRight, at + STATE);
    addTerm(fromRight, at + 2, 1, entries, 16 * j, fromRight, at + STATE + 2);
    rescale(fromRight, at, rescaling(sizeOf(fromRight, at)), fromRight[at + STATE + 4]);
  }

  const pair = (track: Track, at: number, order: number): Complex => {
    const [y, flux] = right.map((f) => f[order] ?? complex(0));
    return add(mul(y, valueAt(track, at + 2)), mul(scale(flux, -1), valueAt(track, at)));
  };
  return {
    value: pair(fromLeft, last, 0),
    derivative: scale(add(pair(slope, 0, 0), pair(fromLeft, last, 1)), 1 / radius),
    error: errorOf(expansion, lambda, fromLeft, fromRight),
    logScale: fromLeft[last + 4],
    fromLeft,
    fromRight,
  };
}

/** Φ is the Wronskian of the two solutions, so an error in one matrix enters between them. */
function errorOf({ pieces, mesh }: Expansion, lambda: Complex, left: Track, right: Track): number {
  const last = STATE * pieces.length;
  const size = (track: Track, at: number): number => modulus(track[at], track[at + 1]);
  const [leftY, leftFlux] = startErrors(mesh.pencil.left, lambda);
  const [rightY, rightFlux] = startErrors(mesh.pencil.right, lambda);
  let sum = rightY * size(left, last + 2) + rightFlux * size(left, last);
  sum += (leftY * size(right, 2) + leftFlux * size(right, 0)) * Math.exp(right[4] - left[last + 4]);
  for (let j = 0, at = 0; at < last; j++, at += STATE) {
    const { errors } = pieces[j];
    const y = size(left, at);
    const flux = size(left, at + 2);
    const own =
      size(right, at + STATE + 2) * (errors[0] * y + errors[1] * flux) +
      size(right, at + STATE) * (errors[2] * y + errors[3] * flux);
    const logUnit = left[at + 4] + right[at + STATE + 4] - left[last + 4];
    sum += logUnit === 0 ? own : own * Math.exp(logUnit);
  }
  return sum;
}

/** The polynomial Φ_M of (4.15) in z, with `length` terms, and the bound on its error in the same unit. */
export function taylorPolynomial(
  expansion: Expansion,
  length: number,
): { coefficients: Complex[]; error: number } {
  const { pieces, centre, radius, mesh } = expansion;
  let state: Series[] = startOf(mesh.pencil.left, centre, radius);
  let logScale = 0;
  for (const { matrix } of pieces) {
    const count = Math.min(length, matrix.length / 8);
    const entry = (k: number): Series =>
      Array.from({ length: count }, (_, n) => valueAt(matrix, 8 * n + 2 * k));
    const [y, flux] = state;
    state = [0, 2].map((k) =>
      plusProduct(plusProduct([], entry(k), y, length), entry(k + 1), flux, length),
    );
    const factor = rescaling(state.flat().reduce((sum, c) => sum + abs(c), 0));
    if (factor !== 1) state = state.map((f) => f.map((c) => scale(c, factor)));
    logScale -= Math.log(factor);
  }
  const [y, flux] = startOf(mesh.pencil.right, centre, radius);
  const alpha = flux.map((c) => scale(c, -1));
  const coefficients = plusProduct(plusProduct([], y, state[1], length), alpha, state[0], length);
  const atCentre = evaluate(expansion, centre);
  return { coefficients, error: atCentre.error * Math.exp(atCentre.logScale - logScale) };
}
