/** Schemes whose step is a small matrix of polynomials, and the one sweep that runs them all. */
import { NftError, type Complex, type ComplexArray, type Method } from '@nft/core';
import { complex } from '@nft/core/internal';
import type { PolyKernels, StepTable } from '@nft/poly/internal';
import type { Cells, Column } from './cells.js';
import { chained, dual, exponential, logarithm, plus, scaled, type Dual } from './dual.js';

/** Coefficients by rising power. Those left out are zero. */
export type Entry = readonly (Complex | number)[];

/** The entries of a square matrix, by rows. */
export type Step = readonly Entry[];

export interface StepRule extends Method {
  order: number;
  /**
   * 'rate': the steps are polynomials in x = −iλ·dt. 'phase': they are K·diag(1, w) with w = e^{−2x},
   * an impulse K in the middle of each cell and exact free travel between.
   */
  variable: 'rate' | 'phase';
  /** Rows of a step, and coefficients of an entry. The first two rows of the state are v. */
  size: number;
  terms: number;
  /** Steps beyond one for each cell. */
  extraSteps?: number;
  /** Step n, by its entries or already packed as in a `StepTable`. */
  steps(cells: Cells): (n: number) => Step | Float64Array;
  /** The polynomial by which step n is divided, as a matrix of one entry. */
  divisors?(cells: Cells): (n: number) => Step;
  /** For 'rate', the c of a map x = c(1 − w)/(1 + w) that keeps the product even in size on |w| = 1. */
  moebius?: number;
}

export interface Tables {
  rule: StepRule;
  cells: Cells;
  steps: StepTable;
  divisors?: StepTable;
}

/** Doubles in one table: 1 GiB. */
const MOST_ENTRIES = 2 ** 27;

export function tabulate(rule: StepRule, cells: Cells): Tables {
  const count = cells.count + (rule.extraSteps ?? 0);
  const most = Math.floor(MOST_ENTRIES / (2 * rule.terms * rule.size ** 2));
  if (count > most) {
    throw new NftError(
      'limit-exceeded',
      `The scheme ${rule.name} holds at most ${most} steps, not ${count}. Use fewer samples, or the default method.`,
    );
  }
  const steps = packed(rule.steps(cells), count, rule.size, rule.terms);
  if (!isAllFinite(steps.data)) {
    throw new NftError(
      'limit-exceeded',
      `A step of the scheme ${rule.name} overflows, because |q|·dt is too large. Use more samples, or the default method.`,
    );
  }
  const divisors = rule.divisors && packed(rule.divisors(cells), count, 1, rule.terms);
  return { rule, cells, steps, divisors };
}

function packed(
  stepAt: ReturnType<StepRule['steps']>,
  count: number,
  order: number,
  terms: number,
): StepTable {
  const length = 2 * terms * order * order;
  const data = new Float64Array(length * count);
  for (let n = 0; n < count; n++) {
    const step = stepAt(n);
    if (step instanceof Float64Array) {
      data.set(step, length * n);
      continue;
    }
    for (let cell = 0; cell < step.length; cell++) {
      for (let k = 0; k < step[cell].length; k++) {
        const c = step[cell][k];
        const to = length * n + 2 * (terms * cell + k);
        data[to] = typeof c === 'number' ? c : c.re;
        data[to + 1] = typeof c === 'number' ? 0 : c.im;
      }
    }
  }
  return { order, terms, data };
}

function isAllFinite(data: Float64Array): boolean {
  for (let k = 0; k < data.length; k++) if (!Number.isFinite(data[k])) return false;
  return true;
}

/** One column of the transfer matrix at each x, with its derivative: Yousefi and Kschischang, (18). */
export function sweepTables(
  { rule, cells, steps, divisors }: Tables,
  column: 0 | 1,
  rates: readonly Dual[],
  kernels: PolyKernels,
): Column[] {
  const points = rule.variable === 'rate' ? rates : rates.map((x) => exponential(scaled(x, -2)));
  const planes: ComplexArray = {
    re: Float64Array.from(points, (point) => point.re),
    im: Float64Array.from(points, (point) => point.im),
  };
  const reader = (table: StepTable, start: number): ((k: number, row: number) => [Dual, Dual]) => {
    const output = kernels.sweepSteps(table, start, planes);
    const length = 4 * table.order + 1;
    return (k, row) => {
      const [re, im, dRe, dIm] = output.subarray(length * k + 4 * row);
      const log = dual(complex(Math.LN2 * output[length * (k + 1) - 1]));
      return [chained(points[k], complex(re, im), complex(dRe, dIm)), log];
    };
  };
  const above = reader(steps, column);
  const below = divisors && reader(divisors, 0);
  return rates.map((x, k) => {
    const divisor = below?.(k, 0);
    const [top, bottom] = [0, 1].map((row) => {
      const [value, size] = above(k, row);
      const log = divisor ? plus(plus(size, divisor[1], -1), logarithm(divisor[0]), -1) : size;
      const travel = rule.variable === 'phase' ? freeTravel(cells.count, row, column) : 0;
      return { value, log: plus(log, x, travel) };
    });
    return [top, bottom];
  });
}

/** An entry of the transfer matrix is that of the product of 'phase' steps, times e^{x·this}. */
export function freeTravel(count: number, row: number, column: number): number {
  return count + column - row;
}
