/**
 * The doubt about a table, from the quiet part of its transform. That holds the noise of the values
 * and what has wrapped round from other periods, which are everywhere but hidden elsewhere.
 */
import { BLOCKS, ZONE, type Profile } from '../radiation/profile.js';
import { largest } from '../radiation/table.js';

/** A stretch of the period, which may run over its cut, and the largest size in it. */
export interface Floor {
  start: number;
  length: number;
  level: number;
}

/** Empirical: the most by which noise alone lifts half, or a quarter, of a period above its quietest zone. */
const PLAINS = [
  { blocks: BLOCKS / 2, rise: 30 },
  { blocks: BLOCKS / 4, rise: 10 },
];

/**
 * The quietest zone of noise is a lucky one, several times lower than the rest. So a long stretch
 * is taken if it is flat, which the tail of a signal is not.
 */
export function floorOf({ sizes, quiet }: Profile): Floor {
  const block = sizes.length / BLOCKS;
  const levels = new Float64Array(2 * BLOCKS);
  for (let k = 0; k < BLOCKS; k++) {
    levels[k] = levels[k + BLOCKS] = largest(sizes.subarray(k * block, (k + 1) * block));
  }
  for (const { blocks, rise } of PLAINS) {
    const tops = levels.slice(0, BLOCKS).map((_, k) => largest(levels.subarray(k, k + blocks)));
    const level = Math.min(...tops);
    if (level > rise * quiet) continue;
    return { start: tops.indexOf(level) * block, length: blocks * block, level };
  }
  return { start: (-ZONE / 2) * block, length: ZONE * block, level: quiet };
}

/** The profile with copies of its floor added all along. */
export function withDoubledNoise(profile: Profile, { start, length }: Floor): Profile {
  const size = profile.sizes.length;
  const [re, im] = [profile.values.re, profile.values.im].map((plane) =>
    plane.map((value, n) => value + plane[(start + (n % length)) & (size - 1)]),
  );
  return { ...profile, values: { re, im } };
}
