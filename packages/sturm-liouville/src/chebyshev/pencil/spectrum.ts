/** The eigenvalues of the pencil: by QZ (Algorithm 1), and then refined in double-double. */
import type { Complex } from '@nft/core';
import { generalisedEigen, linearSolver } from '@nft/core/dense';
import { abs, dd, gaussLegendre, type DoubleDouble } from '@nft/core/internal';
import { dot, times } from '../arithmetic.js';
import { valueAt, type Equation, type Source } from '../equation.js';
import { seriesAt } from '../rule.js';
import { assemble, derivatives, type Pencil } from './assembly.js';

export interface PencilPair {
  value: DoubleDouble;
  /** Normalised, and positive just right of the left end. */
  at: (x: Float64Array) => { y: Float64Array; derivative: Float64Array };
}

/** §2.7 calls a value real if its imaginary part is below this share of it. */
const REAL = 1e-6;

/** Inverse iteration keeps this share away from the eigenvalue, so that its matrix is regular. */
const OFFSET = 1e-12;
const MOST_REFINEMENTS = 24;

export class PencilSpectrum {
  /** The finite ones, by rising real part. */
  readonly values: Complex[];
  /** The size of the lowest eigenvalues that are not 0. */
  readonly scale: number;
  private readonly pencil: Pencil;
  private readonly a: number[][];
  private readonly b: number[][];

  constructor(
    private readonly equation: Equation,
    source: Source,
    size: number,
  ) {
    this.pencil = assemble(equation, source, size);
    [this.a, this.b] = [this.pencil.a, this.pencil.b].map((rows) =>
      rows.map((row) => row.map(({ hi }) => hi)),
    );
    const finite = generalisedEigen({ re: this.a }, { re: this.b })
      .values.filter(({ re }) => Number.isFinite(re))
      .sort((x, y) => abs(x) - abs(y))
      .slice(0, size + 1 - equation.order);
    this.scale = finite.slice(0, 3).reduce((_, value) => abs(value), 0) || 1;
    this.values = finite.sort((x, y) => x.re - y.re);
  }

  isReal({ re, im }: Complex): boolean {
    return Math.abs(im) <= REAL * Math.max(Math.abs(re), this.scale);
  }

  /** Entry `index` of a list of real eigenvalues. */
  pair(values: readonly Complex[], index: number): PencilPair {
    const { value, series } = this.refine(values[index].re, index);
    let shape: number[] | undefined;
    const at: PencilPair['at'] = (x) => {
      const isSecond = index > 0 && values[index].re - values[index - 1].re < this.offset(value.hi);
      shape ??= this.normalised(
        series,
        isSecond && this.refine(values[index - 1].re, index - 1).series,
      );
      const [y, derivative] = [shape, derivativeOf(shape, 2 / this.equation.length)].map((c) =>
        x.map((point) => seriesAt(c, this.reduced(point))),
      );
      return { y, derivative };
    };
    return { value, at };
  }

  private offset(value: number): number {
    return OFFSET * Math.max(Math.abs(value), this.scale);
  }

  private reduced(x: number): number {
    return (2 * (x - this.equation.problem.domain[0])) / this.equation.length - 1;
  }

  /** Residual inverse iteration: residuals in double-double, corrections by one factorisation in double. */
  private refine(guess: number, seed: number): { value: DoubleDouble; series: number[] } {
    const { a, b, pencil } = this;
    const transposed = (rows: number[][]): number[][] =>
      rows.map((_, j) => rows.map((row) => row[j]));
    const eigenvector = (mass: number[][], solve: (b: number[]) => number[]): number[] => {
      let x = times(a.length, (j) => Math.sin((seed + 1) * (j + 1) ** 2));
      for (let step = 0; step < 3; step++) {
        const next = solve(mass.map((row) => dot(row, x)));
        const peak = Math.max(...next.map(Math.abs));
        x = next.map((entry) => entry / peak);
      }
      return x;
    };
    let solve, solveLeft;
    for (let offset = this.offset(guess) / 4; !solve || !solveLeft; offset *= 2) {
      const shifted = a.map((row, i) => row.map((entry, j) => entry - (guess + offset) * b[i][j]));
      [solve, solveLeft] = [linearSolver(shifted), linearSolver(transposed(shifted))];
    }
    const left = eigenvector(transposed(b), solveLeft).map(dd.from);
    let x = eigenvector(b, solve).map(dd.from);

    let value = dd.from(guess);
    for (let step = 0, last = Infinity; step < MOST_REFINEMENTS; step++) {
      const [ax, bx] = [pencil.a, pencil.b].map((rows) => rows.map((row) => dd.dot(row, x)));
      const next = dd.div(dd.dot(left, ax), dd.dot(left, bx));
      const change = Math.abs(dd.sub(next, value).hi);
      if (step > 2 && !(change < last)) break;
      [value, last] = [next, change];
      const correction = solve(ax.map((entry, i) => dd.sub(entry, dd.mul(next, bx[i])).hi));
      x = x.map((entry, j) => dd.sub(entry, dd.from(correction[j])));
    }
    return { value, series: x.map(({ hi }, j) => hi * pencil.scales[j]) };
  }

  /** The second function of a double eigenvalue is made orthogonal to the `first`. */
  private normalised(series: number[], first: number[] | false): number[] {
    const { equation } = this;
    const { nodes, weights } = gaussLegendre(series.length + 64);
    const masses = nodes.map((r, n) => {
      const x = equation.problem.domain[0] + (equation.length * (r + 1)) / 2;
      return (weights[n] * valueAt(equation, 'w', x) * equation.length) / 2;
    });
    const product = (f: number[], g: number[]): number =>
      nodes.reduce((sum, r, n) => sum + masses[n] * seriesAt(f, r) * seriesAt(g, r), 0);
    const part = first ? product(series, first) / product(first, first) : 0;
    const own = first ? series.map((c, j) => c - part * first[j]) : series;

    const taylor = derivatives(dd.from(-1), dd.ONE, own.length, 3).map((row) => {
      const terms = own.map((c, j) => c * row[j].hi);
      const sum = terms.reduce((x, y) => x + y);
      return Math.abs(sum) > 1e-9 * Math.max(...terms.map(Math.abs)) ? sum : 0;
    });
    const factor = Math.sign(taylor.find(Boolean) ?? 1) / Math.sqrt(product(own, own));
    return own.map((c) => c * factor);
  }
}

function derivativeOf(series: readonly number[], rate: number): number[] {
  const result = new Array<number>(series.length + 1).fill(0);
  for (let k = series.length - 1; k > 0; k--)
    result[k - 1] = result[k + 1] + 2 * k * rate * series[k];
  result[0] /= 2;
  return result;
}
