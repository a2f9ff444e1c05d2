/** The seed as a comb of kicks, by fast peeling from the right, or from both ends. */
import type { ComplexArray, Kappa, Signal } from '@nft/core';
import { complexArray, modulus } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import type { TimeGrid } from '../methods/method.js';
import type { Seed, Side } from '../radiation/seed.js';

export interface Comb extends Signal {
  /** Whether a layer was impossible. The samples beyond it are 0. */
  broken: boolean;
}

/** q at the times of a falling grid, as far as the peeling gets. */
function sweep({ kernel }: Side, times: TimeGrid, kappa: Kappa, engine: Engine): ComplexArray {
  if (times.count < 1) return complexArray(0);
  const h = -times.dt;
  const [a, b] = [complexArray(times.count), kernel(times)];
  // B/A has the coefficients h·G.
  a.re[0] = 1;
  for (let k = 0; k < times.count; k++) {
    b.re[k] *= h;
    b.im[k] *= h;
  }
  const q = engine.kernels.peelFast({ a, b }, kappa);
  for (let k = 0; k < q.re.length; k++) {
    q.re[k] *= -kappa / h;
    q.im[k] *= kappa / h;
  }
  return q;
}

/**
 * The seed on a grid. The nodes from `split` on come from the right and those before it from the left,
 * so each end of the grid from which a sweep starts must lie outside the signal.
 */
export function combOf(
  seed: Seed,
  { t0, dt, count }: TimeGrid,
  split: number,
  kappa: Kappa,
  engine: Engine,
): Comb {
  const last = t0 + (count - 1) * dt;
  const right = sweep(seed.right, { t0: last, dt: -dt, count: count - split }, kappa, engine);
  const left = sweep(seed.left, { t0: -t0, dt: -dt, count: split }, kappa, engine);
  const q = complexArray(count);
  q.re.set(right.re.reverse(), count - right.re.length);
  q.im.set(right.im.reverse(), count - right.re.length);
  q.re.set(left.re);
  for (let n = 0; n < left.im.length; n++) q.im[n] = -left.im[n];
  return { q, t0, dt, broken: left.re.length + right.re.length < count };
}

/** The time that halves ∫|q|. A sweep magnifies errors by about e^{2∫|q|}, so two should meet there. */
export function meetingTime(seed: Seed, h: number, kappa: Kappa, engine: Engine): number {
  const count = Math.ceil((seed.right.edge + seed.left.edge) / h) + 1;
  const [right, left] = [seed.right, seed.left].map((side) =>
    sweep(side, { t0: side.edge, dt: -h, count }, kappa, engine),
  );
  const sizeAt = ({ re, im }: ComplexArray, k: number): number =>
    k < re.length ? modulus(re[k], im[k]) : Infinity;
  let [taken, rightArea, leftArea] = [0, 0, 0];
  for (let steps = 0; steps < count; steps++) {
    if (rightArea <= leftArea) rightArea += sizeAt(right, taken++);
    else leftArea += sizeAt(left, steps - taken);
  }
  return seed.right.edge - (taken - 0.5) * h;
}
