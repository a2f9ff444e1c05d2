/** Eigenvalues by the Rayleigh–Ritz method, with dense matrices. */
import { gaussLegendre } from '@nft/core/internal';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** Functions beyond the last one wanted. Their coefficients fall faster than any geometric series. */
const SPARE_WAVES = 36;
const OSCILLATOR_STATES = 70;

export interface WaveBasis {
  /** sin kx or cos kx, on [0, π]. */
  wave: 'sin' | 'cos';
  /** The least k: 0, ½ or 1. The others follow in steps of 1. */
  first: number;
  /** The operator is (−d²/dx²)^power + q. */
  power?: 1 | 2;
}

/** The lowest eigenvalues for q = Σ aₘ cos mx, m ≥ 1. */
export function cosineSeriesValues(
  amplitudes: readonly number[],
  { wave, first, power = 1 }: WaveBasis,
  count: number,
): number[] {
  const k = Array.from({ length: count + SPARE_WAVES }, (_, n) => first + n);
  const half = (m: number): number => (amplitudes[Math.abs(m) - 1] ?? 0) / 2;
  const norm = (j: number): number => (j === 0 ? Math.SQRT1_2 : 1);
  const sign = wave === 'sin' ? -1 : 1;
  const element = (i: number, j: number): number =>
    (i === j ? i ** (2 * power) : 0) + norm(i) * norm(j) * (half(i - j) + sign * half(i + j));
  return lowest(new Matrix(k.map((i) => k.map((j) => element(i, j)))), count);
}

/**
 * The lowest eigenvalues on the whole line for q = Σ cₘ xᵐ, m ≥ 1, in the eigenfunctions of ω²x².
 * That ω suits the first five of quartics whose coefficients are near 1.
 */
export function polynomialValues(coefficients: readonly number[], count: number): number[] {
  const omega = 4;
  // The rows to spare keep the powers of x exact in those that are used.
  const size = OSCILLATOR_STATES + coefficients.length + 2;
  const x = Matrix.zeros(size, size);
  for (let n = 1; n < size; n++) {
    x.set(n - 1, n, Math.sqrt(n / (2 * omega))).set(n, n - 1, Math.sqrt(n / (2 * omega)));
  }
  const operator = Matrix.diag(Array.from({ length: size }, (_, n) => omega * (2 * n + 1)));
  let power = x;
  for (const [m, c] of coefficients.entries()) {
    operator.add(Matrix.mul(power, m === 1 ? c - omega ** 2 : c));
    power = power.mmul(x);
  }
  return lowest(operator.subMatrix(0, OSCILLATOR_STATES - 1, 0, OSCILLATOR_STATES - 1), count);
}

/** The lowest eigenvalues for any smooth q between Dirichlet ends, in a basis of so many sines. */
export function sineBasisValues(
  q: (x: number) => number,
  [from, to]: readonly [number, number],
  size: number,
  count: number,
): number[] {
  // The integrals are means over θ in [0, π], with a panel for every two waves of the highest product.
  const rule = gaussLegendre(16);
  const panels = Math.ceil(size / 2);
  const points = Array.from({ length: panels }).flatMap((_, panel) =>
    rule.nodes.map((node, j) => {
      const share = (panel + (1 + node) / 2) / panels;
      const weight = rule.weights[j] / (2 * panels);
      return { theta: Math.PI * share, weight, q: q(from + (to - from) * share) };
    }),
  );
  const moments = Array.from({ length: 2 * size + 1 }, (_, m) =>
    points.reduce((sum, { theta, weight, q }) => sum + weight * q * Math.cos(m * theta), 0),
  );
  const k = Array.from({ length: size }, (_, n) => n + 1);
  const kinetic = (j: number): number => ((j * Math.PI) / (to - from)) ** 2;
  const element = (i: number, j: number): number =>
    (i === j ? kinetic(i) : 0) + moments[Math.abs(i - j)] - moments[i + j];
  const matrix = new Matrix(k.map((i) => k.map((j) => element(i, j))));
  const { eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  const sines = points.map(({ theta }) => k.map((j) => Math.sin(j * theta)));

  // The matrix carries the rounding of the largest q, so the Rayleigh quotient is summed anew.
  return Array.from({ length: count }, (_, n) => {
    const c = eigenvectorMatrix.getColumn(n);
    let [potential, mass] = [0, 0];
    for (const [point, { weight, q }] of points.entries()) {
      const y = c.reduce((sum, amplitude, j) => sum + amplitude * sines[point][j], 0);
      potential += weight * q * y * y;
      mass += weight * y * y;
    }
    const bending = c.reduce((sum, amplitude, j) => sum + (amplitude ** 2 * kinetic(j + 1)) / 2, 0);
    return (bending + potential) / mass;
  });
}

/** Rayleigh quotients, since the eigenvalues themselves carry the rounding of the largest one. */
function lowest(matrix: Matrix, count: number): number[] {
  const { eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return Array.from({ length: count }, (_, n) => {
    const vector = eigenvectorMatrix.getColumnVector(n);
    return vector.dot(matrix.mmul(vector)) / vector.dot(vector);
  });
}
