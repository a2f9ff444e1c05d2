/**
 * Takes rough roots to full accuracy. A lone one is polished by Newton's method. Round a group, ever
 * smaller circles are drawn, until its roots come apart or rounding hides them: then they are one
 * multiple root, whose place is their mean. The thresholds are empirical.
 */
import type { Complex } from '@nft/core';
import { abs, add, distance, div, EPSILON, scale, sqrt, sub } from '@nft/core/internal';
import { findZeros } from '@nft/poly/internal';
import type { Characteristic } from './characteristic.js';
import { clusterIn, type Cluster } from './circle.js';
import { countAround, shifted } from './contour.js';
import { groupRoots, type Group } from './groups.js';

export interface Root {
  z: Complex;
  multiplicity: number;
  /** The error of z from the computation, and that plus the error from the samples. */
  own: number;
  total: number;
  /** How far from z the roots of a multiple one may lie. 0 for a simple root. */
  spread: number;
}

/** Errors are known to first order, and from a few points. */
const SAFETY = 2;

/** A power sum tells of distinct roots once it is this many times its uncertainty. */
const VISIBLE = 2;

const MOST_DEPTH = 4;
const MOST_NEWTON_STEPS = 12;
const MOST_SAMPLES = 20_000;

export function resolve(f: Characteristic, group: Group, depth: number = 0): Root[] {
  return group.count === 1 ? [polish(f, group.centre, group.clearance)] : zoom(f, group, depth);
}

function polish(f: Characteristic, start: Complex, clearance: number): Root {
  let z = start;
  for (let n = 0, last = clearance / 2; n < MOST_NEWTON_STEPS; n++) {
    const { value, slope } = f.at(z);
    const step = div(value, slope);
    if (!(abs(step) < last)) break;
    z = sub(z, step);
    if (abs(step) < 1e-8 * clearance) break;
    last = abs(step) / 2;
  }
  const { value, slope, own, total } = f.measure(z);
  const error = (size: number): number => {
    const move = (SAFETY * size + abs(value)) / abs(slope);
    return Number.isFinite(move) ? move : Math.PI / f.length;
  };
  return { z, multiplicity: 1, own: error(own), total: error(total), spread: 0 };
}

function zoom(f: Characteristic, group: Group, depth: number): Root[] {
  const { count, clearance } = group;
  let circle = { centre: group.centre, radius: Math.max(2 * group.radius, clearance / 8) };
  const reach = group.radius;
  let best: Root = {
    z: group.centre,
    multiplicity: count,
    own: reach,
    total: reach,
    spread: reach,
  };
  if (!(circle.radius < 0.7 * clearance)) return [best];

  for (let first = true; ; first = false) {
    const { radius } = circle;
    const cluster = clusterIn(f, circle, count, clearance);
    if (!(Math.abs(cluster.count - count) < 0.1 && cluster.own < 0.1)) return [best];
    const noise = cluster.own + 100 * EPSILON;
    // The mean is the first power sum over the count. Any larger circle gives it at least as well.
    if (first) {
      const error = (relative: number): number => (SAFETY * radius * relative) / count;
      best = { ...best, z: cluster.mean, own: error(noise), total: error(noise + cluster.total) };
    }
    const size = (margin: number): number =>
      Math.max(...cluster.sums.map((sum, n) => (sum / (n + 2) + margin) ** (1 / (n + 2))));
    const visible = cluster.sums.some((sum, n) => sum > VISIBLE * (n + 2) * noise);
    // After Fujiwara's bound, no root is further from the mean than this.
    const bound = radius * size(noise) * (count === 2 ? 1 : 2);
    best.spread = Math.min(best.spread, bound + best.own);
    const settled = bound > radius / 6;
    if (visible && (settled || (count === 2 && size(0) > 1e-3 + Math.sqrt(100 * noise)))) {
      const unsure = { ...best, own: best.spread, total: best.spread + best.total };
      return part(f, cluster, radius, bound, depth) ?? [unsure];
    }
    if (settled) return [best];
    circle = { centre: cluster.mean, radius: Math.max(2.5 * bound, 1e-4 * radius) };
    // Semisimple roots are lost in rounding on a circle as small as the error of their mean.
    circle.radius = Math.max(circle.radius, 16 * best.own);
    if (circle.radius > radius / 2) return [best];
  }
}

/** The distinct roots that a circle holds, which lie within `bound` of their mean. */
function part(
  f: Characteristic,
  { mean, variance, sums, logSize }: Cluster,
  radius: number,
  bound: number,
  depth: number,
): Root[] | undefined {
  if (sums.length === 1) {
    const half = scale(sqrt(scale(variance, 0.5)), radius);
    return [add(mean, half), sub(mean, half)].map((z) => polish(f, z, 2 * abs(half)));
  }
  if (depth >= MOST_DEPTH) return undefined;
  const count = sums.length + 1;
  const logShift = logSize + count * Math.log(Math.min(1, bound / radius)) - 14;
  const g = shifted(f, logShift, MOST_SAMPLES);
  const box = countAround(g, { low: mean, high: mean }, [radius, 0.83 * radius]);
  if (box?.count !== count) return undefined;
  const groups = groupRoots(f, findZeros(g, box), box);
  if (groups.length === 1) return undefined;
  const roots = groups.flatMap((group) => resolve(f, group, depth + 1));
  return roots.every(({ z }) => distance(z, mean) < 2 * radius) ? roots : undefined;
}
