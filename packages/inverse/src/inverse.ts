import type { Signal, Warning } from '@nft/core';
import { defaultSynthesis } from './default/synthesis.js';
import { warningsOf, type Verdict } from './default/verdict.js';
import { engineFor } from './engine.js';
import { extrapolatedPeeling } from './methods/extrapolated-peeling.js';
import { samplesBy } from './methods/substitute.js';
import { checkOptions, type InverseOptions } from './options.js';
import type { PrescribedSpectrum } from './prescribed.js';
import { largestGap } from './radiation/table.js';

/** A signal built from a spectrum. */
export interface Synthesis extends Signal {
  method: string;
  /** The worst error of a sample, divided by the largest sample. */
  errorEstimate: number;
  warnings: Warning[];
}

/**
 * The inverse nonlinear Fourier transform: samples of the signal that has a given spectrum, in the
 * convention of `forward`. Radiation costs O(D log² D) for D samples, and K solitons O(K²) a sample.
 * The samples meet the tolerance, or a warning says why not.
 */
export function inverse(spectrum: PrescribedSpectrum, options: InverseOptions = {}): Synthesis {
  const task = checkOptions(options);
  const { method, tolerance, backend } = task;
  const engine = engineFor(backend, task.onProgress);
  const synthesis = defaultSynthesis(spectrum, task, engine);
  const { grid, solution, verdict, warnings } = synthesis;
  const isDefault = method === extrapolatedPeeling;
  const q = isDefault ? solution.q : samplesBy(method, synthesis, backend, engine);
  const judged = isDefault ? verdict : beside(verdict, largestGap(q, solution.q), method.name);
  return {
    q,
    t0: grid.t0,
    dt: grid.dt,
    method: method.name,
    errorEstimate: judged.errorEstimate,
    warnings: [...warnings, ...warningsOf(judged, tolerance)],
  };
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
