/** Fourier coefficients in the order 0, 1, …, −1, outside the kernels. */
import type { ComplexArray } from '@nft/core';
import { complexArray } from '@nft/core/internal';
import { modeAt } from '../kernels/kernels.js';
import { modulusAt, peakOf, type Fields } from '../fields.js';

/**
 * The modes of the same field sampled at `count` points: those beyond the new band fold back into it.
 * Mode k becomes mode k·stretch, or is dropped if that is no whole number.
 */
export function regridded(modes: Fields, count: number, stretch: number = 1): ComplexArray[] {
  const old = modes[0].re.length;
  return modes.map(({ re, im }) => {
    const moved = complexArray(count);
    // Those within both bands are copied in two runs.
    const kept = stretch === 1 ? (Math.min(old, count) - 1) >> 1 : 0;
    for (const [target, source] of [
      [moved.re, re],
      [moved.im, im],
    ]) {
      target.set(source.subarray(0, kept));
      target.set(source.subarray(old - kept), count - kept);
    }
    const place = (index: number, k: number, share: number): void => {
      const number = Math.round(k * stretch);
      if (Math.abs(number - k * stretch) > stretch / 2) return;
      const to = number - count * Math.floor(number / count);
      moved.re[to] += share * re[index];
      moved.im[to] += share * im[index];
    };
    for (let index = kept; index < old - kept; index++) {
      // The mode at the band's edge is shared by both signs.
      const isEdge = 2 * index === old;
      place(index, modeAt(index, old), isEdge ? 0.5 : 1);
      if (isEdge) place(index, index, 0.5);
    }
    return moved;
  });
}

/** Entry k is Σ|c_j| over |j| ≥ k. The last is 0. */
export function tailMasses(modes: Fields): Float64Array {
  const count = modes[0].re.length;
  const masses = new Float64Array((count >> 1) + 2);
  for (let index = 0; index < count; index++) {
    masses[Math.abs(modeAt(index, count))] += modulusAt(modes, index);
  }
  for (let k = masses.length - 2; k >= 0; k--) masses[k] += masses[k + 1];
  return masses;
}

/** The largest |k| whose mode is at least a share of the strongest. */
export function highestStrongMode(modes: Fields, share: number): number {
  const count = modes[0].re.length;
  const strong = share * peakOf(modes);
  let highest = 0;
  for (let index = 0; index < count; index++) {
    if (modulusAt(modes, index) < strong) continue;
    highest = Math.max(highest, Math.abs(modeAt(index, count)));
  }
  return highest;
}
