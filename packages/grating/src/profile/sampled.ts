import { complexArray, type ComplexArray } from '@nft/core';
import { setAt } from '@nft/core/internal';
import { modesOf, type Waveguide } from '../waveguide.js';
import { couplingAlong } from './formula.js';
import type { GratingProfile } from './profile.js';
import { cellOf, couplingOf } from './samples.js';

/** Enough to follow the phase of a strong chirp. */
const CELLS = 2 ** 15;

/** The coupling of a profile that has been analysed, at the midpoints of equal cells. */
export function sampledProfile(
  profile: GratingProfile,
  waveguide: Waveguide,
): { z: Float64Array; coupling: ComplexArray } {
  const modes = modesOf(waveguide);
  if ('z' in profile) {
    const z = Float64Array.from(profile.z);
    return { z, coupling: couplingOf(profile, z.length, cellOf(z), modes) };
  }
  const { at } = couplingAlong(profile, modes);
  const z = new Float64Array(CELLS).map((_, n) => ((n + 0.5) * profile.length) / CELLS);
  const coupling = complexArray(CELLS);
  z.forEach((place, n) => setAt(coupling, n, at(place)));
  return { z, coupling };
}
