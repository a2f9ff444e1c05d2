/** Tabulates the seed's reflection finely enough that its kernel does not wrap round in time. */
import type { Complex, Kappa } from '@nft/core';
import { EPSILON, LIMITS } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import type { Source } from '../input/source.js';
import { noiseSource } from '../noise.js';
import { logFactorAt } from './factor.js';
import { lastAbove, periodicTransform, profileOf, type Profile } from './profile.js';
import { liftNeeded, reflectionsOf, tabulate, type Reflections } from './reflections.js';
import { bandAbove, kernelOf, largest, sizesOf, type Interval, type Kernel } from './table.js';
import type { Table } from './table.js';

/** A kernel, and the time from which a sweep may start. */
export interface Side {
  kernel: Kernel;
  edge: number;
}

/** The signal without its solitons. The left side is the right side of q*(−t). */
export interface Seed {
  right: Side;
  left: Side;
  logA: (lambda: Complex) => Complex;
}

export interface Strength {
  /** An estimate of the largest |q|, and ∫|q|² dt. */
  peak: number;
  energy: number;
  /** The most that |a| differs from 1 by, as a factor, and where. */
  contrast: number;
  contrastAt: number;
}

export interface Radiation extends Strength {
  seed: Seed;
  /** The seed from a second table, with every error drawn afresh and every cut made more rashly. */
  twin: Seed;
  profiles: { right: Profile; left: Profile };
  twoSweeps: boolean;
  /** The size below which the kernel is dropped. */
  threshold: number;
  /** Where the reflection is strong, and where it matters at all. */
  core: Interval;
  band: Interval;
  /** Why the table is not as fine as the tolerance asks, if it is not. */
  shortfall?: 'real-zero' | 'endless';
}

export interface RadiationTask {
  source: Source;
  kappa: Kappa;
  tolerance: number;
  /** The peak of the tallest soliton, or 0. */
  solitonPeak: number;
}

/** A table grows to this many points, or to a multiple of what its source has. */
const MOST_POINTS = 2 ** 18;
const MOST_GROWTH = 8;

/** |a| above which one sweep would magnify errors too much: by |a|², where two sweeps do by |a|. */
const TWO_SWEEPS_ABOVE = 10;

/** The share of the tolerance that is aimed at in the kernel. */
const SHARE = 0.01;

export function resolveRadiation(task: RadiationTask, engine: Engine): Radiation {
  const { source, kappa } = task;
  const { poly } = engine;
  const most = Math.min(LIMITS.samples / 2, Math.max(MOST_POINTS, MOST_GROWTH * source.points));
  let [before, stalls] = [Infinity, 0];
  for (let count = source.points; ; count *= 2) {
    engine.report('spectrum', Math.min(1, count / most));
    const isLast = 2 * count > most;
    const given = tabulate(source, kappa, count);
    const lift = isLast ? liftNeeded(given, kappa) : 0;
    const main = reflectionsOf(given, lift, poly);
    const right = profileOf(main.right, source.around, 0, poly);
    const strength = strengthOf(main, right);
    const target = targetOf(task, strength, right);
    // Noise falls by √2 when the table doubles, and any tail by 2 or more.
    stalls = right.quiet > before / 1.6 && right.quiet < 1e-6 * right.peak ? stalls + 1 : 0;
    before = right.quiet;
    const isNoise = stalls >= (right.quiet < 1e-13 * right.peak ? 1 : 2);
    if (right.quiet > target && !isNoise && !isLast) continue;

    const left = profileOf(main.left, -source.around, 0, poly);
    const bar = Math.max(target, 6 * right.quiet);
    if (left.quiet > bar && !isNoise && !isLast) continue;
    const twin = reflectionsOf(tabulate(source, kappa, count, noiseSource()), 4 * lift, poly);
    // Samples already have a period of their own, but a function's echoes can lie anywhere.
    if (!source.sampled && !isLast && disagreement(right, twin.right, poly) > bar) continue;

    const profiles = { right, left };
    const weak = 1e-4 * Math.min(1, largest(sizesOf(main.right.values)));
    const gain = kappa === 1 ? 1 : strength.contrast;
    const isOpen = right.quiet > target && !isNoise;
    return {
      ...strength,
      seed: seedOf(main, profiles, target, 1, poly),
      twin: seedOf(twin, profiles, target, 4, poly),
      profiles,
      twoSweeps: gain > TWO_SWEEPS_ABOVE && left.quiet <= 100 * bar,
      threshold: Math.max(target, 3 * right.quiet),
      core: bandAbove(main.right, weak / Math.sqrt(gain)),
      band: bandAbove(main.right, (1e4 * weak * target) / strength.peak),
      shortfall: lift > 0 ? 'real-zero' : isOpen ? 'endless' : undefined,
    };
  }
}

function strengthOf({ right: { centre, step }, logSizes }: Reflections, right: Profile): Strength {
  let [area, energy, top] = [0, 0, 0];
  for (let j = 0; j < logSizes.length; j++) {
    const density = 2 * Math.abs(logSizes[j]);
    area += Math.sqrt(density);
    energy += density;
    if (density > 2 * Math.abs(logSizes[top])) top = j;
  }
  return {
    // The kernel is far larger than the signal where a is small. ln |a| underflows for a weak signal.
    peak: area > 1e-100 ? Math.min(right.peak, (area * step) / Math.PI) : right.peak,
    energy: (energy * step) / Math.PI,
    contrast: Math.exp(Math.abs(logSizes[top])),
    contrastAt: centre + (top - (logSizes.length >> 1)) * step,
  };
}

/** The error to aim at in the kernel. */
function targetOf(
  { source, kappa, tolerance, solitonPeak }: RadiationTask,
  { peak, contrast }: Strength,
  right: Profile,
): number {
  const scale = Math.max(peak, solitonPeak);
  const gain = kappa === 1 ? 1 : contrast > TWO_SWEEPS_ABOVE ? 10 * contrast : contrast ** 2;
  const wanted = SHARE * Math.min(tolerance, 1e-3) * scale;
  // If the band's tail has spoilt the tolerance already, there is no use in going far below it.
  const spoilt = source.tail > tolerance * scale ? Math.min(SHARE * source.tail, 1e-6 * scale) : 0;
  return Math.max(Math.max(wanted, spoilt) / gain, 4 * EPSILON * right.peak);
}

/** The largest difference between a kernel and that of a shifted table. */
function disagreement(
  { table, values, first, dt }: Profile,
  other: Table,
  poly: PolyKernels,
): number {
  const { re, im } = periodicTransform(other, poly);
  let most = 0;
  for (let n = 0; n < re.length; n++) {
    const k = (first + n) & (re.length - 1);
    const angle = 2 * (other.centre - table.centre) * (first + n) * dt;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const gapRe = re[k] * cos - im[k] * sin - values.re[n];
    const gapIm = re[k] * sin + im[k] * cos - values.im[n];
    most = Math.max(most, Math.abs(gapRe), Math.abs(gapIm));
  }
  return most;
}

function seedOf(
  reflections: Reflections,
  profiles: Radiation['profiles'],
  target: number,
  rashness: number,
  poly: PolyKernels,
): Seed {
  const sides = [profiles.right, profiles.left];
  const edges = sides.map((own) => lastAbove(own, rashness * Math.max(target, 3 * own.quiet)));
  const [right, left] = [reflections.right, reflections.left].map((table, i): Side => {
    const { first, dt, sizes, quiet } = sides[i];
    // A tail that sinks into noise still counts for a while, as the noise averages out and it does not.
    const margin = 3 * quiet > target ? 0.1 * Math.max(0, edges[0] + edges[1]) : 0;
    const edge = Math.min(edges[i] + margin, (first + sizes.length - 1) * dt);
    return { kernel: kernelOf(table, first * dt, poly), edge };
  });
  const { logSizes, right: table } = reflections;
  return { right, left, logA: (lambda) => logFactorAt(logSizes, table, lambda) };
}
