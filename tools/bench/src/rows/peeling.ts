/** The plain second-order inverse of the same spectrum, at one size for both sides. */
import { timeOurs, timePeer } from '../inverse-problem.js';
import { speedUpLine, type Line } from '../line.js';

const SAMPLES = 65536;

/** The square of the step: what second order means. It only tells a sound run from a failed one. */
const ACCURACY = (64 / SAMPLES) ** 2;

export function measure(): Line[] {
  const ours = timeOurs(SAMPLES, ACCURACY, 'fast-peeling');
  const peer = timePeer([SAMPLES], ACCURACY);
  return [speedUpLine('peeling, 65536 samples', ours, peer, { target: 3, goal: 6 })];
}
