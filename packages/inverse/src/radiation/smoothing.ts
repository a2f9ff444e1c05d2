/**
 * Inverts a b whose a has zeros on or near the real axis, as at the resonances between two strong pulses.
 *
 * ln |a| then has narrow dips, and the kernel rings for far longer than any table can hold. But
 * peeling is causal: over a signal of length W, the kernel depends on the transform of ln |a| only for
 * |t| ≤ W. So ln |a| may be replaced by a smooth function that has the same transform there. It is
 * found by adaptive quadrature against a windowed sinc, at a cost of a few hundred values a dip.
 */
import type { Kappa } from '@nft/core';
import { complexArray, EPSILON, integrate } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import type { Source } from '../input/source.js';
import type { Noise } from '../noise.js';
import { centredProfile, interpolantOf } from './profile.js';
import { OTHER_OFFSET, readAt, type Tables, type Tabulation } from './reflections.js';
import { cellPoints, type Interval } from './table.js';

interface Smoothed {
  /** It reaches a little beyond the source's band. */
  band: Interval;
  logSizeAt(xi: Float64Array): Float64Array;
  /** The lowest ln |a| that was met, and its place. */
  lowest: number;
  lowestAt: number;
}

export interface SmoothingTask {
  source: Source;
  kappa: Kappa;
  /** The length W. */
  length: number;
  /** The error allowed in ∫ ln |a| dξ, and the largest |ln |a|| to expect. */
  target: number;
  depth: number;
}

/** On a grid of period 4W, the window passes |t| ≤ W and stops |t| ≥ 2W, both to 1e-15. */
const CUTOFF = 3 / 8;
const SIGMA = 10.2;
const REACH = 82;

const CELLS_PER_PIECE = 8;
const ORDER = 16;

/** Values of b, at the most, over those that the first pieces take. */
const MOST_GROWTH = 16;

/** The number of values of b that smoothing takes at the least. */
export function smoothingWork({ from, to }: Interval, length: number): number {
  return (3 * ORDER * (to - from) * 4 * length) / Math.PI / CELLS_PER_PIECE;
}

export function smoothedTables(task: SmoothingTask, poly: PolyKernels): Tables {
  const { source, kappa, length } = task;
  const main = smoothed(task, poly);
  let other: Smoothed | undefined;
  const tabulate = (count: number, noise?: Noise): Tabulation => {
    const own = noise
      ? (other ??= smoothed({ ...task, length: 1.07 * length }, poly, noise))
      : main;
    const { centre, step, xi } = cellPoints(main.band, count, noise ? OTHER_OFFSET : 0.5);
    const [first, end] = [source.band.from, source.band.to].map((x) => xi.findIndex((y) => y > x));
    const inside = readAt(source, kappa, xi.subarray(first, end), noise).values;
    const values = complexArray(count);
    values.re.set(inside.re, first);
    values.im.set(inside.im, first);
    return { centre, step, values, quantity: 'b', logSizes: own.logSizeAt(xi) };
  };
  return { tabulate, length, dip: { contrast: Math.exp(-main.lowest), contrastAt: main.lowestAt } };
}

function smoothed(task: SmoothingTask, poly: PolyKernels, noise?: Noise): Smoothed {
  const { source, kappa, length, target, depth } = task;
  const { from, to } = source.band;
  const step = Math.PI / (4 * length);
  const count = Math.ceil((to - from) / step) + 2 * (REACH + 2);
  const start = from - (REACH + 2) * step;
  const band = { from: start, to: start + count * step };
  const { centre } = cellPoints(band, count);
  const values = complexArray(count);
  const spread = spreader(values.re);
  let [lowest, lowestAt] = [0, centre];
  const logSizes = (xi: Float64Array): Float64Array => {
    const logs = readAt(source, kappa, xi, noise).logSizes;
    logs.forEach((log, k) => {
      if (log < lowest) [lowest, lowestAt] = [log, xi[k]];
    });
    return logs;
  };
  integrate(logSizes, {
    from,
    to,
    pieces: Math.ceil((to - from) / (CELLS_PER_PIECE * step)),
    tolerance: Math.max(target, 16 * EPSILON * depth * (to - from)),
    budget: 2 ** 16 + MOST_GROWTH * smoothingWork(source.band, length),
    order: ORDER,
    onPiece(nodes: Float64Array, terms: Float64Array): void {
      for (let k = 0; k < nodes.length; k++) {
        spread((nodes[k] - centre) / step + (count >> 1), terms[k] / step);
      }
    },
  });
  const interpolant = interpolantOf(centredProfile({ centre, step, values }, poly), poly);
  return { band, logSizeAt: (xi) => interpolant(xi).re, lowest, lowestAt };
}

/** Adds a mass at the place x of a grid, as sin(2πf(j − x))/π(j − x) times a bell. */
function spreader(grid: Float64Array): (x: number, mass: number) => void {
  const omega = 2 * Math.PI * CUTOFF;
  const offsets = new Float64Array(2 * REACH + 1).map((_, i) => i - REACH);
  const bell = offsets.map((k) => Math.exp(-0.5 * (k / SIGMA) ** 2) / Math.PI);
  const sines = offsets.map((k, i) => bell[i] * Math.sin(omega * (k % 8)));
  const cosines = offsets.map((k, i) => bell[i] * Math.cos(omega * (k % 8)));
  return (x, mass) => {
    const nearest = Math.round(x);
    const d = x - nearest || 1e-100;
    const cos = Math.cos(omega * d);
    const sin = Math.sin(omega * d);
    const ratio = Math.exp(d / SIGMA ** 2);
    let up = mass * Math.exp(-0.5 * (d / SIGMA) ** 2);
    let down = up;
    grid[nearest] += (up * sin) / (Math.PI * d);
    for (let k = 1; k <= REACH; k++) {
      const odd = sines[REACH + k] * cos;
      const even = cosines[REACH + k] * sin;
      up *= ratio;
      down /= ratio;
      grid[nearest + k] += (up * (odd - even)) / (k - d);
      grid[nearest - k] += (down * (odd + even)) / (k + d);
    }
  };
}
