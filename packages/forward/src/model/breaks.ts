/** Finds the jumps and kinks of a signal that is smooth in between. */
import type { ComplexArray } from '@nft/core';
import { EPSILON, modulus } from '@nft/core/internal';
import type { Samples } from './samples.js';

/** The samples of a sixth difference. */
const WIDTH = 7;

/** Empirical. One border away from a jump, the contrast is 10. */
const CONTRAST = 30;

/** The size of the highest difference of the samples `from` to `to` − 1. */
function difference({ re, im }: ComplexArray, from: number, to: number): number {
  let sumRe = 0;
  let sumIm = 0;
  for (let n = from, weight = 1; n < to; n++) {
    sumRe += weight * re[n];
    sumIm += weight * im[n];
    weight *= -(to - 1 - n) / (n - from + 1);
  }
  return modulus(sumRe, sumIm);
}

/** The cell borders across which sixth differences are far larger than on either side. */
export function findBreaks({ q, count, peak }: Samples): number[] {
  const roughness = new Float64Array(Math.max(0, count - WIDTH + 1));
  for (let n = 0; n < roughness.length; n++) roughness[n] = difference(q, n, n + WIDTH);
  const breaks: number[] = [];
  for (let border = 1; border < count; border++) {
    const before = border >= WIDTH ? roughness[border - WIDTH] : difference(q, 0, border);
    const after = border < roughness.length ? roughness[border] : difference(q, border, count);
    let across = 0;
    for (let n = Math.max(0, border - WIDTH + 1); n < Math.min(border, roughness.length); n++) {
      across = Math.max(across, roughness[n]);
    }
    if (across > CONTRAST * Math.max(before, after, 16 * EPSILON * peak)) {
      breaks.push(border);
      border += WIDTH - 1;
    }
  }
  return breaks;
}
