/** Tabulates the seed's reflection finely enough that its kernel does not wrap round in time. */
import { LIMITS } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import { bOfFunction } from '../input/resonances.js';
import { isBounded } from '../input/source.js';
import { noiseSource } from '../noise.js';
import { firstAbove, lastAbove, periodicTransform, profileOf, type Profile } from './profile.js';
import {
  radiationOf,
  roundingOf,
  strengthOf,
  targetOf,
  type Radiation,
  type RadiationTask,
} from './radiation.js';
import { reflectionsOf, tabulate, type Tables, type Tabulation } from './reflections.js';
import { smoothedTables, smoothingWork } from './smoothing.js';
import type { Table } from './table.js';

/** A table grows to this many points, or to a multiple of what its source has. */
const MOST_POINTS = 2 ** 18;
const MOST_GROWTH = 8;

/** Smoothing may take this many values of b. */
const MOST_SMOOTHING_WORK = 2 ** 23;

/** A reflection above this that outlasts so many times its first table is taken to have poles near the axis. */
const RESONANT = { size: 3, growth: 16 };

export function resolveRadiation(task: RadiationTask, engine: Engine): Radiation {
  const { source, kappa } = task;
  const { poly } = engine;
  const most = Math.min(LIMITS.samples / 2, Math.max(MOST_POINTS, MOST_GROWTH * source.points));
  let tables: Tables = { tabulate: (count, noise) => tabulate(source, kappa, count, noise) };
  let [before, stalls] = [Infinity, 0];
  let mayHavePoles =
    task.maySmooth && kappa === 1 && source.quantity === 'reflection' && !source.sampled;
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
    const isLate = isOpen && count >= RESONANT.growth * source.points;
    if (mayHavePoles && isLate && strength.contrast > RESONANT.size && !source.otherwiseAt) {
      const smooth = bOfFunction(source, target, poly);
      if (smooth) return resolveRadiation({ ...task, source: smooth }, engine);
      mayHavePoles = false;
    }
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
    // |a|² is a difference that cancels if the quantity comes near its bound.
    const blurred = rounding * (isBounded({ ...source, kappa }) ? strength.contrast ** 2 : 1);
    const leftBar = Math.max(bar, blurred / 100);
    if (left.quiet > leftBar && !isLast) continue;
    const twin = reflectionsOf(tables.tabulate(count, noiseSource()), poly);
    // Samples already have a period of their own, but a function's echoes can lie anywhere.
    if (!source.sampled && !tables.length && !isLast) {
      const plain = source.otherwiseAt && { ...source, otherwiseAt: undefined };
      const shifted = plain
        ? reflectionsOf(tabulate(plain, kappa, count, noiseSource()), poly)
        : twin;
      const allowed = source.quantity === 'b' ? Math.max(bar, blurred) : bar;
      if (disagreement(right, shifted.right, poly) > allowed) continue;
    }

    const profiles = { right, left };
    const found = { main, twin, profiles, strength, target, isOpen, length: tables.length };
    return radiationOf({ ...found, isLeftOpen: left.quiet > 100 * leftBar }, task, poly);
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
