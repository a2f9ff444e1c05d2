/** A spectrum made ready for synthesis: its resolved radiation and its solitons. */
import type { Kappa } from '@nft/core';
import type { Engine } from '../engine.js';
import type { Input } from '../input/read.js';
import { firmNoise } from '../solitons/trials.js';
import { lastAbove } from '../radiation/profile.js';
import type { Radiation } from '../radiation/radiation.js';
import { resolveRadiation } from '../radiation/resolve.js';
import { solitonExtent } from '../solitons/residues.js';
import { perturbed, sortedSolitons, type Soliton } from '../solitons/solitons.js';

export interface Content {
  kappa: Kappa;
  tolerance: number;
  /** Absent if there is none, or none that matters beside the solitons. */
  radiation: Radiation | undefined;
  solitons: Soliton[];
  /** The solitons that go with the radiation's twin, if there is radiation. */
  twinSolitons: Soliton[];
  /** An estimate of the largest |q|, and ∫|q|² dt. */
  peak: number;
  energy: number;
  /** What q lacks through the ends of the band, and through radiation that was too weak to keep. */
  tail: number;
  dropped: number;
}

/** Unless `maySmooth`, the radiation is the true reflection and not just one that peels alike. */
export function contentOf(
  input: Input,
  tolerance: number,
  maySmooth: boolean,
  engine: Engine,
): Content {
  const { source, kappa, boundStates } = input;
  const solitonPeak = 2 * boundStates.reduce((most, { lambda }) => Math.max(most, lambda.im), 0);
  const found =
    source &&
    resolveRadiation(
      { source, kappa, tolerance, solitonPeak, solitonCount: boundStates.length, maySmooth },
      engine,
    );
  const height = found?.profiles.right.peak ?? 0;
  const radiation = height > 0.03 * Math.min(tolerance, 1e-3) * solitonPeak ? found : undefined;
  const solitons = sortedSolitons(boundStates, radiation?.seed.logA);
  return {
    kappa,
    tolerance,
    radiation,
    solitons,
    twinSolitons: radiation
      ? perturbed(sortedSolitons(boundStates, radiation.twin.logA), firmNoise())
      : [],
    peak: Math.max(solitonPeak, radiation?.peak ?? 0),
    energy: solitons.reduce(
      (sum, { lambda, slope }) => sum + (slope ? 8 : 4) * lambda.im,
      radiation?.energy ?? 0,
    ),
    tail: source?.tail ?? 0,
    dropped: radiation ? 0 : 3 * height,
  };
}

/** How far back a signal of unknown start is followed, over the length of the rest. */
const UNKNOWN_START = 30;

/** The times outside which the signal is below a size, as far as the radiation is known. */
export function extentOf({ radiation, solitons }: Content, size: number): [number, number] {
  const parts: [number, number][] = [];
  if (solitons.length > 0) parts.push(solitonExtent(solitons, size, radiation?.seed.logA));
  if (radiation && radiation.profiles.right.peak > size) {
    const { right, left } = radiation.profiles;
    // Solitons raise the tails of the radiation: those of 20.3 sech t are 68 times those of its seed.
    const floor = Math.max(
      size / (1 + solitons.length) ** 2,
      radiation.threshold,
      3 * radiation.noise,
    );
    const [end, start] = [right, left].map((own) => lastAbove(own, Math.max(floor, 3 * own.quiet)));
    const unknown = radiation.seed.left.edge === Infinity ? UNKNOWN_START * (start + end) : 0;
    if (start + end > 0) parts.push([-start - unknown, end]);
    // A Darboux step also draws the radiation out into tails like its soliton's, wherever that soliton is.
    const [after, before] = [right, left].map((own) => lastAbove(own, own.peak / 100));
    for (const { lambda } of solitons) {
      const length = Math.log((4 * lambda.im) / size) / (2 * lambda.im);
      if (length > 0) parts.push([-before - length, after + length]);
    }
  }
  if (parts.length === 0) return radiation ? wholePeriod(radiation) : [-1, 1];
  return [Math.min(...parts.map(([from]) => from)), Math.max(...parts.map(([, to]) => to))];
}

function wholePeriod({ profiles: { right } }: Radiation): [number, number] {
  return [right.first * right.dt, (right.first + right.sizes.length) * right.dt];
}
