/** The shapes that @nft/grating takes and returns, as far as files need them. All units are SI. */
import type { ComplexArray, Interpolation } from '@nft/core';

export interface Waveguide {
  kind?: 'bragg' | 'coupler';
  bragg: number;
  neff: number;
  neff2?: number;
}

export interface ProfileSamples {
  z: ArrayLike<number>;
  coupling?: ComplexArray | ArrayLike<number>;
  indexModulation?: ArrayLike<number>;
  phase?: ArrayLike<number>;
  period?: ArrayLike<number>;
  interpolation?: Interpolation | 'auto';
}

export interface GratingTarget {
  wavelength: ArrayLike<number>;
  reflectance: ArrayLike<number>;
  phase?: ArrayLike<number>;
  groupDelay?: ArrayLike<number>;
}

/** JSON keeps any further fields, of this and of a design. */
export interface GratingResponse extends Waveguide {
  wavelength: Float64Array;
  reflectance: Float64Array;
  transmittanceDb: Float64Array;
  phase: Float64Array;
  groupDelay: Float64Array;
  dispersion: Float64Array;
  groupDelayError: Float64Array;
  dispersionError: Float64Array;
}

export interface GratingDesign extends Waveguide {
  length: number;
  z: Float64Array;
  coupling: ComplexArray;
  indexModulation: Float64Array;
  period: Float64Array;
  phase: Float64Array;
}
