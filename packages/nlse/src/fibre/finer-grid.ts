/**
 * Between spans the field is handed on as samples. They lie on a grid `factor` times finer than the
 * signal's, so that what the nonlinearity has put beyond the signal's band is not folded back.
 */
import type { Backend, ComplexArray } from '@nft/core';
import { polyKernels, samplesFromSpectrum, transform } from '@nft/poly/internal';
import { divided, type Fields } from '../fields.js';

/** The trigonometric interpolant, without the frequencies beyond the share `band` of the old band. */
export function refined(
  fields: Fields,
  factor: number,
  backend?: Backend,
  band: number = 1,
): ComplexArray[] {
  if (factor === 1 && band >= 1) return divided(fields, 1);
  const kernels = polyKernels(backend);
  return fields.map((field) => {
    const count = field.re.length;
    const modes = transform(field, kernels);
    const firstCut = Math.floor((band * count) / 2) + 1;
    if (band < 1) {
      for (const plane of [modes.re, modes.im]) plane.fill(0, firstCut, count - firstCut + 1);
    }
    return samplesFromSpectrum(modes, factor * count, 0, kernels);
  });
}

/** The samples at the signal's own times. */
export function thinned(fields: Fields, factor: number): ComplexArray[] {
  const thin = (plane: Float64Array): Float64Array =>
    new Float64Array(plane.length / factor).map((_, n) => plane[n * factor]);
  return fields.map(({ re, im }) => ({ re: thin(re), im: thin(im) }));
}
