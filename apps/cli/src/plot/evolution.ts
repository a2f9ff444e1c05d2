/** The maps of "nft propagate" and "nft solution". */
import type { Signal, UniformGrid } from '@nft/core';
import { checkPoints, LIMITS, rounded } from '@nft/core/internal';
import {
  exactSolution,
  type ExactSolution,
  type Propagation,
  type Solution,
  type SolutionOptions,
} from '@nft/nlse';
import { evolutionPicture, type Picture } from '@nft/plot';
import { printDiagnostic } from '../output/streams.js';
import type { Run } from '../propagate/flags.js';
import { forPicture, titleOf } from './extra.js';

const ROWS = 201;

/** For each row of an exact solution. The count is odd, so that a peak in the middle is a sample. */
const FEWEST_SAMPLES = 2047;
const MOST_SAMPLES = 65_535;

/** A map has 256 colours. Its tolerance lies between these, and is no finer than the result. */
const FINEST = 1e-3;
const COARSEST = 1e-2;

/** So many snapshots of the user's make a map. Fewer would blur it. */
const ENOUGH_ROWS = 40;

/** Up to so many snapshots of the user's are drawn as curves. */
const MOST_CUTS = 6;

function rowsFor(distances: readonly number[], samples: number): UniformGrid {
  const count = Math.min(ROWS, Math.floor(LIMITS.samples / samples) - 1);
  return { from: Math.min(...distances), to: Math.max(...distances), count: Math.max(2, count) };
}

function distancesOf({ snapshots, distance }: Propagation | ExactSolution): number[] {
  return [...new Set([...snapshots.map((one) => one.distance), distance])];
}

function cutsOf(distances: readonly number[]): readonly number[] {
  return distances.length <= MOST_CUTS
    ? distances
    : [distances[0], distances[distances.length - 1]];
}

export function propagationPlot(
  start: Signal,
  found: Propagation,
  { solve, units }: Pick<Run, 'solve' | 'units'>,
  origin: string,
): Picture {
  const own = [{ ...start, distance: 0 }, ...found.snapshots];
  const distances = [...new Set([0, ...distancesOf(found)])];
  const tolerance = Math.min(COARSEST, Math.max(FINEST, found.errorEstimate));
  const more =
    distances.length < ENOUGH_ROWS && found.distance !== 0
      ? forPicture('snapshots', (onProgress) =>
          solve(start, onProgress, { snapshots: rowsFor(distances, start.q.re.length), tolerance }),
        )
      : undefined;
  if (more && more.errorEstimate > Math.max(COARSEST, 2 * found.errorEstimate)) {
    printDiagnostic(
      `note: On the way, the map may be wrong by ${rounded(more.errorEstimate)} of the peak. ${more.warnings[0]?.message ?? ''}`,
    );
  }
  return evolutionPicture(
    { ...found, snapshots: [...(more?.snapshots ?? []), ...own] },
    { units, cuts: cutsOf(distances), title: titleOf(origin) },
  );
}

export function solutionPlot(
  solution: Solution,
  options: SolutionOptions,
  found: ExactSolution,
): Picture {
  const distances = distancesOf(found);
  const title = `Exact solution: ${solution.name}`;
  if (distances.length >= ENOUGH_ROWS)
    return evolutionPicture(found, { title, cuts: cutsOf(distances) });
  const reach = Math.max(Math.abs(found.distance), lifetimeOf(solution, found));
  const span = distances.length > 1 ? distances : [-reach, reach];
  const more = forPicture('snapshots', (onProgress) => {
    // Without a window of the user's, the map gets one that holds a moving soliton at every distance.
    const { t0, dt, q } = exactSolution(solution, { window: options.window, snapshots: span });
    const window = [t0 - dt / 2, t0 + (q.re.length - 0.5) * dt] as const;
    const samples = Math.min(MOST_SAMPLES, Math.max(FEWEST_SAMPLES, q.re.length | 1));
    const snapshots = [...checkPoints(rowsFor(span, samples)), ...distances];
    return exactSolution(solution, {
      window,
      samples,
      snapshots,
      distance: found.distance,
      onProgress,
    });
  });
  return evolutionPicture(more ?? found, { title, cuts: cutsOf(distances) });
}

/** A distance over which the solution does what it does. A soliton's phase turns at the rate 4 (Im λ)². */
function lifetimeOf({ name, amplitude = 1 }: Solution, { eigenvalues, q }: ExactSolution): number {
  const height =
    eigenvalues[0]?.im ?? q.re.reduce((peak, re, n) => Math.max(peak, Math.hypot(re, q.im[n])), 0);
  const period = Math.PI / (2 * height * Math.sqrt(height ** 2 - amplitude ** 2));
  const lifetime = 1.5 * (name === 'kuznetsov-ma' ? period : 1 / height ** 2);
  return Number.isFinite(lifetime) && lifetime > 0 ? Number(lifetime.toPrecision(2)) : 1;
}
