/**
 * The sine-Gordon and sinh-Gordon equations scatter by q = −u_t/2, with r = −q and r = q. So their
 * spectrum is that of the nonlinear Schrödinger equation for the slope of the field u.
 */
import { NftError, type ComplexArray, type Interpolation, type Signal } from '@nft/core';
import { complexArray } from '@nft/core/internal';
import { inverseTransform, transform, type PolyKernels } from '@nft/poly/internal';
import { aliasing, linearSpectrum } from '../model/linear-spectrum.js';
import {
  END,
  OFFSET,
  PANEL_STRIDE,
  panelValue,
  SMOOTH,
  START,
  TERMS,
  type Model,
} from '../model/model.js';
import { polynomialModel } from '../model/polynomial.js';
import { inCellUnits } from '../model/samples.js';

export interface Slope {
  signal: Signal;
  /** The ∫|δq| that the samples of q cannot show. */
  doubt: number;
}

/** A polynomial's slope is less sure than its value, by about this factor. Empirical. */
const STEEPNESS = 4;

/**
 * `field` holds the real samples of u, which may end at another level than they start from. With
 * `rise` the field is periodic, but for that step from each period to the next.
 */
export function slopeOf(
  field: Signal,
  interpolation: Interpolation | 'auto',
  tolerance: number,
  poly: PolyKernels,
  rise?: number,
): Slope {
  if (interpolation === 'step') {
    throw new NftError(
      'invalid-option',
      'This equation scatters by the slope of the signal, and steps have none. Choose bandlimited or polynomial interpolation.',
    );
  }
  const { t0, dt } = field;
  const asSignal = (slopes: Float64Array): Signal => ({
    q: { re: slopes.map((slope) => -slope / (2 * dt)), im: new Float64Array(slopes.length) },
    t0,
    dt,
  });
  const spectral = asSignal(spectralSlopes(field.q.re, poly, rise));
  if (interpolation === 'bandlimited') return { signal: spectral, doubt: 0 };
  const samples = inCellUnits(spectral);
  const folded =
    interpolation === 'auto'
      ? aliasing(linearSpectrum(samples, poly), samples.peak, Infinity)
      : Infinity;
  if (folded <= tolerance / 100) return { signal: spectral, doubt: 0 };

  const peak = field.q.re.reduce((most, u) => Math.max(most, Math.abs(u)), 0);
  const fitted = polynomialModel({ ...samples, q: field.q, peak }, 0, folded / (8 * STEEPNESS));
  const doubt = fitted
    ? STEEPNESS * fitted.doubt + gapsOf(fitted.model, samples.count) / 2
    : Infinity;
  if (!fitted || doubt > folded) return { signal: spectral, doubt: 0 };
  return { signal: asSignal(localSlopes(fitted.model, samples.count)), doubt };
}

/** Per cell. The differences of u vanish at both ends, and are the slope's means between the samples. */
function spectralSlopes(u: Float64Array, poly: PolyKernels, rise?: number): Float64Array {
  const count = u.length;
  const differences: ComplexArray = complexArray(count);
  for (let n = 0; n + 1 < count; n++) differences.re[n] = u[n + 1] - u[n];
  if (rise !== undefined) differences.re[count - 1] = u[0] + rise - u[count - 1];
  else if (count > 1)
    differences.re[count - 1] = (differences.re[0] + differences.re[count - 2]) / 2;
  const { re, im } = transform(differences, poly);
  for (let k = 1; k < count; k++) {
    // iω/(e^{iω} − 1) = (ω/2)(cot(ω/2) − i). The cosine at the band's edge is kept, to show aliasing.
    const half = (Math.PI * (2 * k <= count ? k : k - count)) / count;
    const [x, y] = 2 * k === count ? [half, 0] : [half / Math.tan(half), -half];
    [re[k], im[k]] = [re[k] * x - im[k] * y, re[k] * y + im[k] * x];
  }
  return inverseTransform({ re, im }, poly).re;
}

/** The slope of the model at each sample, by T′_k = k U_{k−1}. */
function localSlopes({ panels, coefficients }: Model, count: number): Float64Array {
  const slopes = new Float64Array(count);
  for (let n = 0, panel = 0; n < count; n++) {
    while (panels[panel + END] <= n) panel += PANEL_STRIDE;
    const length = panels[panel + END] - panels[panel + START];
    const x = (2 * (n + 0.5 - panels[panel + START])) / length - 1;
    let [value, before] = [0, 0];
    for (let k = panels[panel + TERMS] - 1; k > 0; k--) {
      [value, before] = [
        2 * x * value - before + k * coefficients[panels[panel + OFFSET] + 2 * k],
        value,
      ];
    }
    slopes[n] = (2 * value) / length;
  }
  return slopes;
}

/** The sum of the jumps of u, each an impulse in its slope that local polynomials leave out. */
function gapsOf(model: Model, count: number): number {
  const { panels } = model;
  let sum = 0;
  for (let panel = PANEL_STRIDE; panel < panels.length; panel += PANEL_STRIDE) {
    const border = panels[panel + START];
    if (panels[panel + SMOOTH] || border >= count) continue;
    const [left, right] = [panel - PANEL_STRIDE, panel].map((side) =>
      panelValue(model, side, border, 0),
    );
    sum += Math.abs(left.re - right.re);
  }
  return sum;
}
