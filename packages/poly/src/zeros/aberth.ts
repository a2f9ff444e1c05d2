/** Aberth, "Iteration methods for finding all zeros of a polynomial simultaneously", for analytic f. */
import type { Complex } from '@nft/core';
import { abs, complex, distance, div, sub } from '@nft/core/internal';
import { contains, type Rectangle } from './box.js';
import type { AnalyticFunction } from './edge.js';

/** A guess, and the rectangle that is known to hold a zero for it. */
export interface Start {
  z: Complex;
  home: Rectangle;
}

const MOST_SWEEPS = 40;

/** Sweeps in a row without a new shortest step, after which an iterate is given up. */
const PATIENCE = 3;

/**
 * Improves all starts together, each repelled by the others and by the known zeros, so that no zero
 * is found twice. Returns for each start a zero, good to about eight digits of the distance to its
 * nearest neighbour, or undefined if it did not converge.
 */
export function converge(
  f: AnalyticFunction,
  starts: readonly Start[],
  known: readonly Complex[],
): (Complex | undefined)[] {
  const points = [...starts.map(({ z, home }) => pulledInside(z, home)), ...known];
  const re = Float64Array.from(points, (z) => z.re);
  const im = Float64Array.from(points, (z) => z.im);
  const zeros: (Complex | undefined)[] = starts.map(() => undefined);
  let active = starts.map(({ home }, index) => ({
    home,
    index,
    last: 0,
    shortest: Infinity,
    stalls: 0,
  }));
  for (let sweep = 0; sweep < MOST_SWEEPS && active.length > 0; sweep++) {
    active = active.filter((iterate) => {
      const { home, index } = iterate;
      const z = complex(re[index], im[index]);
      const { slope } = f.sample(z);
      const { pull, nearest } = repulsion(re, im, index, f.mirrored);
      const step = div(complex(1), sub(slope, pull));
      const length = abs(step);
      if (!Number.isFinite(length)) return false;

      const next = sub(z, step);
      const inside = contains(home, next);
      const moved = inside ? next : halfwayOut(z, next, home);
      re[index] = moved.re;
      im[index] = moved.im;
      // A short step alone proves little: near a cluster the steps shrink only by a fixed ratio.
      const room = Math.min(nearest, distance(home.low, home.high));
      const quadratic = length < 1e-2 * iterate.last || length < 1e-9 * room;
      if (inside && quadratic && Math.max(length, 1 / abs(slope)) < 1e-4 * room) {
        zeros[index] = next;
        return false;
      }
      iterate.stalls = inside && length < iterate.shortest ? 0 : iterate.stalls + 1;
      iterate.shortest = Math.min(iterate.shortest, length);
      iterate.last = length;
      return iterate.stalls < PATIENCE;
    });
  }
  return zeros;
}

/** The logarithmic derivative at one point of the factors that all the others stand for. */
function repulsion(
  re: Float64Array,
  im: Float64Array,
  index: number,
  mirrored: boolean,
): { pull: Complex; nearest: number } {
  const x = re[index];
  const y = im[index];
  let pullRe = 0;
  let pullIm = 0;
  let nearest = Infinity;
  for (let j = 0; j < re.length; j++) {
    if (j === index) continue;
    const across = x - re[j];
    const up = y - im[j];
    const square = across * across + up * up;
    const upFromMirror = y + im[j];
    const zero = 1 / square;
    const pole = mirrored ? 1 / (across * across + upFromMirror * upFromMirror) : 0;
    pullRe += across * (zero - pole);
    pullIm += upFromMirror * pole - up * zero;
    if (square < nearest) nearest = square;
  }
  return { pull: complex(pullRe, pullIm), nearest: Math.sqrt(nearest) };
}

/** The guess itself if it is in its rectangle, else a point just inside. */
function pulledInside(z: Complex, home: Rectangle): Complex {
  if (contains(home, z)) return z;
  const clamp = (axis: 're' | 'im'): number => {
    const margin = 0.01 * (home.high[axis] - home.low[axis]);
    const value = Number.isFinite(z[axis]) ? z[axis] : home.low[axis];
    return Math.min(Math.max(value, home.low[axis] + margin), home.high[axis] - margin);
  };
  return complex(clamp('re'), clamp('im'));
}

/** In each coordinate that would leave the rectangle, goes only most of the way to its border. */
function halfwayOut(from: Complex, to: Complex, home: Rectangle): Complex {
  const limit = (axis: 're' | 'im'): number => {
    const border = Math.min(Math.max(to[axis], home.low[axis]), home.high[axis]);
    return border === to[axis] ? border : from[axis] + 0.8 * (border - from[axis]);
  };
  return complex(limit('re'), limit('im'));
}
