/** What is read off a record of elevation before it is made an envelope. The thresholds are empirical. */
import type { ComplexArray } from '@nft/core';

/** The periodogram is smoothed over this share of the frequency, to each side. */
const SMOOTHING = 0.05;

/** Drift and tide have fewer cycles than this in a record, and waves more. */
export const FEWEST_WAVES = 4;

/** The most of a record that is dropped to make its ends join. */
const MOST_DROPPED = 0.05;

/**
 * The peak of the spectrum, in cycles per record. The largest value of a periodogram wanders by
 * chance, so this is the mean frequency with the fourth power of the smoothed spectrum as its weight.
 */
export function peakFrequency({ re, im }: ComplexArray): number {
  const bins = Math.ceil(re.length / 2);
  const below = new Float64Array(bins + 1);
  for (let k = FEWEST_WAVES; k < bins; k++) below[k + 1] = below[k] + re[k] ** 2 + im[k] ** 2;
  let [moment, total] = [0, 0];
  for (let k = FEWEST_WAVES; k < bins; k++) {
    const half = Math.floor(SMOOTHING * k);
    const power = below[Math.min(bins, k + half + 1)] - below[k - half];
    const weight = (power / below[bins] / (2 * half + 1)) ** 4;
    moment += k * weight;
    total += weight;
  }
  return moment / total;
}

/**
 * How many samples to keep so that the record joins on to its own start: all, if it does already,
 * or else up to where it best repeats its first wave. A taper would instead shrink the waves at both ends.
 */
export function joiningLength(elevation: Float64Array, samplesPerWave: number): number {
  const count = elevation.length;
  if (joins(elevation)) return count;
  const overlap = Math.ceil(samplesPerWave);
  const shortest = Math.min(count - 2 * overlap, Math.ceil((1 - MOST_DROPPED) * count));
  let [best, least] = [count, Infinity];
  for (let length = count - overlap; length >= shortest; length--) {
    let mismatch = 0;
    for (let j = 0; j < overlap && mismatch < least; j++) {
      mismatch += (elevation[length + j] - elevation[j]) ** 2;
    }
    if (mismatch < least) [best, least] = [length, mismatch];
  }
  return best;
}

/** Whether the fourth differences across the seam are like those elsewhere. */
function joins(elevation: Float64Array): boolean {
  const count = elevation.length;
  const square = (n: number): number =>
    [1, -4, 6, -4, 1].reduce((sum, weight, j) => sum + weight * elevation[(n + j) % count], 0) ** 2;
  let [inside, across] = [0, 0];
  for (let n = 0; n < count - 4; n++) inside += square(n) / (count - 4);
  for (let n = count - 4; n < count; n++) across += square(n) / 4;
  return across <= 4 * inside;
}
