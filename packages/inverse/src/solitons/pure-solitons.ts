/** The signal of solitons without radiation, by the cheapest way that meets the tolerance. */
import type { ComplexArray } from '@nft/core';
import { complexArray, EPSILON } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import type { Precision } from '../kernels/kernels.js';
import type { TimeGrid } from '../methods/method.js';
import type { Noise } from '../noise.js';
import { Darboux, stepCount } from './darboux.js';
import { Rows } from './rows.js';
import { perturbed, type Soliton } from './solitons.js';
import {
  envelope,
  firmNoise,
  largestChange,
  largestError,
  MOST_SECONDS,
  outOfRange,
  probes,
  SAFETY,
  tooMuchWork,
} from './trials.js';

/** Both estimates are absolute. */
export interface PureSolitons {
  q: ComplexArray;
  /** The error of the computation. */
  rounding: number;
  /** How far q moves when the solitons are `perturbed` and the times move by their rounding. */
  conditioning: number;
}

/** One way to the signal at any times. */
export interface Route {
  /** With `noise`, the rounding is disturbed. */
  signal(
    solitons: readonly Soliton[],
    times: Float64Array,
    run: { noise?: Noise; report?: (fraction: number) => void },
  ): ComplexArray;
  /** An estimate of the time that `count` samples like these take. */
  seconds(solitons: readonly Soliton[], times: Float64Array, count: number): number;
}

const ROUNDING_TRIALS = [0.25, 0.75];
const CONDITION_TRIALS = [0.125, 0.375, 0.625, 0.875];
const PROBES = 24;

/**
 * Samples the focusing signal that has b = 0 and a = Π (ξ − λₖ)/(ξ − λₖ*) on the real axis.
 * `tolerance` is what rounding may cost, over the peak of the samples.
 */
export function pureSolitons(
  solitons: readonly Soliton[],
  grid: TimeGrid,
  tolerance: number,
  engine: Engine,
): PureSolitons {
  const times = timesOf(grid);
  const noise = firmNoise();
  const report = (fraction: number): void => engine.report('solitons', fraction);
  const at = (indices: number[], jitter: number = 0): Float64Array =>
    Float64Array.from(indices, (n) => times[n] + jitter * noise());

  let best: { route: Route; q: ComplexArray; sizes: Float64Array; rounding: number } | undefined;
  let least = Infinity;
  for (const route of [recursion('double', engine), recursion('double-double', engine)]) {
    const seconds = route.seconds(solitons, times, grid.count + 8 * Math.min(grid.count, 64));
    least = Math.min(least, seconds);
    if (seconds > MOST_SECONDS) continue;
    const q = route.signal(solitons, times, { report });
    const { sizes, peak } = envelope(q);
    if (peak === Infinity) continue;
    const changes = ROUNDING_TRIALS.map((phase) => {
      const tried = probes(sizes, PROBES, phase);
      return largestChange(q, tried, route.signal(solitons, at(tried), { noise }));
    });
    const rounding = 2 * SAFETY * (Math.max(...changes) + EPSILON * peak);
    if (!best || rounding < best.rounding) best = { route, q, sizes, rounding };
    if (rounding <= (tolerance * peak) / 2) break;
  }
  if (!best) throw least > MOST_SECONDS ? tooMuchWork(solitons, grid.count, least) : outOfRange();

  const { route, q, sizes, rounding } = best;
  const jitter = EPSILON * Math.max(Math.abs(times[0]), Math.abs(times[grid.count - 1]));
  const moves = CONDITION_TRIALS.map((phase) => {
    const tried = probes(sizes, PROBES, phase);
    return largestChange(q, tried, route.signal(perturbed(solitons, noise), at(tried, jitter), {}));
  });
  const most = largestError(solitons);
  const conditioning = Math.min(SAFETY * Math.max(...moves), most);
  return { q, rounding: Math.min(rounding, most), conditioning };
}

/** Counting from the centre keeps the rounding of t small where pulses usually are, and symmetric. */
function timesOf({ t0, dt, count }: TimeGrid): Float64Array {
  const middle = (count - 1) / 2;
  const sum = t0 + middle * dt;
  const centre = Math.abs(sum) <= 4 * EPSILON * Math.abs(t0) ? 0 : sum;
  const times = new Float64Array(count);
  for (let n = 0; n < count; n++) times[n] = centre + (n - middle) * dt;
  return times;
}

/** Times in a block: enough to make calls of the kernels cheap, and few enough for the cache. */
const BLOCK = 256;

/** The Darboux steps on the zero seed. */
function recursion(precision: Precision, { kernels }: Engine): Route {
  return {
    signal: (solitons, times, { noise, report }) =>
      kernels.withRows(precision, (arithmetic) => {
        const rows = new Rows(arithmetic, precision, noise);
        const darboux = new Darboux(rows, solitons, Math.min(BLOCK, times.length));
        // In a trial the axis has another length, so that the terms of q are rounded afresh.
        const length = rows.constant(1 + (noise?.() ?? 0) / 4);
        const q = complexArray(times.length);
        for (let offset = 0; offset < times.length; offset += BLOCK) {
          report?.(offset / times.length);
          const n = Math.min(BLOCK, times.length - offset);
          for (let i = 0; i < n; i++) rows.set(darboux.times, i, times[offset + i], 0);
          rows.fill(n, darboux.axis[0], length);
          rows.clear(n, darboux.axis[1]);
          rows.clear(n, darboux.q);
          for (let k = 0; k < solitons.length; k++) darboux.start(n, k);
          darboux.finish(n, q, offset);
        }
        return q;
      }),
    seconds(solitons: readonly Soliton[], _: Float64Array, count: number): number {
      const steps = stepCount(solitons);
      return ((count * steps * (steps + 12)) / 2) * (precision === 'double' ? 4e-9 : 4e-8);
    },
  };
}
