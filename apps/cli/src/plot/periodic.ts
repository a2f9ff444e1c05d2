import type { Signal } from '@nft/core';
import {
  periodic,
  type PeriodicOptions,
  type PeriodicSpectrum,
  type SeaEnvelope,
} from '@nft/forward';
import { periodicPicture, type Picture } from '@nft/plot';
import { forPicture, PLOT_TOLERANCE, titleOf } from './extra.js';

const FEWEST_POINTS = 1201;
const MOST_POINTS = 20_001;

/** Far out, Δ goes as cos(λ·period). So many points follow each radian of that. */
const POINTS_PER_RADIAN = 6;

export function periodicPlot(
  found: PeriodicSpectrum,
  signal: Signal | SeaEnvelope,
  { equation, kappa, interpolation }: PeriodicOptions,
  origin: string,
): Picture {
  const [from, to] = spanOf(found);
  const turns = (to - from) * found.grid.count * found.grid.dt;
  const count = Math.min(
    MOST_POINTS,
    Math.max(FEWEST_POINTS, Math.ceil(POINTS_PER_RADIAN * turns)),
  );
  const options = { equation, kappa, interpolation, phase: found.phase, tolerance: PLOT_TOLERANCE };
  const { monodromy } =
    forPicture('Floquet diagram', (onProgress) =>
      periodic(signal, { ...options, only: 'monodromy', lambda: { from, to, count }, onProgress }),
    ) ?? found;
  const title = titleOf(origin, found.equation);
  const sea = 'sea' in signal ? signal.sea : undefined;
  return periodicPicture({ ...found, monodromy }, { signal, sea, title });
}

/** The box, or if no roots were sought there, the reach of the user's λ. */
function spanOf({ box, only, monodromy }: PeriodicSpectrum): readonly [number, number] {
  const places = only === 'monodromy' && monodromy ? monodromy.lambda.re.toSorted() : [];
  const [from, to] = [places[0], places[places.length - 1]];
  return from < to ? [from, to] : box.re;
}
