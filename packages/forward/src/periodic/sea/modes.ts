/** The unstable modes of a sea, in metres and hertz. */
import { NftError, type Complex } from '@nft/core';
import { abs, add, at, scale } from '@nft/core/internal';
import type { PeriodicSpectrum } from '../types.js';
import type { SeaEnvelope } from './envelope.js';

/** A spine that does not reach the real axis: a group of waves that holds together, and breathes. */
export interface UnstableMode {
  /** Midway between the ends of the spine. */
  lambda: Complex;
  /** 2 Im λ/scale, in metres: the height above the mean level of the group's envelope, were it alone. */
  amplitude: number;
  /** carrier − Re λ/π, in hertz. */
  frequency: number;
  /** The error of λ over max(1, |λ|). */
  errorEstimate: number;
}

/** By falling amplitude. `spectrum` is what `periodic` gave for this envelope. */
export function unstableModes(spectrum: PeriodicSpectrum, envelope: SeaEnvelope): UnstableMode[] {
  if (!envelope?.sea || !Array.isArray(spectrum?.spines) || spectrum.grid.dt !== envelope.dt) {
    throw new NftError(
      'invalid-option',
      'unstableModes takes what periodic gave for an envelope, and then that envelope from seaEnvelope.',
    );
  }
  if (spectrum.kappa !== envelope.kappa) {
    throw new NftError(
      'invalid-option',
      `This envelope has κ = ${envelope.kappa}. Pass its kappa to periodic.`,
    );
  }
  const { carrier, scale: factor } = envelope.sea;
  const errorNear = (z: Complex): number =>
    spectrum.main.find(({ lambda }) => lambda.re === z.re && lambda.im === z.im)?.errorEstimate ??
    NaN;
  const modes = spectrum.spines.flatMap((spine): UnstableMode[] => {
    const ends = [at(spine, 0), at(spine, spine.re.length - 1)];
    const errors = ends.map((end) => errorNear(end) * Math.max(1, abs(end)));
    // A spine that leaves the box has no known end.
    if (ends.some(({ im }) => im <= 0) || errors.some(Number.isNaN)) return [];
    const lambda = scale(add(ends[0], ends[1]), 0.5);
    const amplitude = (2 * lambda.im) / factor;
    const frequency = carrier - lambda.re / Math.PI;
    const errorEstimate = Math.max(...errors) / Math.max(1, abs(lambda));
    return [{ lambda, amplitude, frequency, errorEstimate }];
  });
  return modes.sort((a, b) => b.amplitude - a.amplitude);
}
