import type { Signal, Spectrum } from '@nft/core';
import { checkSignal } from '@nft/core/internal';
import { checkOptions, type ForwardOptions } from './options.js';
import { nonlinearSpectrum } from './spectrum.js';

/**
 * The nonlinear Fourier transform of a signal that vanishes outside its window:
 *
 *     v′ = [[−iξ, q], [−κq*, iξ]] v,   v → (e^{−iξt}, 0) before it,   v → (a e^{−iξt}, b e^{iξt}) after it.
 *
 * Gives a, b and b/a on the real axis in O(D log² D) for D samples, and every zero of a in the upper
 * half plane with its norming constant and residue. Each result meets the tolerance, or a warning
 * says why not.
 */
export function forward(signal: Signal, options: ForwardOptions = {}): Spectrum {
  const task = checkOptions(options);
  return nonlinearSpectrum(checkSignal(signal), task);
}
