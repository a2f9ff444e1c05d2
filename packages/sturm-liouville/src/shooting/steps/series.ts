/** Short Chebyshev series on [−1, 1]. They are plain arrays, which are far cheaper to make than typed ones. */
import { chebyshevFit, chebyshevNodes } from '@nft/core/internal';

export type Series = number[];

export const POINTS = 20;

/** Falling. */
export const NODES: Float64Array = /* @__PURE__ */ chebyshevNodes(POINTS);

const FIT = /* @__PURE__ */ chebyshevFit(POINTS);
const HALF = POINTS / 2;
const FOLDED = /* @__PURE__ */ new Float64Array(POINTS);

/** From values at the nodes. The mean of the two ends is kept out of the sums, and so out of their rounding. */
export function seriesOf(values: ArrayLike<number>): Series {
  const base = values[0] + values[POINTS - 1];
  for (let j = 0; j < HALF; j++) {
    FOLDED[j] = values[j] + values[POINTS - 1 - j] - base;
    FOLDED[HALF + j] = values[j] - values[POINTS - 1 - j];
  }
  const series: Series = [];
  for (let k = 0; k < POINTS; k += 2) {
    let even = 0;
    let odd = 0;
    for (let j = 0; j < HALF; j++) {
      even += FIT[k * POINTS + j] * FOLDED[j];
      odd += FIT[(k + 1) * POINTS + j] * FOLDED[HALF + j];
    }
    series.push(even, odd);
  }
  series[0] += base / 2;
  return series;
}

export function valueAt(series: Series, t: number): number {
  let next = 0;
  let after = 0;
  for (let k = series.length - 1; k > 0; k--) {
    const own = series[k] - after + 2 * t * next;
    after = next;
    next = own;
  }
  return series[0] - after + t * next;
}

/** The largest of the last three coefficients. */
export function tailOf(series: Series): number {
  const last = POINTS - 1;
  return Math.max(Math.abs(series[last]), Math.abs(series[last - 1]), Math.abs(series[last - 2]));
}

/** The length without the trailing coefficients that are no larger than `size`. */
export function termsAbove(series: Series, size: number): number {
  let count = series.length;
  while (count > 1 && Math.abs(series[count - 1]) <= size) count--;
  return count;
}

export function chopped(series: Series, size: number): Series {
  return series.slice(0, termsAbove(series, size));
}

export function derivativeOf(series: Series): Series {
  const slopes: Series = series.map(() => 0);
  for (let k = series.length - 1; k > 0; k--)
    slopes[k - 1] = 2 * k * series[k] + (slopes[k + 1] ?? 0);
  slopes[0] /= 2;
  return slopes;
}

/** The integral from −1. */
export function integralOf(series: Series): Series {
  const sums: Series = [0];
  for (let k = 1; k <= series.length; k++) {
    sums.push(((k === 1 ? 2 : 1) * series[k - 1] - (series[k + 1] ?? 0)) / (2 * k));
  }
  sums[0] = -valueAt(sums, -1);
  return sums;
}

export function meanOf(series: Series): number {
  let mean = 0;
  for (let k = (series.length - 1) & ~1; k >= 0; k -= 2) mean += series[k] / (1 - k * k);
  return mean;
}

let monomials: number[][] | undefined;

/** The coefficients of 1, t, t², … */
export function monomialsOf(series: Series): number[] {
  if (!monomials) {
    const rows = [[1], [0, 1]];
    for (let k = 2; k < POINTS; k++) {
      rows.push([0, ...rows[k - 1]].map((own, j) => 2 * own - (rows[k - 2][j] ?? 0)));
    }
    monomials = rows;
  }
  const result = series.slice().fill(0);
  for (let k = series.length - 1; k >= 0; k--) {
    const row = monomials[k];
    for (let j = k & 1; j <= k; j += 2) result[j] += series[k] * row[j];
  }
  return result;
}
