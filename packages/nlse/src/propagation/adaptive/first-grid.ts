/** Where a run starts: the grid, the field on it, and the error that rounding has left in it. */
import type { ComplexArray } from '@nft/core';
import { complexArray, EPSILON } from '@nft/core/internal';
import { gridSize } from '../../kernels/kernels.js';
import { isLinear, isSteep, type Model } from '../model.js';
import { highestStrongMode, tailMasses } from '../modes.js';

/** The highest mode that modulation instability may raise from nothing, generously. */
function unstableBand(model: Model): number {
  const { start, phase, terms, decay } = model;
  if (phase.cubic !== 0 || isSteep(terms) || decay < 0) return Infinity;
  if (terms.cubic * phase.quadratic > 0) return 0;
  const pump = highestStrongMode(start, 1 / 100);
  return pump + 2 * Math.sqrt(Math.abs((2 * terms.cubic) / phase.quadratic));
}

/** The least grid that holds the start to within `limit`, and the size of what it leaves out. */
export function firstGrid(model: Model, limit: number): { size: number; dropped: number } {
  const count = model.start[0].re.length;
  if (model.isPointwise || isLinear(model)) return { size: gridSize(count), dropped: 0 };
  const masses = tailMasses(model.start);
  const highest = Math.max(
    masses.findIndex((mass) => mass <= limit / 4),
    unstableBand(model),
  );
  const size = gridSize(Math.min(count, 2 * highest + 2));
  return { size, dropped: size < count ? masses[size / 2] : 0 };
}

/** White noise of the size of the rounding of the samples and their FFT, the same in every run. */
export function roundingNoise(size: number, polarisations: number, norm: number): ComplexArray[] {
  const amplitude = (32 * EPSILON * norm) / Math.sqrt(size);
  let state = 1;
  const next = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (amplitude * state) / 2 ** 31;
  };
  return Array.from({ length: polarisations }, () => {
    const { re, im } = complexArray(size);
    for (let k = 0; k < size; k++) {
      re[k] = next();
      im[k] = next();
    }
    return { re, im };
  });
}
