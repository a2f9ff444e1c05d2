/** Points in the complex plane of λ. */
import type { Complex } from '@nft/core';
import { GREY } from '../colours.js';
import type { Layer, Marker, Panel, Span } from '../picture.js';
import { coordinatesOf, extentOf } from '../series.js';

/** Neither side of the plane spans less than this share of the other, so that rounding is not magnified. */
const NARROWEST = 0.2;

export const REAL_AXIS: Layer = { kind: 'rules', x: [], y: [0], colour: GREY, width: 0.6 };

export function pointLayer(
  points: readonly { lambda: Complex; multiplicity?: number }[],
  kind: Marker,
  colour: string,
  label?: string,
): Layer {
  const tags = points.map(({ multiplicity = 1 }) => (multiplicity > 1 ? `×${multiplicity}` : ''));
  return { kind, ...coordinatesOf(points.map(({ lambda }) => lambda)), colour, label, tags };
}

/** It holds all the layers, and the real axis. */
export function planePanel(title: string, layers: Layer[], unit?: string): Panel {
  const data = layers.filter(({ x }) => x.length > 0);
  const re = data.length > 0 ? extentOf(data.map(({ x }) => x)) : ([-1, 1] as const);
  const im = extentOf([...data.map(({ y }) => y), data.length > 0 ? [0] : [0, 1]]);
  const size = Math.max(re[1] - re[0], im[1] - im[0]) || Math.abs(re[0]) || 1;
  const around = ([low, high]: Span, least: number): number[] =>
    high - low < least ? [(low + high - least) / 2, (low + high + least) / 2] : [low, high];
  const isFlat = im[1] - im[0] < 1e-6 * size;
  return {
    title,
    x: {
      name: 'Re λ',
      unit,
      include: around(re, (re[1] - re[0] < 1e-6 * size ? 1 : NARROWEST) * size),
    },
    y: { name: 'Im λ', unit, include: isFlat ? around(im, NARROWEST * size) : im },
    layers: [REAL_AXIS, ...layers],
  };
}
