/**
 * Follows the curves on which Δ is real and between −1 and 1, from the main points. Along each, Δ runs
 * one way until the curve ends: at another main point, or where Δ′ = 0, as it is at a foot on the
 * real axis. Lengths here are in units of 1/ℓ, and the thresholds are empirical.
 */
import type { Complex } from '@nft/core';
import { abs, add, cis, complex, conj, distance, div, mul, scale, sub } from '@nft/core/internal';
import type { Rectangle } from '@nft/poly/internal';
import type { Monodromy } from './monodromy.js';
import { Neighbours } from './neighbours.js';
import { discriminantLess, type Characteristic } from './roots/characteristic.js';
import { depthIn } from './roots/contour.js';
import type { Root } from './roots/resolve.js';

export interface MainRoot extends Root {
  sign: 1 | -1;
}

export interface SpineTask {
  monodromy: Monodromy;
  main: readonly MainRoot[];
  /** Curves start in it, and end when they leave it. */
  region: Rectangle;
  /** If so, the real axis ends every curve, and those below it are left out. */
  mirrored: boolean;
}

const LONGEST_STEP = 1;
/** A curve shorter than this is taken as straight. */
const TINY = 1e-4;
const MOST_TURN = 0.2;
const MOST_STEPS = 20_000;

interface Terrain extends SpineTask {
  neighbours: Neighbours<MainRoot>;
}

export function traceSpines(given: SpineTask): Complex[][] {
  const { monodromy, main, region, mirrored } = given;
  const unit = 1 / monodromy.length;
  const task = { ...given, neighbours: new Neighbours(2 * LONGEST_STEP * unit, main) };
  const isStart = ({ z }: Root): boolean =>
    depthIn(region, z) >= -TINY * unit && (!mirrored || z.im > 0);
  const spines: Complex[][] = [];
  // A curve between two main points is met from both ends, and kept from the first.
  const arrivals = new Neighbours<{ z: Complex; way: Complex }>(TINY * unit);
  for (const start of [...main].sort((a, b) => b.sign - a.sign).filter(isStart)) {
    const partners = task.neighbours
      .within(start.z, TINY * unit)
      .filter(({ sign }) => sign !== start.sign);
    if (partners.length > 0) {
      const drawn = (partner: MainRoot): boolean => start.sign === -1 && isStart(partner);
      for (const partner of partners) if (!drawn(partner)) spines.push([start.z, partner.z]);
    } else if (mirrored && start.z.im < TINY * unit) {
      spines.push([start.z, complex(start.z.re)]);
    } else {
      const f = discriminantLess(monodromy, start.sign);
      const known = arrivals.within(start.z);
      for (const first of departures(f, start, task)) {
        if (known.some(({ way }) => distance(way, direction(start.z, first)) < 0.7)) continue;
        const spine = follow(f, start, first, task);
        const [before, z] = spine.slice(-2);
        if (z) arrivals.add({ z, way: direction(z, before) });
        spines.push(spine);
      }
    }
  }
  return spines;
}

function direction(from: Complex, to: Complex): Complex {
  return scale(sub(to, from), 1 / distance(from, to));
}

function nearestOther(
  z: Complex,
  start: MainRoot,
  neighbours: Neighbours<MainRoot>,
): { root: MainRoot; gap: number } {
  let [root, gap] = [start, Infinity];
  for (const other of neighbours.within(z)) {
    if (other !== start && distance(other.z, z) < gap) [root, gap] = [other, distance(other.z, z)];
  }
  return { root, gap };
}

/** The first point of each curve from a main point. As many leave it as its multiplicity. */
function departures(
  f: Characteristic,
  start: MainRoot,
  { neighbours, mirrored }: Terrain,
): Complex[] {
  const { z, sign, multiplicity } = start;
  const room = Math.min(
    nearestOther(z, start, neighbours).gap,
    mirrored ? z.im : Infinity,
    1 / f.length,
  );
  const radius = Math.max(room / 8, (0.1 * TINY) / f.length, 4 * start.spread);
  const angleOf = (value: Complex): number => Math.atan2(-sign * value.im, -sign * value.re);
  const leading = angleOf(
    multiplicity === 1 ? f.at(z).slope : f.at(complex(z.re + radius, z.im)).value,
  );
  return Array.from({ length: multiplicity }, (_, k) => {
    let angle = (2 * Math.PI * k - leading) / multiplicity;
    for (let n = 0, turn = 1; n < 10 && Math.abs(turn) > 1e-7; n++) {
      const arm = scale(cis(angle), radius);
      const { value, slope } = f.at(add(z, arm));
      turn = angleOf(value) / Math.max(0.5, mul(arm, div(slope, value)).re);
      angle -= turn;
    }
    return add(z, scale(cis(angle), radius));
  });
}

interface Foothold {
  z: Complex;
  /** The unit vector along which Δ moves away from its value at the start. */
  way: Complex;
  /** The share of its range, from 0 to 1, that Δ has covered. */
  covered: number;
}

/** The point of the curve next to z, by Newton's method for Im Δ = 0. */
function settle(
  f: Characteristic,
  sign: number,
  guess: Complex,
  step: number,
): Foothold | undefined {
  let z = guess;
  for (let n = 0; n < 6; n++) {
    const { value, slope, logScale } = f.at(z);
    const correction = div(complex(0, value.im), slope);
    if (!(abs(correction) < step / 4)) return undefined;
    z = sub(z, correction);
    if (abs(correction) > 1e-6 * step) continue;
    const covered = (-sign * value.re * Math.exp(logScale)) / 2;
    return { z, way: scale(conj(slope), -sign / abs(slope)), covered };
  }
  return undefined;
}

function follow(f: Characteristic, start: MainRoot, first: Complex, task: Terrain): Complex[] {
  const { neighbours, region, mirrored } = task;
  const unit = 1 / f.length;
  const points = [start.z];
  let step = distance(start.z, first);
  let here = settle(f, start.sign, first, 4 * step);
  for (let n = 0; here && n < MOST_STEPS; n++) {
    const { z, way, covered } = here;
    if (points.at(-1) !== z) points.push(z);
    if (depthIn(region, z) < -TINY * unit) return points;
    const { root, gap } = nearestOther(z, start, neighbours);
    const ahead = root.sign !== start.sign && distance(direction(z, root.z), way) < MOST_TURN / 2;
    if (ahead && gap < LONGEST_STEP * unit && covered > 0.9) return [...points, root.z];
    if (mirrored && z.im <= step && way.im < -0.995) {
      const foot = footNear(f, z);
      if (foot) return [...points, foot];
    }
    step = Math.min(step, gap / 2, mirrored && way.im < 0 ? (0.7 * z.im) / -way.im : Infinity);
    if (step < 1e-3 * TINY * unit) {
      if (gap < TINY * unit + root.spread) return [...points, root.z];
      return mirrored && z.im < TINY * unit ? [...points, complex(z.re)] : points;
    }
    const next = settle(f, start.sign, add(z, scale(way, step)), step);
    const good = next && next.covered <= 1 && distance(next.way, way) < MOST_TURN;
    if (good) here = next;
    step = good ? Math.min(2 * step, LONGEST_STEP * unit) : step / 3;
  }
  return points;
}

/** The real root of Δ′ just below z, by the secant method, if there is one. */
function footNear(f: Characteristic, z: Complex): Complex | undefined {
  const slopeAt = (x: number): number => {
    const { slope, logScale } = f.at(complex(x));
    return slope.re * Math.exp(logScale);
  };
  let [before, x] = [z.re + z.im / 20, z.re];
  let slopeBefore = slopeAt(before);
  for (let n = 0; n < 12; n++) {
    const slope = slopeAt(x);
    const step = slope === 0 ? 0 : (slope * (x - before)) / (slope - slopeBefore);
    [before, slopeBefore, x] = [x, slope, x - step];
    if (!(Math.abs(x - z.re) < z.im / 4)) return undefined;
    if (Math.abs(step) < 1e-7 * z.im) {
      // Where another curve crosses above the axis, Δ on the axis is not the one that this has led to.
      const rise = f.at(complex(x, z.im / 2)).slope;
      return rise.im * f.at(z).slope.im > 0 ? complex(x) : undefined;
    }
  }
  return undefined;
}
