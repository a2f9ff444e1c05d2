/** The whole signal by the second-order scheme, at one refinement of the working grid. */
import { NftError, type ComplexArray, type Kappa } from '@nft/core';
import { complexArray, rounded } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import type { TimeGrid } from '../methods/method.js';
import type { Seed } from '../radiation/seed.js';
import { dress } from '../solitons/dress.js';
import type { Soliton } from '../solitons/solitons.js';
import { combOf } from './sweeps.js';

export interface LevelPlan {
  kappa: Kappa;
  /** Where samples are wanted. */
  grid: TimeGrid;
  /** Steps of the coarsest level in one step of the grid. */
  stride: number;
  /** The time at which two sweeps meet. Absent for one sweep. */
  meeting?: number;
  /** The rounding error that the solitons may add. */
  allowed: number;
}

export interface Level {
  q: ComplexArray;
  broken: boolean;
  rounding: number;
}

/** The most nodes of one level, which bounds the memory and the time that a call takes. */
export const MOST_NODES = 2 ** 23;

/**
 * The nodes of the coarsest level that must be peeled, counted from the grid's first time, and the first
 * of them that comes from the right. Peeling is causal, so a sweep may stop once it is past the grid.
 */
export function nodesOf(
  seed: Seed,
  hasSolitons: boolean,
  { grid, stride, meeting }: LevelPlan,
): { first: number; split: number; last: number } {
  const index = (t: number): number => ((t - grid.t0) * stride) / grid.dt;
  const [first, last] = [Math.floor(index(-seed.left.edge)), Math.ceil(index(seed.right.edge))];
  if (hasSolitons) return { first, split: first, last: Math.max(first, last) };
  const lastWanted = (grid.count - 1) * stride;
  if (last < 0 || first > lastWanted || first > last) return { first: 0, split: 0, last: -1 };
  // A faint kick shows before the signal too, mirrored about the strong part.
  const [left, right] = [
    Math.floor(index(-seed.left.nearEdge)),
    Math.ceil(index(seed.right.nearEdge)),
  ];
  const from = Math.max(first, Math.min(0, left, 2 * left - lastWanted));
  const to = Math.min(last, Math.max(lastWanted, right, 2 * right));
  const split = meeting === undefined ? from : Math.ceil(index(meeting));
  if (split <= Math.max(0, from)) {
    return { first: Math.max(0, from), split: Math.max(0, from), last: to };
  }
  const end = Math.min(to, lastWanted);
  return split > end
    ? { first: from, split: end + 1, last: end }
    : { first: from, split, last: to };
}

export function levelOf(
  seed: Seed,
  solitons: readonly Soliton[],
  plan: LevelPlan,
  refinement: number,
  engine: Engine,
): Level {
  const { grid, kappa } = plan;
  const { first, split, last } = nodesOf(seed, solitons.length > 0, plan);
  const q = complexArray(grid.count);
  if (last < first) return { q, broken: false, rounding: 0 };
  const stride = plan.stride * refinement;
  const dt = grid.dt / stride;
  const count = (last - first) * refinement + 1;
  if (count > MOST_NODES) {
    throw new NftError(
      'limit-exceeded',
      `The signal lasts from t = ${rounded(-seed.left.edge, 3)} to ${rounded(seed.right.edge, 3)}, and needs steps of ${rounded(dt)}: more than ${MOST_NODES} of them. Use a looser tolerance, or a smoother or narrower spectrum.`,
    );
  }
  const nodes = { t0: grid.t0 + (first * grid.dt) / plan.stride, dt, count };
  const comb = combOf(seed, nodes, Math.min(count, (split - first) * refinement), kappa, engine);
  const offset = -first * refinement;
  if (solitons.length > 0) {
    const wanted = { first: offset, stride, count: grid.count };
    return { ...dress(comb, solitons, wanted, plan.allowed, engine), broken: comb.broken };
  }
  for (let k = 0, n = offset; k < grid.count && n < count; k++, n += stride) {
    if (n < 0) continue;
    q.re[k] = comb.q.re[n];
    q.im[k] = comb.q.im[n];
  }
  return { q, broken: comb.broken, rounding: 0 };
}
