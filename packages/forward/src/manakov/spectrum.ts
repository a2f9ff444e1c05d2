import type { DualSignal, ManakovSpectrum } from '@nft/core';
import { checkDualSignal, chooseMethod } from '@nft/core/internal';
import { checkOptions, type ForwardOptions } from '../options.js';
import { defaultSpectrum } from './default.js';
import { spectrumBy } from './methods/judge.js';
import type { ManakovMethod } from './methods/method.js';
import { manakovMethods } from './methods/registry.js';

export interface ManakovOptions extends Pick<
  ForwardOptions,
  'kappa' | 'xi' | 'tolerance' | 'only' | 'interpolation' | 'backend' | 'onProgress'
> {
  /** A name in `manakovMethods`, or a method of your own. */
  method?: string | ManakovMethod;
}

/**
 * The nonlinear Fourier transform of two polarisations that vanish outside their window:
 *
 *     v′ = [[−iξ, q, q2], [−κq*, iξ, 0], [−κq2*, 0, iξ]] v.
 *
 * As for one polarisation, but b, the reflection, the norming constants and the residues are pairs.
 */
export function manakovSpectrum(signal: DualSignal, options: ManakovOptions = {}): ManakovSpectrum {
  const task = checkOptions({ ...options, method: undefined });
  const method = checkManakovMethod(options.method);
  const checked = checkDualSignal(signal);
  const spectrum = defaultSpectrum(checked, { ...task, method: method.name });
  const { kappa, tolerance, backend } = task;
  return method === manakovMethods[0]
    ? spectrum
    : spectrumBy(method, checked, spectrum, { kappa, tolerance, backend });
}

export function checkManakovMethod(method: ManakovOptions['method']): ManakovMethod {
  return chooseMethod(manakovMethods, method, 'scatter');
}
