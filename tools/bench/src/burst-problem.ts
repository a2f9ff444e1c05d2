import { randomBurst, runningProduct } from '@nft/conformance/internal';
import type { Signal, UniformGrid } from '@nft/core';
import { at } from '@nft/core/internal';
import { gridPoint, type ExactPoint } from './accuracy.js';

export const BURST_ACCURACY = 1e-6;

export interface BurstProblem {
  signal: Signal;
  xi: UniformGrid;
}

/** Seeded, tapered noise, 4× oversampled, with as many ξ in its band as it has samples. */
export function burstProblem(samples: number): BurstProblem {
  const signal = randomBurst({ samples, seed: 1, rms: 0.05, oversampling: 4 });
  return { signal, xi: { from: -signal.band, to: signal.band, count: samples } };
}

/** a and b by the running product, which is too slow for all ξ: at `count`, with both band edges. */
export function spotChecks({ signal, xi }: BurstProblem, count: number): ExactPoint[] {
  const spacing = (xi.count - 1) / (count - 1);
  const indices = Array.from({ length: count }, (_, k) => Math.round(k * spacing));
  const points = indices.map((index) => gridPoint(xi, index));
  const { a, b } = runningProduct(signal, points, { kappa: 1 });
  return indices.map((index, k) => ({ index, a: at(a, k), b: at(b, k) }));
}
