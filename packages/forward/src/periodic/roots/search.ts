/** Every root of a characteristic function in a rectangle, and a count to show that none is missing. */
import { abs, complex, conj } from '@nft/core/internal';
import { findZeros, type Rectangle } from '@nft/poly/internal';
import type { Characteristic } from './characteristic.js';
import { countAround, depthIn, shifted, widened } from './contour.js';
import { groupRoots } from './groups.js';
import { resolve, type Root } from './resolve.js';

/** What is known of the roots beforehand. */
export interface Prior {
  /** They come in conjugate pairs. */
  mirrored: boolean;
  /** None has a larger |Im z|. 0 if all are real. */
  height: number;
  /** ln of a value that |f| exceeds except next to a root, or −∞ if there is no such. */
  logShift: number;
}

export interface Found {
  /** Those in the rectangle, and those within `NEAR`/ℓ of it. */
  roots: Root[];
  /** The winding number less the roots found, on a contour just outside. Undefined if there is none. */
  missing: number | undefined;
}

/** In units of 1/ℓ: how far beyond the rectangle f is evaluated, and how far roots are resolved. */
export const MARGIN = 6;
export const NEAR = 1.5;

const SEARCH_MARGINS = [4.3, 4.9, 5.6, 3.7];
const CHECK_MARGINS = [0.61, 1.07, 0.23, 1.39];

/** Values of f per length 1/ℓ of the border, beyond which a search is lost in rounding. Empirical. */
const EFFORT = 1500;

export function searchRoots(
  f: Characteristic,
  rectangle: Rectangle,
  prior: Prior,
  onProgress?: (fraction: number) => void,
): Found {
  const whole = clipped(rectangle, prior.height, NEAR / f.length);
  if (!whole) return { roots: [], missing: 0 };
  const part = prior.mirrored ? folded(whole) : whole;
  const unit = 1 / f.length;
  const border = whole.high.re - whole.low.re + whole.high.im - whole.low.im;
  const mostSamples = EFFORT * (border * f.length + 40);

  const g = shifted(f, prior.logShift, mostSamples);
  const box = countAround(
    g,
    part,
    SEARCH_MARGINS.map((margin) => margin * unit),
  );
  if (!box) return { roots: [], missing: undefined };
  const resolved = groupRoots(f, findZeros(g, box, onProgress), box)
    .filter(({ centre, radius }) => depthIn(part, centre) > -NEAR * unit - radius)
    .flatMap((group) => resolve(f, group));
  const roots = prior.mirrored ? unfolded(resolved, prior.height === 0) : resolved;

  // The shift, the mirror and the grouping are all checked by a second count, of f itself.
  const margins = CHECK_MARGINS.map((margin) => margin * unit);
  const check = countAround(shifted(f, -Infinity, mostSamples), whole, margins);
  const inside = roots.filter(({ z }) => check && depthIn(check, z) > 0);
  const found = inside.reduce((sum, { multiplicity }) => sum + multiplicity, 0);
  return { roots, missing: check && check.count - found };
}

/** The part of a rectangle that can hold roots, or be near them. */
function clipped({ low, high }: Rectangle, height: number, near: number): Rectangle | undefined {
  if (low.im > height + near || high.im < -height - near) return undefined;
  const clamp = (y: number): number => Math.max(-height, Math.min(height, y));
  return { low: complex(low.re, clamp(low.im)), high: complex(high.re, clamp(high.im)) };
}

/** The rectangle in the upper half plane that holds each point of another, or its mirror image. */
export function folded({ low, high }: Rectangle): Rectangle {
  return {
    low: complex(low.re, Math.max(0, low.im, -high.im)),
    high: complex(high.re, Math.max(high.im, -low.im)),
  };
}

function unfolded(roots: readonly Root[], allReal: boolean): Root[] {
  return roots.flatMap((root) => {
    const { z, own, spread } = root;
    if (allReal || Math.abs(z.im) <= own + spread) return [{ ...root, z: complex(z.re) }];
    return z.im > 0 ? [root, { ...root, z: conj(z) }] : [];
  });
}

/** Points per side at which rounding is probed, and the relative error that a count can bear. */
const PROBES = 7;
const BEARABLE = 1e-3;

/**
 * Draws the sides of a rectangle in towards `anchor` until f can be told from its error on all of them.
 * M₁₂ needs this: it is far smaller than M where the signal's ends, or its spectrum, have died out.
 */
export function trustedPart(
  f: Characteristic,
  rectangle: Rectangle,
  anchor: number,
): Rectangle | undefined {
  const corners = { low: { ...rectangle.low }, high: { ...rectangle.high } };
  const clamp = (value: number, axis: 're' | 'im'): number =>
    Math.max(rectangle.low[axis], Math.min(rectangle.high[axis], value));
  const goal = complex(clamp(anchor, 're'), clamp(0, 'im'));
  const isLost = (end: 'low' | 'high', axis: 're' | 'im'): boolean => {
    const outer = widened(corners, SEARCH_MARGINS[0] / f.length);
    const along = axis === 're' ? 'im' : 're';
    for (let k = 0; k < PROBES; k++) {
      const place =
        outer.low[along] + ((k + 0.41) / PROBES) * (outer.high[along] - outer.low[along]);
      const { value, own } = f.measure({ ...outer[end], [along]: place });
      if (!(own < BEARABLE * abs(value))) return true;
    }
    return false;
  };
  for (let round = 0; round < 40; round++) {
    let sound = true;
    for (const axis of ['im', 're'] as const) {
      for (const end of ['low', 'high'] as const) {
        if (!isLost(end, axis)) continue;
        corners[end][axis] += 0.2 * (goal[axis] - corners[end][axis]);
        sound = false;
      }
    }
    if (sound) return round === 0 ? rectangle : corners;
  }
  return undefined;
}
