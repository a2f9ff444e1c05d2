/** Tabulates the seed's reflection finely enough that its kernel does not wrap round in time. */
import type { Kappa } from '@nft/core';
import { EPSILON, LIMITS } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import type { Source } from '../input/source.js';
import { noiseSource } from '../noise.js';
import { firstAbove, lastAbove, periodicTransform, profileOf, type Profile } from './profile.js';
import {
  reflectionsOf,
  tabulate,
  type Reflections,
  type Tables,
  type Tabulation,
} from './reflections.js';
import { seedOf, thresholdOf, type Profiles, type Seed } from './seed.js';
import { smoothedTables, smoothingWork } from './smoothing.js';
import { bandAbove, largest, sizesOf, type Interval, type Table } from './table.js';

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
  profiles: Profiles;
  twoSweeps: boolean;
  /** The least error that rounding leaves in q, over its peak. One twin can be lucky, so this counts too. */
  rounding: number;
  /** The size below which the kernel is dropped. */
  threshold: number;
  /** Where the reflection is strong, and where it matters at all. */
  core: Interval;
  band: Interval;
  /** Whether the tables hold a stand-in for the reflection, which gives the same signal. */
  isSmoothed: boolean;
  /** Whether the kernel outlasts the largest table. */
  isEndless: boolean;
}

export interface RadiationTask {
  source: Source;
  kappa: Kappa;
  tolerance: number;
  /** The peak of the tallest soliton, or 0. */
  solitonPeak: number;
  solitonCount: number;
  maySmooth: boolean;
}

/** A table grows to this many points, or to a multiple of what its source has. */
const MOST_POINTS = 2 ** 18;
const MOST_GROWTH = 8;

/** One sweep magnifies defocusing errors by |a|². Two do so by up to this multiple of |a|. */
const TWO_SWEEP_GAIN = 100;

/** The share of the tolerance that is aimed at in the kernel. */
const SHARE = 0.01;

/** Smoothing may take this many values of b. */
const MOST_SMOOTHING_WORK = 2 ** 23;

export function resolveRadiation(task: RadiationTask, engine: Engine): Radiation {
  const { source, kappa } = task;
  const { poly } = engine;
  const most = Math.min(LIMITS.samples / 2, Math.max(MOST_POINTS, MOST_GROWTH * source.points));
  let tables: Tables = { tabulate: (count, noise) => tabulate(source, kappa, count, noise) };
  let [before, stalls] = [Infinity, 0];
  for (let count = source.points; ; count *= 2) {
    engine.report('spectrum', Math.min(1, count / most));
    const isLast = 2 * count > most;
    const given = tables.tabulate(count);
    const main = reflectionsOf(given, poly);
    const right = profileOf(main.right, source.around, poly);
    const strength = { ...strengthOf(main, right), ...(kappa === 1 && tables.dip) };
    const target = targetOf(task, strength, right);
    // Noise falls by √2 when the table doubles, and any tail by 2 or more.
    stalls = right.quiet > before / 1.6 && right.quiet < 1e-6 * right.peak ? stalls + 1 : 0;
    before = right.quiet;
    const rounding = roundingOf(right);
    const isNoise = stalls >= (right.quiet < rounding ? 1 : 2);
    const isOpen = right.quiet > target && !isNoise;
    const length =
      isOpen && !tables.length && lengthToSmooth(task, given, right, target, isLast, poly);
    if (length) {
      const depth = Math.log(strength.contrast);
      tables = smoothedTables({ source, kappa, length, target, depth }, poly);
      [before, stalls, count] = [Infinity, 0, count / 2];
      continue;
    }
    if (isOpen && !isLast) continue;

    const left = profileOf(main.left, -source.around, poly);
    const bar = Math.max(target, rounding, (isNoise ? 100 : 6) * right.quiet);
    if (left.quiet > bar && !isNoise && !isLast) continue;
    const twin = reflectionsOf(tables.tabulate(count, noiseSource()), poly);
    // Samples already have a period of their own, but a function's echoes can lie anywhere.
    const mayHide = !source.otherwiseAt && !tables.length && !isLast;
    const cancellation = kappa === 1 && source.quantity === 'b' ? strength.contrast ** 2 : 1;
    if (mayHide && disagreement(right, twin.right, poly) > Math.max(bar, rounding * cancellation))
      continue;

    const profiles = { right, left };
    const threshold = thresholdOf(profiles, target, tables.length ?? Infinity);
    const weak = 1e-4 * Math.min(1, largest(sizesOf(main.right.values)));
    const gain = kappa === 1 ? 1 : strength.contrast;
    const isStrong = gain > TWO_SWEEP_GAIN || (gain > 3 && 1e-12 * gain ** 2 > task.tolerance);
    const twoSweeps = isStrong && left.quiet <= 100 * bar;
    return {
      ...strength,
      seed: seedOf(main, profiles, { target, threshold }, poly),
      twin: seedOf(twin, profiles, { target: 4 * target, threshold: 4 * threshold }, poly),
      profiles,
      twoSweeps,
      rounding:
        rounding / (4 * right.peak) +
        EPSILON * (twoSweeps && source.quantity === 'b' ? 4 * gain : 16 * gain ** 2),
      threshold,
      core: bandAbove(main.right, weak / Math.sqrt(gain)),
      band: bandAbove(main.right, (1e4 * weak * target) / strength.peak),
      isSmoothed: tables.length !== undefined,
      isEndless: isOpen,
    };
  }
}

/** The length of the signal, if its kernel rings on for so much longer that smoothing pays. */
function lengthToSmooth(
  { source, maySmooth }: RadiationTask,
  given: Tabulation,
  right: Profile,
  target: number,
  isLast: boolean,
  poly: PolyKernels,
): number | undefined {
  const isNearlyDone = right.quiet ** 2 < target * right.peak;
  const isEarly = given.logSizes.length < 4 * source.points;
  if (!maySmooth || source.quantity !== 'b' || isNearlyDone || isEarly) return undefined;
  // The seed lives where the transform of b does.
  const own = profileOf(given, source.around, poly);
  const floor = Math.max(target, 3 * own.quiet, 10 * (source.sampled?.doubt ?? 0));
  const needed = 1.5 * (lastAbove(own, floor) - firstAbove(own, floor));
  const room = Math.PI / given.step / 6;
  const isKnown = own.quiet <= Math.max(target, 1e-12 * own.peak) && needed <= room;
  if (!isKnown && !(isLast && right.quiet > 100 * own.quiet)) return undefined;
  const length = Math.min(needed, room);
  return length > 0 && smoothingWork(source.band, length) <= MOST_SMOOTHING_WORK
    ? length
    : undefined;
}

/** The most that rounding leaves in a kernel, that of the phases 2ξt included. */
function roundingOf({ table, sizes, first, dt, peak }: Profile): number {
  const reach = Math.abs(table.centre) + (table.step * table.values.re.length) / 2;
  return EPSILON * peak * (1000 + 4 * reach * Math.abs((first + sizes.indexOf(peak)) * dt));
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
  { source, kappa, tolerance, solitonPeak, solitonCount }: RadiationTask,
  { peak, contrast }: Strength,
  right: Profile,
): number {
  const scale = Math.max(peak, solitonPeak);
  // Empirical: how much solitons, or strong defocusing, magnify it.
  const defocusing = contrast * Math.min(contrast, TWO_SWEEP_GAIN);
  const gain = kappa === 1 ? (1 + solitonCount) ** 2 * (solitonCount ? contrast : 1) : defocusing;
  const wanted = SHARE * Math.min(tolerance, 1e-3) * scale;
  // If the band's tail has spoilt the tolerance already, there is no use in going far below it.
  const spoilt = source.tail > tolerance * scale ? Math.min(SHARE * source.tail, 1e-6 * scale) : 0;
  return Math.max(Math.max(wanted, spoilt) / gain, roundingOf(right) / 50);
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
