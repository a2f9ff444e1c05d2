/** sech t for κ = −1 on [−32, 32], from its spectrum, to a given accuracy. */
import { timeOurs, timePeer } from '../inverse-problem.js';
import { reachableLine, speedUpLine, type Line } from '../line.js';
import { sampleCounts } from '../search.js';

/**
 * Our accuracy does not depend on the samples asked for, so fewer would be faster and tell nothing.
 * These are the least powers of two that determine sech t between the samples, to 1e-7 and 1e-12.
 */
const [SAMPLES, FINEST_SAMPLES] = [256, 512];

export function measure(): Line[] {
  const ours = timeOurs(SAMPLES, 1e-7);
  const finest = timeOurs(FINEST_SAMPLES, 1e-12);
  const peer = timePeer(sampleCounts(2 ** 15, 2 ** 19, 1), 1e-7);
  return [
    speedUpLine('inverse, to 1e-7', ours, peer, { target: 200, goal: 1000 }),
    reachableLine('inverse, to 1e-12', finest),
  ];
}
