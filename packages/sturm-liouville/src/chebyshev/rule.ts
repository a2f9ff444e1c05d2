/** Interpolation and integration at the zeros of a Chebyshev polynomial, in double-double. */
import { dd, type DoubleDouble } from '@nft/core/internal';
import { extendedFormula } from '@nft/expression/internal';
import { over, times } from './arithmetic.js';

export interface Rule<T> {
  /** Falling, in (−1, 1). */
  nodes: T[];
  /** Row k takes values at the nodes to the coefficient of T_k. */
  fit: T[][];
  /** Row i takes them to the integral from −1 to node i. One more row goes to 1. */
  integral: T[][];
}

const rules = new Map<number, Rule<DoubleDouble>>();
const plainRules = new Map<number, Rule<number>>();

/** k ↦ cos(kπ/denominator), for whole k ≥ 0. */
export function cosines(denominator: number): (k: number) => DoubleDouble {
  const cosine = extendedFormula(`sin(pi*(${denominator}-2*x)/${2 * denominator})`);
  const table = times(Math.floor(denominator / 2) + 1, (k) => cosine(dd.from(k)));
  return (k) => {
    const turn = k % (2 * denominator);
    const n = Math.min(turn, 2 * denominator - turn);
    return 2 * n <= denominator ? table[n] : dd.negate(table[denominator - n]);
  };
}

export function interpolation(count: number): Omit<Rule<DoubleDouble>, 'integral'> {
  const cos = cosines(2 * count);
  const fit = times(count, (k) => {
    const factor = over(dd.from(k === 0 ? 1 : 2), count);
    return times(count, (j) => dd.mul(factor, cos(k * (2 * j + 1))));
  });
  return { nodes: times(count, (j) => cos(2 * j + 1)), fit };
}

export function rule(count: number): Rule<DoubleDouble> {
  const known = rules.get(count);
  if (known) return known;
  const { nodes, fit } = interpolation(count);
  const cos = cosines(2 * count);
  const columns = times(count, (j) => fit.map((row) => row[j]));
  const integral = times(count + 1, (i) => {
    // 2∫T_k = T_{k+1}/(k+1) − T_{k−1}/(k−1), where `rise` is such a term less its value at −1.
    const angle = i < count ? 2 * i + 1 : 0;
    const rise = (k: number): DoubleDouble =>
      k === 0 ? dd.ZERO : over(dd.sub(cos(k * angle), dd.from((-1) ** k)), 2 * k);
    const areas = times(count, (k) =>
      k === 0 ? dd.scale(rise(1), 2) : dd.sub(rise(k + 1), rise(k - 1)),
    );
    return columns.map((column) => dd.dot(areas, column));
  });
  rules.set(count, { nodes, fit, integral });
  return rule(count);
}

/** The same, rounded to doubles. */
export function plainRule(count: number): Rule<number> {
  const known = plainRules.get(count);
  if (known) return known;
  const { nodes, fit, integral } = rule(count);
  const round = (row: DoubleDouble[]): number[] => row.map(({ hi }) => hi);
  plainRules.set(count, {
    nodes: round(nodes),
    fit: fit.map(round),
    integral: integral.map(round),
  });
  return plainRule(count);
}

/** Σ c_k T_k(t), by Clenshaw's recurrence. */
export function seriesAt(c: readonly number[], t: number): number {
  let next = 0;
  let last = 0;
  for (let k = c.length - 1; k > 0; k--) {
    const value = c[k] + 2 * t * next - last;
    last = next;
    next = value;
  }
  return c[0] + t * next - last;
}

export function wideSeriesAt(c: readonly DoubleDouble[], t: DoubleDouble): DoubleDouble {
  const twice = dd.scale(t, 2);
  let next = dd.ZERO;
  let last = dd.ZERO;
  for (let k = c.length - 1; k > 0; k--) {
    const value = dd.add(dd.sub(c[k], last), dd.mul(twice, next));
    last = next;
    next = value;
  }
  return dd.add(dd.sub(c[0], last), dd.mul(t, next));
}
