/** Band matrices, and the eigenvalue nearest to a point by inverse iteration. */
import {
  abs,
  add,
  at,
  complex,
  complexArray,
  div,
  EPSILON,
  modulus,
  resized,
  setAt,
  type Complex,
  type ComplexArray,
} from '../complex.js';

/** A complex square matrix with `lower` diagonals below the main one and `upper` above it. */
export class BandMatrix {
  readonly entries: ComplexArray;
  /** Exchanging rows widens the band upwards by `lower`, so each row has room for that. */
  private readonly width: number;

  constructor(
    readonly size: number,
    readonly lower: number,
    readonly upper: number,
  ) {
    this.width = 2 * lower + upper + 1;
    this.entries = complexArray(size * this.width);
  }

  add(row: number, column: number, value: Complex): void {
    const index = this.index(row, column);
    this.entries.re[index] += value.re;
    this.entries.im[index] += value.im;
  }

  /**
   * Factorises A − shift by Gaussian elimination with row exchanges, to solve for many right sides in
   * place. A vanishing pivot is raised to the rounding of A, which is what inverse iteration needs.
   */
  solver(shift: Complex): (x: ComplexArray) => void {
    const { size, lower, upper } = this;
    const factors = resized(this.entries, this.entries.re.length);
    const { re, im } = factors;
    let largest = abs(shift);
    for (let i = 0; i < re.length; i++) largest = Math.max(largest, modulus(re[i], im[i]));
    for (let i = 0; i < size; i++) {
      re[this.index(i, i)] -= shift.re;
      im[this.index(i, i)] -= shift.im;
    }
    const smallest = EPSILON * largest || EPSILON;
    const pivots = new Int32Array(size);
    for (let k = 0; k < size; k++) {
      const [bottom, length] = [
        Math.min(size - 1, k + lower),
        Math.min(size - k, lower + upper + 1),
      ];
      let pivot = k;
      let pivotSize = 0;
      for (let i = k; i <= bottom; i++) {
        const own = modulus(re[this.index(i, k)], im[this.index(i, k)]);
        if (own <= pivotSize) continue;
        pivot = i;
        pivotSize = own;
      }
      pivots[k] = pivot;
      const top = this.index(k, k);
      if (pivot !== k) exchange(factors, top, this.index(pivot, k), length);
      if (pivotSize < smallest) setAt(factors, top, complex(smallest));
      for (let i = k + 1; i <= bottom; i++) {
        const row = this.index(i, k);
        if (re[row] === 0 && im[row] === 0) continue;
        const factor = div(at(factors, row), at(factors, top));
        setAt(factors, row, factor);
        for (let j = 1; j < length; j++) {
          re[row + j] -= factor.re * re[top + j] - factor.im * im[top + j];
          im[row + j] -= factor.re * im[top + j] + factor.im * re[top + j];
        }
      }
    }
    return (x) => this.substitute(factors, pivots, x);
  }

  private index(row: number, column: number): number {
    return row * this.width + column - row + this.lower;
  }

  private substitute(factors: ComplexArray, pivots: Int32Array, x: ComplexArray): void {
    const { size, lower, upper } = this;
    const { re, im } = factors;
    for (let k = 0; k < size; k++) {
      exchange(x, k, pivots[k], 1);
      for (let i = k + 1; i <= Math.min(size - 1, k + lower); i++) {
        const index = this.index(i, k);
        x.re[i] -= re[index] * x.re[k] - im[index] * x.im[k];
        x.im[i] -= re[index] * x.im[k] + im[index] * x.re[k];
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      const top = this.index(k, k);
      const sum = at(x, k);
      for (let j = Math.min(size - 1 - k, lower + upper); j > 0; j--) {
        sum.re -= re[top + j] * x.re[k + j] - im[top + j] * x.im[k + j];
        sum.im -= re[top + j] * x.im[k + j] + im[top + j] * x.re[k + j];
      }
      setAt(x, k, div(sum, at(factors, top)));
    }
  }
}

function exchange({ re, im }: ComplexArray, first: number, second: number, length: number): void {
  for (let j = 0; j < length; j++) {
    const heldRe = re[first + j];
    const heldIm = im[first + j];
    re[first + j] = re[second + j];
    im[first + j] = im[second + j];
    re[second + j] = heldRe;
    im[second + j] = heldIm;
  }
}

/** Solves with the first shift, which singles out the nearest eigenvalue before the shift may move. */
const FIRST_SOLVES = 8;

const MOST_SHIFTS = 30;

/** The eigenvalue nearest to `start`, as a rule, and its eigenvector of length 1. */
export function nearestEigenpair(
  matrix: BandMatrix,
  start: Complex,
): { value: Complex; vector: ComplexArray } {
  const { size } = matrix;
  // A chirp overlaps with smooth and with oscillating eigenvectors alike.
  let vector = complexArray(size);
  for (let i = 0; i < size; i++) {
    setAt(vector, i, complex(Math.cos(i * i) / Math.sqrt(size), Math.sin(i * i) / Math.sqrt(size)));
  }
  let value = start;
  let last = Infinity;
  for (let round = 0; round < MOST_SHIFTS; round++) {
    const solve = matrix.solver(value);
    let step = complex(0);
    for (let pass = round === 0 ? FIRST_SOLVES : 2; pass > 0; pass--) {
      const next = resized(vector, size);
      solve(next);
      const square = innerProduct(next, next).re;
      // With (A − σ) y = x, the Rayleigh quotient of y is σ + yᴴx / yᴴy.
      step = div(innerProduct(next, vector), complex(square));
      const length = Math.sqrt(square);
      vector = { re: next.re.map((x) => x / length), im: next.im.map((x) => x / length) };
    }
    value = add(value, step);
    const change = abs(step) / (abs(value) || 1);
    if (!(change > 1e-14) || (change < 1e-9 && change > last / 2)) break;
    last = change;
  }
  return { value, vector };
}

/** xᴴy. */
function innerProduct(x: ComplexArray, y: ComplexArray): Complex {
  let [re, im] = [0, 0];
  for (let i = 0; i < x.re.length; i++) {
    re += x.re[i] * y.re[i] + x.im[i] * y.im[i];
    im += x.re[i] * y.im[i] - x.im[i] * y.re[i];
  }
  return complex(re, im);
}
