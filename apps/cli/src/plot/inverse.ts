import type { DualSignal, Kappa, Signal } from '@nft/core';
import { forward } from '@nft/forward';
import type { PrescribedFromFile, StoredScales } from '@nft/io';
import { spectrumPicture, type Picture } from '@nft/plot';
import { forPicture, PLOT_TOLERANCE, titleOf } from './extra.js';

/**
 * The normalised signal that was found, with the eigenvalues that were asked for. The radiation may
 * have been given in many forms, and is taken from the signal.
 */
export function inversePlot(
  prescribed: PrescribedFromFile['spectrum'],
  signal: Signal & Partial<DualSignal>,
  scales: StoredScales | undefined,
  origin: string | undefined,
): Picture {
  const { boundStates = [], b, reflection, bInTime, continuous } = prescribed;
  const kappa: Kappa = prescribed.kappa ?? 1;
  const hasRadiation = (b ?? reflection ?? bInTime ?? continuous) !== undefined;
  const options = { kappa, only: 'continuous', tolerance: PLOT_TOLERANCE } as const;
  const found = hasRadiation
    ? forPicture('radiation', (onProgress) => forward(signal, { ...options, onProgress }))
    : undefined;
  const formula = Object.entries({ b, 'b/a': reflection }).find(
    ([, part]) => typeof part === 'string',
  );
  const source =
    origin === undefined ? formula && `${formula[0]} = ${formula[1] as string}` : titleOf(origin);
  return spectrumPicture(
    { kappa, boundStates, continuous: found?.continuous, only: found ? undefined : 'discrete' },
    { signal, scales, title: source && `Inverse transform of ${source}` },
  );
}
