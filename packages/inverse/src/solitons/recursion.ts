import { complexArray } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import type { Precision } from '../kernels/kernels.js';
import type { Wave } from '../wave.js';
import { Darboux } from './darboux.js';
import { DualDarboux } from './dual-darboux.js';
import { crowding } from './residues.js';
import type { Route, Run } from './route.js';
import { Rows, UNITS } from './rows.js';
import type { Soliton } from './solitons.js';
import { stepSeconds } from './steps.js';

/** Times in a block: enough to make calls of the kernels cheap, and few enough for the cache. */
const BLOCK = 256;

/** The Darboux steps on the zero seed. */
export function recursion(precision: Precision, { kernels }: Engine): Route {
  return {
    floor: 0,
    // They lie where a soliton stood before later steps moved it. The factor is empirical.
    spikes: (solitons) => 4 * (solitons[0]?.lambda.im ?? 0) * UNITS[precision] * crowding(solitons),
    signal: (solitons, times, run) =>
      kernels.withRows(precision, (arithmetic) =>
        signal(new Rows(arithmetic, precision, run.noise), solitons, times, run),
      ),
    seconds: (solitons, _, count) => kernels.slowness * stepSeconds(solitons, count, precision),
  };
}

function signal(
  rows: Rows,
  solitons: readonly Soliton[],
  times: Float64Array,
  { noise, report }: Run,
): Wave {
  const count = times.length;
  const isDual = solitons[0]?.polarisation !== undefined;
  const darboux = new (isDual ? DualDarboux : Darboux)(rows, solitons, Math.min(BLOCK, count));
  // In a trial the vectors have another length, so that the terms of q are rounded afresh.
  const length = rows.constant(1 + (noise?.() ?? 0) / 4);
  const wave = { q: complexArray(count), q2: isDual ? complexArray(count) : undefined };
  for (let offset = 0; offset < count; offset += BLOCK) {
    report?.(offset / count);
    const n = Math.min(BLOCK, count - offset);
    for (let i = 0; i < n; i++) rows.set(darboux.times, i, times[offset + i], 0);
    darboux.startFromZero(n, length);
    darboux.finish(n, wave, offset);
  }
  return wave;
}
