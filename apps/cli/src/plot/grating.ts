/** The pictures of "nft grating analyse" and "nft grating design". */
import { principalAngle } from '@nft/core/internal';
import type { GratingDesign, GratingProfile, GratingResponse, GratingTarget } from '@nft/grating';
import { sampledProfile, SPEED_OF_LIGHT } from '@nft/grating/internal';
import { gratingPicture, type Picture } from '@nft/plot';
import { forPicture, titleOf } from './extra.js';

export function analysisPlot(
  given: GratingProfile,
  response: GratingResponse,
  origin: string,
): Picture {
  const profile = forPicture('profile', () => sampledProfile(given, response));
  return gratingPicture(response, { profile, title: titleOf(origin) });
}

export function designPlot(design: GratingDesign, target: GratingTarget, origin: string): Picture {
  return gratingPicture(design.response, {
    profile: design,
    target: { reflectance: design.targetReflectance, groupDelay: targetDelay(design, target) },
    title: titleOf(origin),
  });
}

/** At the wavelengths of the design's response. A constant delay is free, and is that of the design. */
export function targetDelay(
  { response, targetPhase, fit }: GratingDesign,
  { wavelength, phase, groupDelay }: GratingTarget,
): Float64Array | undefined {
  if (targetPhase === 'minimum') return undefined;
  const { reflectance, groupDelay: found } = response;
  if (targetPhase === 'linear') {
    const total = reflectance.reduce((sum, weight) => sum + weight, 0);
    const mean = found.reduce((sum, delay, n) => sum + (delay * reflectance[n]) / total, 0);
    return found.map(() => mean);
  }
  const rows = new Map(Array.from(wavelength, (lambda, row) => [lambda, row]));
  const rowAt = (n: number): number => rows.get(response.wavelength[n]) ?? NaN;
  const offset = fit.delayOffset ?? 0;
  if (!phase) return found.map((_, n) => (groupDelay?.[rowAt(n)] ?? NaN) + offset);

  // The phase may turn many times between two rows. The design's own delay tells how often.
  const omegaAt = (n: number): number => (2 * Math.PI * SPEED_OF_LIGHT) / response.wavelength[n];
  return found.map((delay, n) => {
    const [before, after] = [Math.max(0, n - 1), Math.min(found.length - 1, n + 1)];
    const step = omegaAt(after) - omegaAt(before);
    const turn = phase[rowAt(after)] - phase[rowAt(before)];
    return delay + principalAngle(turn - (delay - offset) * step) / step;
  });
}
