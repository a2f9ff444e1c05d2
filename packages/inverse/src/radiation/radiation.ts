/** The radiation of a spectrum: how strong it is, how accurate its kernel must be, and how to peel it. */
import type { Kappa } from '@nft/core';
import { EPSILON } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import { isBounded, type Source } from '../input/source.js';
import type { Profile } from './profile.js';
import type { Reflections } from './reflections.js';
import { seedOf, thresholdOf, type Profiles, type Seed } from './seed.js';
import { bandAbove, largest, sizesOf, type Interval } from './table.js';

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
  /** The same for the noise of samples, as an absolute error. */
  noise: number;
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

/** The tables at which the refinement ended. */
export interface Resolved {
  main: Reflections;
  twin: Reflections;
  profiles: Profiles;
  strength: Strength;
  target: number;
  /** Whether the kernel outlasts the table, and whether the mirror's does so by far more. */
  isOpen: boolean;
  isLeftOpen: boolean;
  /** The longest signal that a smoothed table is right for. */
  length: number | undefined;
}

/** One sweep magnifies defocusing errors by |a|². Two do so by up to this multiple of |a|. */
const TWO_SWEEP_GAIN = 100;

/** The share of the tolerance that is aimed at in the kernel. */
const SHARE = 0.01;

/** The coarsest level resolves the band in which the reflection is above this share of its peak. */
const CORE = 1e-4;

export function radiationOf(
  { main, twin, profiles, strength, target, isOpen, isLeftOpen, length }: Resolved,
  { source, kappa, tolerance, solitonCount }: RadiationTask,
  poly: PolyKernels,
): Radiation {
  const { right, left } = profiles;
  const cut = thresholdOf(profiles, target, length ?? Infinity);
  const seeds = [
    seedOf(main, profiles, { target, threshold: cut }, poly),
    seedOf(twin, profiles, { target: 4 * target, threshold: 4 * cut }, poly),
  ];
  // Without the mirror the signal's start is unknown, but one sweep needs only its end.
  if (isLeftOpen && solitonCount === 0) for (const seed of seeds) seed.left.edge = Infinity;
  const gain = kappa === 1 ? 1 : strength.contrast;
  const isStrong = gain > TWO_SWEEP_GAIN || (gain > 3 && 1e-12 * gain ** 2 > tolerance);
  const twoSweeps = isStrong && !isLeftOpen;
  const magnified = twoSweeps && source.quantity === 'b' ? 4 * gain : 16 * gain ** 2;
  const height = Math.min(1, largest(sizesOf(main.right.values)));
  return {
    ...strength,
    seed: seeds[0],
    twin: seeds[1],
    profiles,
    twoSweeps,
    rounding: roundingOf(right) / (4 * right.peak) + EPSILON * magnified,
    noise: noiseOf(source, kappa, strength),
    threshold: isLeftOpen && solitonCount > 0 ? Math.max(cut, 3 * left.quiet) : cut,
    core: bandAbove(main.right, (CORE * height) / Math.sqrt(gain)),
    band: bandAbove(main.right, (height * target) / strength.peak),
    isSmoothed: length !== undefined,
    isEndless: isOpen,
  };
}

/** Near its bound, a quantity fixes |a| only through a difference that cancels. */
function noiseOf(
  { quantity, sampled }: Source,
  kappa: Kappa,
  { contrast, peak }: Strength,
): number {
  if (!sampled) return 0;
  const { noise, sizeOfA } = sampled;
  if (!isBounded({ quantity, kappa }) || sizeOfA) return noise;
  if (kappa === -1) return noise * contrast ** 2;
  // At a real zero of a, the error is the square root of the noise.
  return Math.min(2 * noise * contrast, Math.sqrt(noise * peak));
}

/** The most that rounding leaves in a kernel, that of the phases 2ξt included. */
export function roundingOf({ table, sizes, first, dt, peak }: Profile): number {
  const reach = Math.abs(table.centre) + (table.step * table.values.re.length) / 2;
  return EPSILON * peak * (1000 + 4 * reach * Math.abs((first + sizes.indexOf(peak)) * dt));
}

export function strengthOf(
  { right: { centre, step }, logSizes }: Reflections,
  right: Profile,
): Strength {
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
export function targetOf(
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
