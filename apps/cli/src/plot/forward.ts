import type { ManakovSpectrum, Signal, Spectrum } from '@nft/core';
import type { PhysicalFields } from '@nft/io';
import { spectrumPicture, type Picture } from '@nft/plot';
import { titleOf } from './extra.js';

/** `signal` is the normalised one. */
export function forwardPlot(
  spectrum: Spectrum | ManakovSpectrum,
  signal: Signal,
  { scales }: PhysicalFields,
  origin: string,
): Picture {
  const title = titleOf(origin, spectrum.equation);
  return spectrumPicture(spectrum, { signal, scales, title });
}
