/** Joins rough roots that may be one multiple root, or too close for Newton's method. */
import type { Complex } from '@nft/core';
import { abs, add, complex, distance, scale } from '@nft/core/internal';
import type { Rectangle, Zero } from '@nft/poly/internal';
import type { Characteristic } from './characteristic.js';
import type { Circle } from './circle.js';
import { depthIn } from './contour.js';

/** `count` roots lie within the circle, and no other within `clearance` of its centre. */
export interface Group extends Circle {
  count: number;
  clearance: number;
}

type Disc = Omit<Group, 'clearance'>;

/** In units of 1/ℓ: the most that a rough root is taken to be off, and how far neighbours matter. */
const WIDEST = 0.5;
const HORIZON = 8;

/** In the same units, the error below which a root is surely where Newton's step puts it. */
const LINEAR = 1e-9;

/** The clearance, in radii, that a circle round a group needs. */
export const ROOM = 4;

export function groupRoots(
  f: Characteristic,
  rough: readonly Zero[],
  searched: Rectangle,
): Group[] {
  const discs = rough.map((zero) => ({
    centre: zero.z,
    count: zero.count,
    radius: radiusOf(f, zero),
  }));
  discs.sort((a, b) => a.centre.re - b.centre.re);
  const horizon = HORIZON / f.length;
  const groups: Group[] = [];
  for (let index = 0; index < discs.length; index++) {
    const { other, gap } = nearest(discs, index, horizon);
    const disc = discs[index];
    if (other >= 0 && gap < ROOM * disc.radius && disc.radius <= (2 * WIDEST) / f.length) {
      const first = Math.min(index, other);
      discs[first] = joined(disc, discs[other]);
      discs.splice(Math.max(index, other), 1);
      groups.length = first;
      index = first - 1;
    } else {
      groups.push({ ...disc, clearance: Math.min(gap, depthIn(searched, disc.centre)) });
    }
  }
  return groups;
}

/** How far from a rough root the true ones may be. */
function radiusOf(f: Characteristic, { z, count, radius }: Zero): number {
  const { value, slope, own } = f.measure(z);
  const newton = (2 * (abs(value) + own)) / abs(slope);
  // On a multiple root f′ is lost in rounding too, and Newton's step means nothing.
  if (count === 1 && (newton < LINEAR / f.length || abs(value) > 4 * own)) {
    return radius + Math.min(newton, WIDEST / f.length);
  }
  return noiseRadius(f, z, Math.max(radius, LINEAR / f.length));
}

/** The distance at which f has risen out of its error. */
function noiseRadius(f: Characteristic, z: Complex, least: number): number {
  let radius = least;
  for (; radius < WIDEST / f.length; radius *= 4) {
    const { value, own } = f.measure(complex(z.re + radius, z.im));
    if (abs(value) > 4 * own) break;
  }
  return radius;
}

/** The disc whose rim is nearest to the centre of one, if that is within the horizon. */
function nearest(
  discs: readonly Disc[],
  index: number,
  horizon: number,
): { other: number; gap: number } {
  const { centre } = discs[index];
  let [other, gap] = [-1, horizon];
  for (const way of [-1, 1]) {
    for (let j = index + way; j >= 0 && j < discs.length; j += way) {
      if (Math.abs(discs[j].centre.re - centre.re) > 2 * horizon) break;
      const rim = distance(discs[j].centre, centre) - discs[j].radius;
      if (rim < gap) [other, gap] = [j, rim];
    }
  }
  return { other, gap };
}

function joined(a: Disc, b: Disc): Disc {
  const count = a.count + b.count;
  const centre = add(scale(a.centre, a.count / count), scale(b.centre, b.count / count));
  const reach = (disc: Disc): number => distance(disc.centre, centre) + disc.radius;
  return { centre, count, radius: Math.max(reach(a), reach(b)) };
}
