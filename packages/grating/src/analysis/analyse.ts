import type { Backend, Method, Progress, UniformGrid } from '@nft/core';
import { checkOptionNames, checkProgress, checkTolerance, describe } from '@nft/core/internal';
import { engineFor } from '@nft/forward/internal';
import { chosenMethod, gratingAnalysisMethods } from '../methods.js';
import { gratingFromFormula } from '../profile/formula.js';
import { refuseProfile, type GratingProfile } from '../profile/profile.js';
import { gratingFromSamples } from '../profile/samples.js';
import { checkUnits, modesOf, WAVEGUIDE_OPTIONS, type Waveguide } from '../waveguide.js';
import { responseOf, type GratingResponse } from './response.js';
import { checkWavelengths, defaultWavelengths } from './wavelengths.js';

export interface AnalyseOptions extends Waveguide {
  /** In m, in any order. By default 2001 that cover the band and its first side lobes. */
  wavelengths?: UniformGrid | ArrayLike<number>;
  /** Bounds the error of the reflectance, and that of the transmittance over its own size. Default 1e-8. */
  tolerance?: number;
  /** One of `gratingAnalysisMethods`, or its name. */
  method?: string | Method;
  /** WebAssembly by default, unless it is unavailable or NFT_BACKEND says otherwise. */
  backend?: Backend;
  /** Called now and then. It may throw to end the call. */
  onProgress?: (progress: Progress) => void;
}

const NAMES = [...WAVEGUIDE_OPTIONS, 'wavelengths', 'tolerance', 'method', 'backend', 'onProgress'];

/**
 * The response of a grating of coupling k(z) to light u that enters at z = 0:
 *
 *     u′ = iδu + kv,   v′ = ±k*u − iδv,   δ = π (neff ± neff2)(1/λ − 1/λ_Bragg),
 *
 * with + for a Bragg grating and − for a coupler. This is the forward nonlinear Fourier transform of k.
 */
export function analyseGrating(profile: GratingProfile, options: AnalyseOptions): GratingResponse {
  checkOptionNames(options, NAMES);
  chosenMethod(gratingAnalysisMethods, options.method);
  const modes = modesOf(options);
  const tolerance = checkTolerance(options.tolerance ?? 1e-8);
  const asked = options.wavelengths === undefined ? null : checkWavelengths(options.wavelengths);
  if (asked) checkUnits(modes, asked);
  const engine = engineFor(options.backend, checkProgress(options.onProgress));
  if (typeof profile !== 'object' || profile === null) {
    refuseProfile(
      `A profile is { length, coupling } or { z, coupling }, not ${describe(profile)}.`,
    );
  }
  const grating =
    'z' in profile
      ? gratingFromSamples(profile, modes, engine)
      : gratingFromFormula(profile, modes);
  const wavelength = asked ?? defaultWavelengths(grating, modes, engine);
  return responseOf(grating, modes, { wavelength, tolerance }, engine);
}
