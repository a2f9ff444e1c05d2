/**
 * The transfer matrix as S(w)/d(w), with the real axis on the unit circle of w: Wahls and Poor, "Fast
 * Numerical Nonlinear Fourier Transforms", (39), (40) and (50). The product tree takes O(D log² D).
 */
import type { Backend, Complex, ComplexArray } from '@nft/core';
import { add, at, complex, div, log, mul, sub } from '@nft/core/internal';
import { evaluateOnCircle } from '@nft/poly';
import { polyKernels, unpackEntries, type StepTable } from '@nft/poly/internal';
import { freeRate, type Row } from './cells.js';
import { chained, dual, logarithm, ONE, plus, scaled, ZERO, type Dual } from './dual.js';
import { freeTravel, type StepRule, type Tables } from './step-table.js';

/** Polynomials in w, by rising power, that are to be multiplied by 2^`exponent`. */
export interface Product {
  entries: ComplexArray[];
  exponent: number;
}

export interface Expansion {
  tables: Tables;
  /** The four entries of S, by rows. */
  matrix: Product;
  /** d, if the steps have divisors. Else d is 1 for 'phase', and ((1 + w)/2)^degree for 'rate'. */
  divisor?: Product;
  lambdaOf: (w: Complex) => Complex;
  backend?: Backend;
}

export function hasPolynomialForm(rule: StepRule): boolean {
  return rule.variable === 'phase' || rule.moebius !== undefined;
}

export function expand(tables: Tables, backend?: Backend): Expansion {
  const { rule, cells, steps, divisors } = tables;
  const c = rule.moebius;
  const lambdaOf = (w: Complex): Complex =>
    c === undefined
      ? mul(log(w), complex(0, -0.5 / cells.dt))
      : mul(div(sub(complex(1), w), add(complex(1), w)), complex(0, c / cells.dt));
  const matrix = multiplied(steps, c, backend);
  const divisor = divisors && multiplied(divisors, c, backend);
  return { tables, matrix, divisor, lambdaOf, backend };
}

/** Row j holds the coefficients in w of x^j ((1 + w)/2)^degree, or of w^j if there is no map. */
function substitution(terms: number, c: number | undefined): number[][] {
  return Array.from({ length: terms }, (_, j) => {
    let row = [1];
    for (let k = 0; k < terms - 1; k++) {
      const mapped = c !== undefined && (k < j ? [c / 2, -c / 2] : [0.5, 0.5]);
      const [low, high] = mapped || (k < j ? [0, 1] : [1, 0]);
      row = [...row, 0].map((value, i, all) => low * value + high * (all[i - 1] ?? 0));
    }
    return row;
  });
}

function multiplied(table: StepTable, c: number | undefined, backend?: Backend): Product {
  const { terms, data } = table;
  const order = table.order === 1 ? 1 : 2;
  const length = 2 * terms * order * order;
  const count = data.length / length;
  const powers = substitution(terms, c);
  const factors = new Float64Array(data.length);
  for (let n = 0; n < count; n++) {
    for (let entry = 0; entry < length; entry += 2 * terms) {
      // The tree puts its first factor leftmost, so the last step goes first.
      const [from, to] = [length * n + entry, length * (count - 1 - n) + entry];
      for (let j = 0; j < terms; j++) {
        for (let k = 0; k < terms; k++) {
          factors[to + k] += powers[j][k] * data[from + 2 * j];
          factors[to + terms + k] += powers[j][k] * data[from + 2 * j + 1];
        }
      }
    }
  }
  const starts = new Float64Array(count + 1).map((_, n) => terms * n);
  const product = polyKernels(backend).multiplyMatrices({ order, data: factors, starts });
  return { entries: unpackEntries(product.data, order * order), exponent: product.exponent };
}

/**
 * Entries of the transfer matrix, numbered by rows, at real ξ by the non-uniform FFT. The derivatives
 * double the cost, and mean nothing unless `slopes` asks for them.
 */
export function entriesOnAxis(
  { tables: { rule, cells }, matrix, divisor, backend }: Expansion,
  wanted: readonly number[],
  xi: Float64Array,
  slopes: boolean,
): (k: number) => Row[] {
  const c = rule.moebius;
  const angles = xi.map((x) => 2 * (c ? Math.atan((x * cells.dt) / c) : x * cells.dt));
  const evaluated = ({ re, im }: ComplexArray): ((k: number) => Dual) => {
    const values = evaluateOnCircle({ re, im }, angles, { backend });
    if (!slopes) return (k) => dual(at(values, k));
    const weighted = { re: im.map((x, j) => -j * x), im: re.map((x, j) => j * x) };
    const turning = evaluateOnCircle(weighted, angles, { backend });
    return (k) => {
      const speed = c ? (2 * cells.dt * c) / (c * c + (xi[k] * cells.dt) ** 2) : 2 * cells.dt;
      return chained(dual(ZERO, complex(speed)), at(values, k), at(turning, k));
    };
  };
  const above = wanted.map((cell) => evaluated(matrix.entries[cell]));
  const below = divisor && evaluated(divisor.entries[0]);
  const size = dual(complex(Math.LN2 * (matrix.exponent - (divisor?.exponent ?? 0))));
  const degree = (rule.terms - 1) * cells.count;
  return (k) => {
    const x = freeRate(complex(xi[k]), cells.dt);
    let shared = size;
    if (below) shared = plus(size, logarithm(below(k)), -1);
    // (1 + w)/2 = 1/(1 + x/c). Its power spans too many decades to be summed from coefficients.
    else if (c) shared = plus(size, logarithm(plus(ONE, scaled(x, 1 / c))), degree);
    return wanted.map((cell, i) => {
      const travel = c ? 0 : freeTravel(cells.count, cell >> 1, cell & 1);
      return { value: above[i](k), log: plus(shared, x, travel) };
    });
  };
}
