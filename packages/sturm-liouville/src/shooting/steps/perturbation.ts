/**
 * The two solutions of u″ = (Z + Δ(t)) u on [−1, 1] that start at t = 0, for a polynomial Δ and all Z:
 *
 *     u(t)  = κ η₋₁(Zt²) + Σ C_m(t) t^{2m+1} η_m(Zt²)
 *     u′(t) = κ Z t η₀ + C₀ η₋₁ + Σ (C_m′ + t C_{m+1}) t^{2m+1} η_m
 *
 * The first has value 1 and slope 0, with κ = 1 and C₀ = ½∫Δ; the second has κ = 0 and C₀ = 1. This is
 * Ixaru's constant-perturbation method summed over all its orders, which leaves one recurrence for
 * the coefficients of C_m = Σ c_{m,j} tʲ:
 *
 *     c_{m+1,j} = ([Δ·C_m]_j − (j + 1)(j + 2) c_{m,j+2}) / (2(j + m + 1)).
 */
import { ETA_AT_ZERO, MOST_TERMS } from './eta.js';

/** Terms with j + 2m at or above this are dropped. */
const DEGREE = 2 * MOST_TERMS;
const NEGLIGIBLE = 1e-17;
const CONVERGED = 5e-17;

/** Each row holds the coefficients of one C_m of both solutions, in pairs, between zeros that spare index checks. */
const PAD = 2 * 24;
const STRIDE = 2 * PAD + 2 * DEGREE;
const ROWS = new Float64Array(MOST_TERMS * STRIDE);
const LENGTHS = new Int32Array(MOST_TERMS);
const DELTA = new Float64Array(24);
const TABLE = new Float64Array(8 * (MOST_TERMS + 1));

/** Scales the two thresholds. Thousands of tiny steps would each drop the same term, and those add up. */
let care = 1;

function firstRow(delta: readonly number[]): void {
  let size = 0;
  for (let j = 0; j < delta.length; j++) size += Math.abs(delta[j]);
  care = size > 0 ? Math.min(1, 10 * size) : 1;
  for (let j = 0; j < delta.length; j++) DELTA[j] = delta[j];
  ROWS[PAD] = 0;
  ROWS[PAD + 1] = 1;
  for (let j = 1; j <= delta.length; j++) {
    ROWS[PAD + 2 * j] = delta[j - 1] / (2 * j);
    ROWS[PAD + 2 * j + 1] = 0;
  }
  LENGTHS[0] = delta.length + 1;
}

/** C_{m+1} from C_m, for a Δ of so many terms. Two coefficients at a time share their loads. */
function nextRow(m: number, terms: number): void {
  const row = m * STRIDE + PAD;
  const next = row + STRIDE;
  const length = LENGTHS[m];
  for (let j = 2 * length; j < 2 * length + 8; j++) ROWS[row + j] = 0;
  const most = Math.min(length + terms - 1, DEGREE - 2 * m - 2);
  const faint = (care * NEGLIGIBLE) / ETA_AT_ZERO[m + 1];
  let count = 1;
  // Beyond the last row's length the terms only fall, so there the first negligible pair is the end.
  for (let j = 0; j < most && (j < length || j < count + 2); j += 2) {
    const at = row + 2 * j;
    const even = j < length ? -(j + 1) * (j + 2) : 0;
    const odd = j < length ? -(j + 2) * (j + 3) : 0;
    let u0 = even * ROWS[at + 4];
    let v0 = even * ROWS[at + 5];
    let u1 = odd * ROWS[at + 6];
    let v1 = odd * ROWS[at + 7];
    const first = j < length ? 0 : j - length + 1;
    const last = j + 1 < terms ? j + 1 : terms - 1;
    let u = ROWS[at - 2 * first + 2];
    let v = ROWS[at - 2 * first + 3];
    for (let i = first, k = at - 2 * first; i <= last; i++, k -= 2) {
      const factor = DELTA[i];
      u1 += factor * u;
      v1 += factor * v;
      u = ROWS[k];
      v = ROWS[k + 1];
      u0 += factor * u;
      v0 += factor * v;
    }
    const unit0 = 0.5 / (j + m + 1);
    const unit1 = 0.5 / (j + m + 2);
    ROWS[next + 2 * j] = u0 * unit0;
    ROWS[next + 2 * j + 1] = v0 * unit0;
    ROWS[next + 2 * j + 2] = u1 * unit1;
    ROWS[next + 2 * j + 3] = v1 * unit1;
    if ((Math.abs(u1) + Math.abs(v1)) * unit1 > faint) count = j + 2;
    else if ((Math.abs(u0) + Math.abs(v0)) * unit0 > faint) count = j + 1;
  }
  LENGTHS[m + 1] = count;
}

/** Adds C_m of one solution to the table, and returns the size of its terms. */
function addToTable(m: number, solution: number): number {
  const row = m * STRIDE + PAD + solution;
  let even = 0;
  let odd = 0;
  let evenSlope = 0;
  let oddSlope = 0;
  for (let j = LENGTHS[m] - 1; j >= 0; j--) {
    const c = ROWS[row + 2 * j];
    if (j & 1) {
      odd += c;
      oddSlope += j * c;
    } else {
      even += c;
      evenSlope += j * c;
    }
  }
  const own = 8 * (m + 1) + 2 * solution;
  TABLE[own] = odd - even;
  TABLE[own + 4] = even + odd;
  TABLE[own + 1] = evenSlope - oddSlope;
  TABLE[own + 5] = evenSlope + oddSlope;
  TABLE[own - 7] += even - odd;
  TABLE[own - 3] += even + odd;
  return (2 * m + 1) * (Math.abs(even) + Math.abs(odd)) + Math.abs(evenSlope) + Math.abs(oddSlope);
}

export interface EdgeTable {
  /** Row m + 1 holds the factors of η_m in u, u′, v, v′ at t = −1, and then at t = 1. The term κZtη₀ is left out. */
  factors: number[];
  /** Per row, the |Z| above which it and all later rows are negligible, as η_m falls like |Z|^{−(m+1)/2}. */
  limits: number[];
}

export function edgeTable(delta: readonly number[]): EdgeTable {
  for (let j = 0; j < 8; j++) TABLE[j] = 0;
  TABLE[0] = TABLE[4] = 1;
  firstRow(delta);
  const limits = [Infinity];
  let rows = 2;
  for (let m = 0; m < MOST_TERMS && m <= rows; m++) {
    if (m > 0) nextRow(m - 1, delta.length);
    const size = addToTable(m, 0) + addToTable(m, 1);
    if (size * ETA_AT_ZERO[m] >= care * CONVERGED) rows = m + 2;
    limits.push(m < 3 ? Infinity : Math.exp((2 / m) * Math.log(size / (care * NEGLIGIBLE))));
  }
  limits.length = rows;
  for (let row = rows - 2; row >= 0; row--) limits[row] = Math.max(limits[row], limits[row + 1]);
  const factors: number[] = [];
  for (let i = 0; i < 8 * rows; i++) factors.push(TABLE[i]);
  return { factors, limits };
}

/** C₀ … C_{count−1} of both solutions, to evaluate them inside the step. */
export function polynomials(delta: readonly number[], count: number): number[][][] {
  firstRow(delta);
  const terms = Math.min(count, MOST_TERMS);
  for (let m = 1; m < terms; m++) nextRow(m - 1, delta.length);
  return [0, 1].map((solution) =>
    Array.from({ length: terms }, (_, m) =>
      Array.from({ length: LENGTHS[m] }, (_, j) => ROWS[m * STRIDE + PAD + 2 * j + solution]),
    ),
  );
}
