/** Finds the jumps and kinks of a signal that is smooth in between. */
import { EPSILON, modulus } from '@nft/core/internal';
import type { Samples } from './samples.js';

const SIXTH_DIFFERENCE = [1, -6, 15, -20, 15, -6, 1];
const WIDTH = SIXTH_DIFFERENCE.length;

/** Empirical. One border away from a jump, the contrast is 10. */
const CONTRAST = 30;

/** The cell borders across which sixth differences are far larger than on either side. */
export function findBreaks({ q, count, peak }: Samples): number[] {
  const roughness = new Float64Array(Math.max(0, count - WIDTH + 1));
  for (let n = 0; n < roughness.length; n++) {
    let re = 0;
    let im = 0;
    for (let k = 0; k < WIDTH; k++) {
      re += SIXTH_DIFFERENCE[k] * q.re[n + k];
      im += SIXTH_DIFFERENCE[k] * q.im[n + k];
    }
    roughness[n] = modulus(re, im);
  }
  const breaks: number[] = [];
  for (let border = WIDTH; border < roughness.length; border++) {
    const beside = Math.max(roughness[border - WIDTH], roughness[border], 16 * EPSILON * peak);
    let across = 0;
    for (let n = border - WIDTH + 1; n < border; n++) across = Math.max(across, roughness[n]);
    if (across > CONTRAST * beside) {
      breaks.push(border);
      border += WIDTH - 1;
    }
  }
  return breaks;
}
