import type { ComplexArray, Signal } from '@nft/core';
import { checkOptions, type PeriodicOptions } from './options.js';
import { periodicSpectrum } from './spectrum.js';
import type { PeriodicSpectrum } from './types.js';

/**
 * The nonlinear Fourier transform of a signal whose window is one period, after Wahls and Poor, "Fast
 * Numerical Nonlinear Fourier Transforms". With M the transfer matrix over the window of
 *
 *     v′ = [[−iλ, q], [r, iλ]] v,   r = −κq* for the nonlinear Schrödinger equation,
 *
 * and Δ = ½ tr M, it gives every root in a box of Δ² − 1 (the main spectrum) and of M₁₂ (the auxiliary
 * spectrum), with their multiplicities. Each meets the tolerance, or a warning says why not.
 */
export function periodic(
  signal: Signal & { r?: ComplexArray },
  options: PeriodicOptions = {},
): PeriodicSpectrum {
  return periodicSpectrum(signal, checkOptions(signal, options));
}
