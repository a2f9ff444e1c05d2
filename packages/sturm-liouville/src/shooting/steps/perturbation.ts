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
const NEGLIGIBLE = 1e-18;
const CONVERGED = 2e-17;

const ROWS = [0, 1].map(() => new Float64Array(DEGREE + 2));

/** Shows C₀, C₁, … to `visit`, which says whether to go on. */
function eachPolynomial(
  delta: readonly number[],
  kappa: number,
  visit: (m: number, c: Float64Array, length: number) => boolean,
): void {
  let [c, next] = ROWS;
  let length = kappa ? delta.length + 1 : 1;
  c[0] = 1 - kappa;
  for (let j = 1; j < length; j++) c[j] = delta[j - 1] / (2 * j);
  for (let m = 0; visit(m, c, length) && m < MOST_TERMS - 1; m++) {
    c[length] = c[length + 1] = 0;
    let count = Math.min(length + delta.length - 1, DEGREE - 2 * m - 2);
    for (let j = 0; j < count; j++) {
      let sum = j < length ? -(j + 1) * (j + 2) * c[j + 2] : 0;
      const last = Math.min(j, delta.length - 1);
      for (let i = Math.max(0, j - length + 1); i <= last; i++) sum += delta[i] * c[j - i];
      next[j] = sum / (2 * (j + m + 1));
    }
    const faint = NEGLIGIBLE / ETA_AT_ZERO[m + 1];
    while (count > 1 && Math.abs(next[count - 1]) < faint) count--;
    [c, next, length] = [next, c, count];
  }
}

const TABLE = new Float64Array(8 * (MOST_TERMS + 1));

/**
 * Row m + 1 holds the factors of η_m in u, u′, v, v′ at t = −1, and then at t = 1. The term κZtη₀ is
 * left to the caller.
 */
export function edgeTable(delta: readonly number[]): number[] {
  TABLE.fill(0);
  TABLE[0] = TABLE[4] = 1;
  let rows = 2;
  for (const kappa of [1, 0]) {
    const column = kappa ? 0 : 2;
    let quiet = 0;
    eachPolynomial(delta, kappa, (m, c, length) => {
      let [even, odd, evenSlope, oddSlope] = [0, 0, 0, 0];
      for (let j = length - 1; j >= 0; j--) {
        if (j & 1) {
          odd += c[j];
          oddSlope += j * c[j];
        } else {
          even += c[j];
          evenSlope += j * c[j];
        }
      }
      const [row, above] = [8 * (m + 1) + column, 8 * m + column];
      TABLE[row] = odd - even;
      TABLE[row + 4] = even + odd;
      TABLE[row + 1] = evenSlope - oddSlope;
      TABLE[row + 5] = evenSlope + oddSlope;
      TABLE[above + 1] += even - odd;
      TABLE[above + 5] += even + odd;
      const size =
        (2 * m + 1) * (Math.abs(even) + Math.abs(odd)) + Math.abs(evenSlope) + Math.abs(oddSlope);
      quiet = size * ETA_AT_ZERO[m] < CONVERGED ? quiet + 1 : 0;
      if (quiet === 0) rows = Math.max(rows, m + 2);
      return quiet < 2;
    });
  }
  const table: number[] = [];
  for (let i = 0; i < 8 * rows; i++) table.push(TABLE[i]);
  return table;
}

/** C₀ … C_{count−1} of both solutions, to evaluate them inside the step. */
export function polynomials(delta: readonly number[], count: number): number[][][] {
  return [1, 0].map((kappa) => {
    const all: number[][] = [];
    eachPolynomial(
      delta,
      kappa,
      (m, c, length) => all.push(Array.from(c.subarray(0, length))) < count,
    );
    return all;
  });
}
