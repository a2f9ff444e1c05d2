import type { DualSignal, LowerSpectrum, ManakovSpectrum, Signal, Spectrum } from '@nft/core';
import type { AknsSignal } from './akns/spectrum.js';
import { checkForwardOptions, equationOf, spectrumOf } from './equations.js';
import { manakovSpectrum, type ManakovOptions } from './manakov/spectrum.js';
import { checkNames, type ForwardOptions } from './options.js';

/** Two polarisations: b, the reflection, the norming constants and the residues are pairs. */
export function forward(
  signal: DualSignal,
  options?: ManakovOptions & { equation?: 'manakov' },
): ManakovSpectrum;
/** v′ = [[−iξ, q], [r, iξ]] v, which has a second pair of coefficients and eigenvalues below the axis. */
export function forward(
  signal: AknsSignal,
  options?: ForwardOptions,
): Spectrum & { lower: LowerSpectrum };
/**
 * The nonlinear Fourier transform of a signal that vanishes outside its window:
 *
 *     v′ = [[−iξ, q], [−κq*, iξ]] v,   v → (e^{−iξt}, 0) before it,   v → (a e^{−iξt}, b e^{iξt}) after it.
 *
 * Gives a, b and b/a on the real axis in O(D log² D) for D samples, and every zero of a in the upper
 * half plane with its norming constant and residue. Each result meets the tolerance, or a warning
 * says why not. The option `equation` chooses another scattering problem, such as that of KdV.
 */
export function forward(signal: Signal, options?: ForwardOptions): Spectrum;
export function forward(
  signal: Signal,
  options: ForwardOptions | (ManakovOptions & { equation?: 'manakov' }) = {},
): Spectrum | ManakovSpectrum {
  checkNames(options);
  const equation = equationOf(signal, options.equation);
  const task = checkForwardOptions(equation, options);
  if (equation !== 'manakov') return spectrumOf(signal, equation, task);
  return manakovSpectrum(signal as DualSignal, options as ManakovOptions);
}
