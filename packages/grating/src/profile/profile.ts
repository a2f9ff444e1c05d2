/** A grating along its length, as a user gives it and as the solver takes it. All units are SI. */
import { NftError, type Complex, type ComplexArray, type Interpolation } from '@nft/core';
import { rounded } from '@nft/core/internal';
import type { Model } from '@nft/forward/internal';

/** A constant, a formula in `z`, or a function of z, for z from 0 to the length. */
export type AlongGrating = number | Complex | string | ((z: number) => number | Complex);

/** Needs one of `coupling` and `indexModulation`. The other fields modify it. */
export interface ProfileFormula {
  length: number;
  coupling?: AlongGrating;
  /** The amplitude of the index's ripple, times the overlap of the modes: λ_Bragg/π times the coupling. */
  indexModulation?: AlongGrating;
  /** An envelope that is 1 in the middle. The Gaussian falls to half at a sixth of the length from there. */
  apodisation?: 'gaussian' | 'raised-cosine' | 'sine';
  /** How fast the local Bragg wavelength rises along z. It is the nominal one in the middle. */
  chirp?: number;
  /** From each `z` on, the fringes are advanced by `phase` radians. */
  phaseShifts?: readonly { z: number; phase: number }[];
}

/** Needs `coupling`, or else `indexModulation`, which may come with a `phase` or else a `period`. */
export interface ProfileSamples {
  /** The midpoints of equal cells. Light enters half a cell before the first. */
  z: ArrayLike<number>;
  coupling?: ComplexArray | ArrayLike<number>;
  indexModulation?: ArrayLike<number>;
  /** The phase of the fringes, which is that of the coupling. */
  phase?: ArrayLike<number>;
  /** The local period. */
  period?: ArrayLike<number>;
  /** What lies between the samples. By default it is chosen to suit them. */
  interpolation?: Interpolation | 'auto';
}

export type GratingProfile = ProfileFormula | ProfileSamples;

/** The coupling as a function, in units in which the length is `cells`. */
export interface Grating {
  model: Model;
  cells: number;
  /** In m. */
  length: number;
  /** ∫|k| dz. */
  strength: number;
  /** ∫|δk| dz between the model and the profile that is meant, for |δ| up to `reach` per cell. */
  doubt: (reach: number) => number;
  /** What would lessen that doubt. */
  cure: string;
}

const MOST_STRENGTH = 1e5;

/** The error in ∫k dz, over the strength, that a model may add. */
export const MODEL_ACCURACY = 1e-15;

export function refuseProfile(message: string): never {
  throw new NftError('invalid-signal', message);
}

export function checkStrength(strength: number): void {
  if (strength <= MOST_STRENGTH) return;
  throw new NftError(
    'limit-exceeded',
    `The grating is too strong: its coupling times its length reaches ${rounded(strength)}, above the limit of ${MOST_STRENGTH}. Check that the coupling is in 1/m and the length in m.`,
  );
}
