/**
 * A spectral function f on an even grid of ξ, and its transform G(t) = (1/π) ∫ f e^{2iξt} dξ. For the
 * reflection, G(t) is 2F(2t) with F the kernel of the GLM equations, and a weak signal is −κG*.
 */
import type { ComplexArray } from '@nft/core';
import { complexArray, modulus, rotateAt } from '@nft/core/internal';
import { circleEvaluator, type PolyKernels } from '@nft/poly/internal';
import type { TimeGrid } from '../methods/method.js';

export interface Interval {
  from: number;
  to: number;
}

/** Entry j of n lies at ξ = centre + (j − ⌊n/2⌋)·step. Its transform has the period π/step. */
export interface Table {
  centre: number;
  step: number;
  values: ComplexArray;
}

export type Kernel = (times: TimeGrid) => ComplexArray;

/** One point in each of `count` equal cells of a band, at the fraction `offset` of the cell. */
export function cellPoints(
  { from, to }: Interval,
  count: number,
  offset: number = 0.5,
): { centre: number; step: number; xi: Float64Array } {
  const step = (to - from) / count;
  const middle = count >> 1;
  const centre = (from + to) / 2 + (middle + offset - count / 2) * step;
  const xi = new Float64Array(count);
  for (let j = 0; j < count; j++) xi[j] = centre + (j - middle) * step;
  return { centre, step, xi };
}

export function sizesOf({ re, im }: ComplexArray): Float64Array {
  const sizes = new Float64Array(re.length);
  for (let j = 0; j < re.length; j++) sizes[j] = modulus(re[j], im[j]);
  return sizes;
}

/** The largest value, or 0 if none is above that. */
export function largest(sizes: Float64Array): number {
  let most = 0;
  for (let j = 0; j < sizes.length; j++) if (sizes[j] > most) most = sizes[j];
  return most;
}

/** The largest distance between two arrays, entry by entry. */
export function largestGap(x: ComplexArray, y: ComplexArray): number {
  let most = 0;
  for (let j = 0; j < x.re.length; j++) {
    most = Math.max(most, modulus(x.re[j] - y.re[j], x.im[j] - y.im[j]));
  }
  return most;
}

/** Rises from 0 at u = 0 to 1 at u = 1, with every derivative continuous. */
export function smoothStep(u: number): number {
  return u <= 0 ? 0 : u >= 1 ? 1 : 1 / (1 + Math.exp(1 / u - 1 / (1 - u)));
}

/** Samples that share one sine and cosine, times those of their distances. */
const RUN = 32;

/** Multiplies samples by e^{iωt}, in place. */
export function modulate(values: ComplexArray, { t0, dt }: TimeGrid, omega: number): ComplexArray {
  if (omega === 0) return values;
  const { re, im } = values;
  const steps = complexArray(RUN);
  steps.re.fill(1);
  for (let k = 1; k < RUN; k++) rotateAt(steps, k, omega * k * dt);
  for (let first = 0; first < re.length; first += RUN) {
    const cos = Math.cos(omega * (t0 + first * dt));
    const sin = Math.sin(omega * (t0 + first * dt));
    for (let k = 0, n = first; k < RUN && n < re.length; k++, n++) {
      const x = cos * steps.re[k] - sin * steps.im[k];
      const y = cos * steps.im[k] + sin * steps.re[k];
      const own = re[n];
      re[n] = own * x - im[n] * y;
      im[n] = own * y + im[n] * x;
    }
  }
  return values;
}

/** The band outside which the table stays at or below a size. */
export function bandAbove({ centre, step, values }: Table, size: number): Interval {
  const count = values.re.length;
  const isSmall = (j: number): boolean => modulus(values.re[j], values.im[j]) <= size;
  let [first, last] = [0, count - 1];
  while (first < last && isSmall(first)) first++;
  while (last > first && isSmall(last)) last--;
  const middle = count >> 1;
  return { from: centre + (first - 1 - middle) * step, to: centre + (last + 1 - middle) * step };
}

/** G in the period that begins at the time `start`, and 0 outside it. */
export function kernelOf(table: Table, start: number, poly: PolyKernels): Kernel {
  const period = Math.PI / table.step;
  let evaluate: ReturnType<typeof circleEvaluator> | undefined;
  return ({ t0, dt, count }) => {
    evaluate ??= circleEvaluator(table.values, poly);
    const ends = [(start - t0) / dt, (start + period - t0) / dt];
    const first = Math.min(count, Math.max(0, Math.ceil(Math.min(...ends))));
    const end = Math.max(first, Math.min(count, Math.ceil(Math.max(...ends))));
    const turns = new Float64Array(end - first);
    for (let n = first; n < end; n++) turns[n - first] = (t0 + n * dt) / period;
    const sums = evaluate(turns);
    modulate(sums, { t0: t0 + first * dt, dt, count: end - first }, 2 * table.centre);
    const kernel = complexArray(count);
    for (let n = first; n < end; n++) {
      kernel.re[n] = sums.re[n - first] / period;
      kernel.im[n] = sums.im[n - first] / period;
    }
    return kernel;
  };
}
