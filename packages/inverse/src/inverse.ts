import type { DualSignal, Signal, Warning } from '@nft/core';
import { complexArray, modulus } from '@nft/core/internal';
import { defaultSynthesis } from './default/synthesis.js';
import { warningsOf, type Verdict } from './default/verdict.js';
import { engineFor } from './engine.js';
import { extrapolatedPeeling } from './methods/extrapolated-peeling.js';
import { dualSamplesBy, samplesBy } from './methods/substitute.js';
import { checkOptions, type InverseOptions } from './options.js';
import type { AnySpectrum, PrescribedManakovSpectrum, PrescribedSpectrum } from './prescribed.js';
import { largestGap } from './radiation/table.js';
import type { Wave } from './wave.js';

/** A signal built from a spectrum. */
export interface Synthesis extends Signal {
  method: string;
  /** The worst error of a sample, divided by the largest sample. */
  errorEstimate: number;
  warnings: Warning[];
}

/** A signal in two polarisations built from a spectrum. The size of a sample is the length of (q, q2). */
export interface DualSynthesis extends Synthesis, DualSignal {}

/**
 * The inverse nonlinear Fourier transform: samples of the signal that has a given spectrum, in the
 * convention of `forward`. Radiation costs O(D log² D) for D samples, and K solitons O(K²) a sample.
 * Solitons whose constants are pairs give a signal in two polarisations. The samples meet the
 * tolerance, or a warning says why not.
 */
export function inverse(spectrum: PrescribedSpectrum, options?: InverseOptions): Synthesis;
export function inverse(
  spectrum: PrescribedManakovSpectrum,
  options?: InverseOptions,
): DualSynthesis;
export function inverse(
  spectrum: PrescribedSpectrum | PrescribedManakovSpectrum,
  options?: InverseOptions,
): Synthesis | DualSynthesis;
export function inverse(spectrum: AnySpectrum, options: InverseOptions = {}): Synthesis {
  const task = checkOptions(options);
  const { method, tolerance, backend } = task;
  const engine = engineFor(backend, task.onProgress);
  const synthesis = defaultSynthesis(spectrum, task, engine);
  const { input, grid, solution, verdict, warnings } = synthesis;
  const isDefault = method === extrapolatedPeeling;
  const named = (): Wave =>
    input.dual
      ? dualSamplesBy(method, synthesis, engine)
      : { q: samplesBy(method, synthesis, backend, engine) };
  const wave = isDefault ? solution : named();
  const judged = isDefault ? verdict : beside(verdict, gapBetween(wave, solution), method.name);
  return {
    q: wave.q,
    ...(input.dual && { q2: wave.q2 ?? complexArray(grid.count) }),
    t0: grid.t0,
    dt: grid.dt,
    method: method.name,
    errorEstimate: judged.errorEstimate,
    warnings: [...warnings, ...warningsOf(judged, tolerance)],
  };
}

function gapBetween(x: Wave, y: Wave): number {
  return modulus(largestGap(x.q, y.q), x.q2 && y.q2 ? largestGap(x.q2, y.q2) : 0);
}

/** The verdict on samples that lie within `gap` of those of the default method. */
function beside({ peak, errorEstimate, cause }: Verdict, gap: number, name: string): Verdict {
  const own = gap === 0 ? 0 : peak === 0 ? 1 : (gap / peak) * (1 + errorEstimate);
  return {
    peak,
    errorEstimate: Math.min(own + errorEstimate, Number.MAX_VALUE),
    cause:
      own > errorEstimate
        ? `The method ${name} does not adapt to it: use more samples, or the default method.`
        : cause,
  };
}
