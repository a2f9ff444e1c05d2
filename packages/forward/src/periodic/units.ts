/** Between the cell units of the search and the caller's. */
import type { Complex } from '@nft/core';
import { abs, complex, EPSILON } from '@nft/core/internal';
import type { Rectangle } from '@nft/poly/internal';
import type { SpectralBox } from './methods/method.js';
import { depthIn } from './roots/contour.js';
import type { Root } from './roots/resolve.js';
import type { PeriodicSystem } from './system.js';

type Units = Pick<PeriodicSystem, 'dt' | 'shift' | 'length'>;

export function lambdaOf({ re, im }: Complex, { dt, shift }: Units): Complex {
  return complex((re - shift) / dt, im / dt);
}

export function boxOf({ low, high }: Rectangle, units: Units): SpectralBox {
  const [from, to] = [lambdaOf(low, units), lambdaOf(high, units)];
  return { re: [from.re, to.re], im: [from.im, to.im] };
}

export function rectangleOf({ re, im }: SpectralBox, { dt, shift }: Units): Rectangle {
  return {
    low: complex(re[0] * dt + shift, im[0] * dt),
    high: complex(re[1] * dt + shift, im[1] * dt),
  };
}

/** max(1, |λ|), in cell units. */
export function measureAt(z: Complex, units: Units): number {
  return Math.max(1, abs(lambdaOf(z, units))) * units.dt;
}

/** A root on the border belongs to the box, so one within its error of the border does. */
export function isWithin(rectangle: Rectangle, { z, total, spread }: Root, units: Units): boolean {
  const slack = Math.min(total + spread, 1e-3 / units.length);
  return depthIn(rectangle, z) >= -slack - 8 * EPSILON * (abs(z) + Math.abs(units.shift));
}

/** Roots that no circle parts count as one point, if the error of their mean is this share of their spread. */
const ONE_POINT = 0.01;

/**
 * The estimate covers every root of a multiple point if it can. Rounding δ splits a fourfold point by
 * √δ, though, and leaves the mean of its roots as sure as ever. The estimate is then that of the mean,
 * unless that is unsure too.
 */
export function estimateOf(
  root: Root,
  tolerance: number,
  units: Units,
): { errorEstimate: number; spread?: number } {
  const measure = measureAt(root.z, units);
  const error = (root.total + 4 * EPSILON * (abs(root.z) + Math.abs(units.shift))) / measure;
  const spread = root.spread / measure;
  const isOnePoint = root.own <= ONE_POINT * root.spread;
  if (spread === 0 || error + spread <= tolerance) return { errorEstimate: error + spread };
  return isOnePoint ? { errorEstimate: error, spread } : { errorEstimate: error + spread };
}
