/** Decides what lies between the samples, and says how sure that is. */
import type { Interpolation } from '@nft/core';
import type { PolyKernels } from '@nft/poly/internal';
import type { Coupled } from '../general/coupled.js';
import { bandlimitedModel } from './bandlimited.js';
import { aliasing, linearSpectrum, type LinearSpectrum } from './linear-spectrum.js';
import type { Model } from './model.js';
import { polynomialModel } from './polynomial.js';
import type { Samples } from './samples.js';
import { staircaseDoubt, stepModel } from './steps.js';

export const INTERPOLATIONS = ['auto', 'bandlimited', 'polynomial', 'step'] as const;

/** The samples, read as a function of time. */
export interface Reading {
  samples: Samples;
  linear: LinearSpectrum;
  model: Model;
  /** The error of a and b, for |ξ| ≤ reach, from not knowing what lies between the samples. */
  doubt: (reach: number) => number;
  /** Present if the signal scatters by another system. `model` then gives only sizes and times. */
  coupled?: Coupled;
}

export interface ReadingOptions {
  interpolation: Interpolation | 'auto';
  /** The error allowed in ∫|q|. */
  target: number;
  /** A doubt below this is not worth trying another interpolation for. */
  harmless: number;
  /** The largest |ξ| that will be asked for. */
  reach: number;
}

/** The bound on aliasing is the more cautious of the two, so polynomials must beat it by this factor. */
const MARGIN = 8;

export function readSamples(samples: Samples, options: ReadingOptions, poly: PolyKernels): Reading {
  const linear = linearSpectrum(samples, poly);
  return { samples, linear, ...choose(samples, linear, options, poly) };
}

/** Steps or a band limit that the caller names define the signal, and so leave no doubt. */
function choose(
  samples: Samples,
  linear: LinearSpectrum,
  { interpolation, target, harmless, reach }: ReadingOptions,
  poly: PolyKernels,
): Pick<Reading, 'model' | 'doubt'> {
  const automatic = interpolation === 'auto';
  const stepDoubt = automatic ? staircaseDoubt(samples) : interpolation === 'step' ? 0 : Infinity;
  if (stepDoubt < Infinity) return { model: stepModel(samples), doubt: () => stepDoubt };

  const doubt = (xi: number): number => (automatic ? aliasing(linear, samples.peak, xi) : 0);
  if (interpolation === 'polynomial' || doubt(reach) > harmless) {
    const fitted = polynomialModel(samples, target, automatic ? doubt(reach) / MARGIN : Infinity);
    if (fitted) return { model: fitted.model, doubt: () => fitted.doubt };
  }
  return { model: bandlimitedModel(samples, linear, target, poly), doubt };
}
