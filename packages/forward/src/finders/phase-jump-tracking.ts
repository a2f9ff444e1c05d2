/**
 * Follows every jump of arg a from the boundary of a box to its zero, with a by the normalised
 * Ablowitz–Ladik scheme, and refines the end points on a scheme of fourth order.
 */
import type { Complex } from '@nft/core';
import { complex, distance } from '@nft/core/internal';
import type { Sample } from '@nft/poly/internal';
import { normalisedAblowitzLadik } from '../methods/schemes/impulses.js';
import { CHEKHOVSKOY, searchBox } from './box.js';
import {
  isEntry,
  jumpsAlong,
  middleOf,
  scanSide,
  startingPair,
  track,
  type Pair,
} from './jump-curves.js';
import type { Job, Recipe } from './recipe.js';
import { refined, totalOf, type Zero } from './refine.js';
import { schemeValues } from './scheme-values.js';

/** C_h of (14), and the smaller value that is tried if curves get lost. */
const STEP_FACTORS = [1 / 15, 1 / 100];

/** The shortest step, as a share of the box's width plus height. It bounds the cost of close jumps. */
const SHORTEST = 1e-3;

/** −(1/π) ∫ ln|a|² dξ along the bottom of the box. */
function radiationOf(bottom: readonly Sample[]): number {
  let sum = 0;
  for (let k = 1; k < bottom.length; k++) {
    // The lower of the two ends, since too much radiation would cut the box short.
    sum -= Math.max(bottom[k].log.re, bottom[k - 1].log.re) * (bottom[k].z.re - bottom[k - 1].z.re);
  }
  return (2 * sum) / Math.PI;
}

/** The least distance between jumps that follow each other round the boundary. */
function leastGap(jumps: readonly Pair[]): number {
  const points = jumps.map(middleOf);
  if (points.length < 2) return Infinity;
  return points.reduce((least, z, k) => Math.min(least, distance(z, points.at(k - 1)!)), Infinity);
}

function trackJumps(job: Job): Zero[] {
  const a = schemeValues(normalisedAblowitzLadik, job);
  const { low, high: corner } = searchBox(job);
  const width = corner.re - low.re;
  const fine = Math.min(width / 100, Math.PI / (2 * job.samples.count));
  const bottom = scanSide(a, low, complex(corner.re), fine);
  const { high } = searchBox(job, radiationOf(bottom));
  const size = width + high.im;

  const onAxis = jumpsAlong(bottom);
  // (13).
  const coarse = Math.max(Math.min(leastGap(onAxis) / 2, size / 100), SHORTEST * size);
  const corners = [complex(high.re), high, complex(low.re, high.im), low];
  const jumps = onAxis.concat(
    [0, 1, 2].flatMap((k) => jumpsAlong(scanSide(a, corners[k], corners[k + 1], coarse))),
  );
  const entries = jumps.filter(isEntry);
  const winding = 2 * entries.length - jumps.length;
  const gap = Math.max(
    Math.min(leastGap(jumps), width, high.im),
    15 * SHORTEST * Math.min(width, high.im),
  );

  let zeros: Zero[] = [];
  for (const factor of STEP_FACTORS) {
    if (totalOf(zeros) >= winding) break;
    const ends: Complex[] = [];
    entries.forEach((entry, k) => {
      job.report(k / entries.length);
      const end = track(a, startingPair(a.at, entry, factor * gap), { low, high });
      if (end) ends.push(end);
    });
    const found = refined(job, ends);
    if (totalOf(found) > totalOf(zeros)) zeros = found;
  }
  return zeros;
}

export const phaseJumpTracking: Recipe = {
  name: 'phase-jump-tracking',
  order: 4,
  source: `${CHEKHOVSKOY}, Algorithms 1 and 2`,
  settings: [],
  run: trackJumps,
};
