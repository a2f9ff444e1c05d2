/**
 * What the causal methods share. They find q(t) from the kernel at later times alone, so they go
 * leftwards, one layer a step, from where the signal ends. Layers off the grid are discarded.
 */
import { NftError, type ComplexArray, type Kappa } from '@nft/core';
import { complexArray, rounded } from '@nft/core/internal';
import type { InverseProblem, TimeGrid } from './method.js';

/** Layer k, for k < count, is sample `last` − k of the grid, which is continued at both ends. */
export interface Layers {
  grid: TimeGrid;
  last: number;
  count: number;
}

/** The first and the last sample of the continued grid whose cells meet the signal. */
export function occupiedSamples(
  { extent }: InverseProblem,
  { t0, dt }: TimeGrid,
): [number, number] {
  // An end that lies on the border of two cells, but for rounding, does not claim the outer one.
  const reach = 0.5 - 1e-6;
  return [Math.ceil((extent[0] - t0) / dt - reach), Math.floor((extent[1] - t0) / dt + reach)];
}

/** From the signal's end to its start or the grid's. None, if the grid misses the signal. */
export function causalLayers(problem: InverseProblem, grid: TimeGrid): Layers {
  const [first, last] = occupiedSamples(problem, grid);
  const count = first < grid.count && last >= 0 ? last - Math.max(0, first) + 1 : 0;
  return { grid, last, count };
}

export function timeOfLayer({ grid, last }: Layers, k: number): number {
  return grid.t0 + (last - k) * grid.dt;
}

/** Rₖ = 2h F(2tₖ), the coefficients of (b/a) e^{2iξT} in powers of w = e^{2iξh}. T is the time of layer 0. */
export function reflectionSeries(problem: InverseProblem, layers: Layers): ComplexArray {
  const { count } = layers;
  const { dt } = layers.grid;
  const { re, im } = problem.kernel({ t0: timeOfLayer(layers, count - 1), dt, count });
  const series = complexArray(count);
  for (let k = 0; k < count; k++) {
    series.re[k] = 2 * dt * re[count - 1 - k];
    series.im[k] = 2 * dt * im[count - 1 - k];
  }
  return series;
}

/** The samples, from hq = −κr*. Fewer ratios than layers mean that the method broke down. */
export function samplesFromRatios(
  method: string,
  ratios: ComplexArray,
  layers: Layers,
  kappa: Kappa,
): ComplexArray {
  const { grid, last, count } = layers;
  if (ratios.re.length < count) {
    const cause =
      kappa === -1 ? 'a layer would reflect all that meets it, or more' : 'the numbers overflow';
    throw breakdown(
      method,
      `t = ${rounded(timeOfLayer(layers, ratios.re.length), 6)}`,
      cause,
      'The reflection is too strong for it, or the step too long. Take more samples',
    );
  }
  const q = complexArray(grid.count);
  const factor = kappa / grid.dt;
  for (let k = Math.max(0, last - grid.count + 1); k < count && k <= last; k++) {
    q.re[last - k] = -factor * ratios.re[k];
    q.im[last - k] = factor * ratios.im[k];
  }
  return q;
}

export function breakdown(method: string, place: string, cause: string, cure: string): NftError {
  return new NftError(
    'breakdown',
    `The method ${method} broke down at ${place}: ${cause}. ${cure}, or use the default method.`,
  );
}

/** `most` is set so that a method takes no more than about a minute. */
export function checkLayers(method: string, count: number, most: number): void {
  if (count <= most) return;
  throw new NftError(
    'limit-exceeded',
    `The method ${method} needs ${count} steps of this size to cross the signal, above its limit of ${most}. Take fewer samples or a longer window, or use the default method.`,
  );
}
