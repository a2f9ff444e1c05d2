import type { ComplexArray } from '@nft/core';
import { complexArray } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import type { Precision } from '../kernels/kernels.js';
import { Darboux, stepSeconds } from './darboux.js';
import { crowding } from './residues.js';
import type { Route, Run } from './route.js';
import { Rows, UNITS } from './rows.js';
import type { Soliton } from './solitons.js';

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
): ComplexArray {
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
}
