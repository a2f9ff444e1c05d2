/** The signal that is constant on each cell. */
import { modulus } from '@nft/core/internal';
import type { LinearSpectrum } from './linear-spectrum.js';
import type { Model } from './model.js';
import { PanelWriter } from './panel-writer.js';
import type { Samples } from './samples.js';

/** Where the run of equal samples that starts at `from` ends. */
function runEnd({ q, count }: Samples, from: number): number {
  let end = from + 1;
  while (end < count && q.re[end] === q.re[from] && q.im[end] === q.im[from]) end++;
  return end;
}

export function stepModel(samples: Samples): Model {
  const { q, count, peak, energy } = samples;
  const writer = new PanelWriter({ peak, negligible: 0, noise: 0 });
  const value = new Float64Array(2);
  for (let from = 0; from < count;) {
    value[0] = q.re[from];
    value[1] = q.im[from];
    from = runEnd(samples, from);
    writer.add(from, value, 0, 1, false);
  }
  return writer.finish('step', energy);
}

/**
 * How far, in ∫|δq|, the samples may be from a staircase. A level must last two samples to count as
 * one; a lone sample between levels may be a jump inside its cell, and two in a row are no staircase.
 */
export function staircaseDoubt(samples: Samples): number {
  const { q, count } = samples;
  let doubt = 0;
  let lone = false;
  for (let from = 0; from < count;) {
    const end = runEnd(samples, from);
    if (lone && end === from + 1) return Infinity;
    lone = end === from + 1;
    for (const side of lone ? [from - 1, end] : []) {
      doubt += modulus(q.re[from] - (q.re[side] ?? 0), q.im[from] - (q.im[side] ?? 0)) / 4;
    }
    from = end;
  }
  return doubt;
}

/**
 * The |ξ| beyond which the Fourier transform of the staircase stays below `threshold`. It repeats
 * the samples' spectrum in every band, times (sin ξ)/ξ.
 */
export function staircaseReach({ from, step, sizes }: LinearSpectrum, threshold: number): number {
  const envelope = sizes.reduce(
    (most, size, j) => Math.max(most, size * Math.abs(Math.sin(from + j * step))),
    0,
  );
  return envelope / threshold;
}
