/** The running product of a system's factors at given points, rescaled so that it cannot overflow. */
import type { ComplexArray } from '@nft/core';
import { complexArray } from '@nft/core/internal';

/** M at some real ξ. All but `logScale` are to be multiplied by e^{logScale}. */
export interface AxisValues {
  /** The entries by rows, and their derivatives in ξ if those were asked for. */
  matrix: ComplexArray[];
  slope?: ComplexArray[];
  /** The error of any entry from the computation. That of a slope is the duration times as large. */
  error: Float64Array;
  /** About the error that a change of q and r causes, per unit of ∫|δq|. */
  gain: Float64Array;
  logScale: Float64Array;
}

export interface Factors {
  order: number;
  unitary: boolean;
  errors: readonly number[];
  /** The entries of one factor at all the points, and their derivatives. */
  valuesOf: (factor: number) => ComplexArray[];
  slopesOf?: (factor: number) => ComplexArray[];
  /** A column to multiply, in place of the identity. */
  start?: ComplexArray[];
}

const HUGE = 2 ** 100;

/** target += left·right at every point, or left·right† with `adjoint`. `left` is square. */
function addProduct(
  target: ComplexArray[],
  left: ComplexArray[],
  right: ComplexArray[],
  order: number,
  adjoint: boolean = false,
): ComplexArray[] {
  const columns = right.length / order;
  const sign = adjoint ? -1 : 1;
  target.forEach(({ re, im }, e) => {
    const [row, column] = [Math.floor(e / columns), e % columns];
    for (let k = 0; k < order; k++) {
      const { re: xr, im: xi } = left[row * order + k];
      const { re: yr, im: yi } = right[adjoint ? column * order + k : k * columns + column];
      for (let j = 0; j < re.length; j++) {
        re[j] += xr[j] * yr[j] - sign * xi[j] * yi[j];
        im[j] += sign * xr[j] * yi[j] + xi[j] * yr[j];
      }
    }
  });
  return target;
}

/** The squared length of the longest column, at every point. */
function squaredSizes(matrix: ComplexArray[], order: number): Float64Array {
  const columns = matrix.length / order;
  const sizes = new Float64Array(matrix[0].re.length);
  for (let j = 0; j < sizes.length; j++) {
    for (let column = 0; column < columns; column++) {
      let sum = 0;
      for (let e = column; e < matrix.length; e += columns) {
        sum += matrix[e].re[j] ** 2 + matrix[e].im[j] ** 2;
      }
      if (sum > sizes[j]) sizes[j] = sum;
    }
  }
  return sizes;
}

/**
 * Beside the product V goes the Hermitian matrix P ← MPM† + share·|V|². By the Cauchy–Schwarz
 * inequality, the roots of its diagonal bound what becomes of the factors' errors, per unit of their sum.
 */
export function matrixProduct(factors: Factors, points: number): AxisValues {
  const { order, unitary, errors, valuesOf, slopesOf, start } = factors;
  const zeros = (count: number): ComplexArray[] =>
    Array.from({ length: count }, () => complexArray(points));
  const times = (left: ComplexArray[], right: ComplexArray[]): ComplexArray[] =>
    addProduct(zeros(right.length), left, right, order);
  const total = errors.reduce((sum, error) => sum + error);
  const logScale = new Float64Array(points);
  let [matrix, slope] = [valuesOf(0), slopesOf?.(0)];
  if (start) [matrix, slope] = [times(matrix, start), slope && times(slope, start)];
  let spread = start ? squaredSizes(start, order) : new Float64Array(points).fill(1);

  let covariance = errors.length > 1 && !unitary ? zeros(order * order) : [];
  const feed = (sizes: Float64Array, error: number): void => {
    for (let e = 0; e < covariance.length; e += order + 1) {
      const { re } = covariance[e];
      for (let j = 0; j < points; j++) re[j] += (error / total) * sizes[j];
    }
  };
  feed(spread, errors[0]);
  for (let factor = 1; factor < errors.length; factor++) {
    const later = valuesOf(factor);
    const sizes = squaredSizes(matrix, order);
    if (slope && slopesOf) slope = addProduct(times(later, slope), slopesOf(factor), matrix, order);
    matrix = times(later, matrix);
    if (unitary) continue;
    covariance = addProduct(zeros(order * order), times(later, covariance), later, order, true);
    feed(sizes, errors[factor]);
    for (let j = 0; j < points; j++) {
      if (sizes[j] < HUGE * HUGE) continue;
      logScale[j] += Math.log(HUGE);
      for (const { re, im } of [...matrix, ...(slope ?? []), ...covariance, ...covariance]) {
        re[j] /= HUGE;
        im[j] /= HUGE;
      }
    }
  }
  if (covariance.length > 0) {
    const diagonal = covariance.filter((_, e) => e % (order + 1) === 0);
    spread = spread.map((_, j) =>
      diagonal.reduce((most, { re }) => Math.max(most, Math.abs(re[j])), 0),
    );
  }
  const sizes = unitary ? spread : squaredSizes(matrix, order);
  const gain = spread.map((own, j) => Math.sqrt(Math.max(own, sizes[j])));
  return { matrix, slope, error: spread.map((own) => total * Math.sqrt(own)), gain, logScale };
}
