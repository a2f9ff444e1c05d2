/** Hands a characteristic function to the zero counter and finder. */
import type { Complex } from '@nft/core';
import { abs, complex, distance, div, log, scale, sub } from '@nft/core/internal';
import { countZeros, type AnalyticFunction, type Box, type Rectangle } from '@nft/poly/internal';
import type { Characteristic } from './characteristic.js';

/** Any direction will do that no symmetry of a signal prefers. */
const SHIFT_DIRECTION = { re: 0.6, im: 0.8 };

/** Stands in for a value of exactly 0, which has no logarithm. */
const TINY = 1e-290;

/**
 * f − ε with ln|ε| = `logShift`. The shift parts every multiple root into simple ones, which the
 * finder reaches in a few steps. After `mostSamples` values no line can be followed any more.
 */
export function shifted(
  f: Characteristic,
  logShift: number,
  mostSamples: number,
): AnalyticFunction {
  let samples = 0;
  return {
    mirrored: false,
    sample(z) {
      samples++;
      const { value, slope, logScale } = f.at(z);
      const difference = sub(value, scale(SHIFT_DIRECTION, Math.exp(logShift - logScale)));
      const safe = abs(difference) > 0 ? difference : complex(TINY);
      const { re, im } = log(safe);
      return { z, log: complex(re + logScale, im), slope: div(slope, safe) };
    },
    judgeStep({ z: from }, { z: to }) {
      if (samples > mostSamples) return 'fail';
      // Along a row of evenly spaced roots f′/f repeats, so a long step could pass whole turns unseen.
      const height = from.im * to.im > 0 ? Math.min(Math.abs(from.im), Math.abs(to.im)) : 0;
      return distance(from, to) <= 2.5 / f.length + height / 2 ? 'accept' : 'halve';
    },
  };
}

export function widened({ low, high }: Rectangle, margin: number): Rectangle {
  return {
    low: complex(low.re - margin, low.im - margin),
    high: complex(high.re + margin, high.im + margin),
  };
}

/** The distance from the border: positive inside, negative outside. */
export function depthIn({ low, high }: Rectangle, z: Complex): number {
  return Math.min(z.re - low.re, high.re - z.re, z.im - low.im, high.im - z.im);
}

/** The count in the first of these widenings of a rectangle whose border meets no root. */
export function countAround(
  f: AnalyticFunction,
  rectangle: Rectangle,
  margins: readonly number[],
): Box | undefined {
  for (const margin of margins) {
    const box = countZeros(f, widened(rectangle, margin));
    if (!('obstacle' in box) && box.count >= 0) return box;
  }
  return undefined;
}
