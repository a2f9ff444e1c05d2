import {
  NftError,
  type Complex,
  type ComplexArray,
  type Kappa,
  type Progress,
  type Signal,
  type UniformGrid,
  type Warning,
} from '@nft/core';
import {
  checkCount,
  checkFinite,
  checkOptionNames,
  checkProgress,
  checkTolerance,
  checkWindow,
  rounded,
} from '@nft/core/internal';
import { peakOf } from '../fields.js';
import { checkSnapshotCount, checkSnapshots } from '../checks.js';
import { fieldOf } from './catalogue.js';
import { beyondRange } from './checks.js';
import type { Field, Grid } from './field.js';
import { gridFor } from './sampling.js';
import type { Solution } from './solution.js';

export interface SolutionOptions {
  /** The samples lie at the midpoints of its cells. By default one period, or all of a localised solution. */
  window?: readonly [number, number];
  /** By default, a power of two that resolves the solution at every distance. */
  samples?: number;
  /** Default 0. */
  distance?: number;
  /** Further distances at which the field is wanted. */
  snapshots?: ArrayLike<number> | UniformGrid;
  /** Bounds the error of a sample over the peak. Default 1e-8. */
  tolerance?: number;
  /** Called before each distance. It may throw to end the call. */
  onProgress?: (progress: Progress) => void;
}

export interface ExactSolution extends Signal {
  kappa: Kappa;
  distance: number;
  /** Those that were added to the seed, by falling Im λ. */
  eigenvalues: Complex[];
  /** In t. Absent if the field has none. */
  period?: number;
  /** The worst error of a sample, at `distance` or in a snapshot, divided by the peak there. */
  errorEstimate: number;
  /** In the order in which they were asked for. */
  snapshots: (Signal & { distance: number })[];
  warnings: Warning[];
}

const NAMES = ['window', 'samples', 'distance', 'snapshots', 'tolerance', 'onProgress'];

/** Of samples times K(K + 100) for K eigenvalues. About three minutes. */
const MOST_WORK = 1e10;

/**
 * Samples an exact solution of i q_z + q_tt + 2κ|q|²q = 0, or of that equation with terms up to the
 * fifth order. K eigenvalues cost O(K²) a sample. The samples meet the tolerance, or a warning says
 * why not.
 */
export function exactSolution(solution: Solution, options: SolutionOptions = {}): ExactSolution {
  checkOptionNames(options, NAMES);
  const tolerance = checkTolerance(options.tolerance ?? 1e-8);
  const distance = checkFinite('distance', options.distance ?? 0);
  const snapshots = checkSnapshots(options.snapshots, 1);
  const onProgress = checkProgress(options.onProgress);
  const distances = [...new Set([distance, ...snapshots])];
  const window = options.window === undefined ? undefined : checkWindow(options.window);
  const samples =
    options.samples === undefined ? undefined : checkCount('samples', options.samples);
  const field = fieldOf(solution, tolerance);
  const position = solution.position ?? 0;
  const { grid, warnings } = gridFor(field, { window, samples, position, distances });
  checkWork(field, grid, Math.max(distances.length, snapshots.length));

  let errorEstimate = 0;
  const fields = new Map<number, ComplexArray>();
  distances.forEach((z, index) => {
    onProgress?.({ stage: 'solution', fraction: index / distances.length });
    const { q, error } = field.sample(grid, z);
    const peak = peakOf([q]);
    if (!Number.isFinite(peak + error)) throw beyondRange();
    // Far from a soliton all samples underflow, and the error with them.
    const relative = peak > 0 ? error / peak : Math.sign(error);
    errorEstimate = Math.max(errorEstimate, Math.min(relative, Number.MAX_VALUE));
    fields.set(z, q);
  });
  const signalAt = (z: number): Signal & { distance: number } => ({
    q: fields.get(z) as ComplexArray,
    t0: grid.t0,
    dt: grid.dt,
    distance: z,
  });
  return {
    ...signalAt(distance),
    kappa: field.kappa,
    eigenvalues: field.eigenvalues,
    ...(field.period !== undefined && { period: field.period }),
    errorEstimate,
    snapshots: snapshots.map(signalAt),
    warnings: [
      ...(field.warnings ?? []),
      ...warnings,
      ...shortfall(field, errorEstimate, tolerance),
    ],
  };
}

function checkWork({ eigenvalues }: Field, { count }: Grid, distances: number): void {
  checkSnapshotCount(distances, count);
  const all = distances * Math.max(count, 256);
  if (all * eigenvalues.length * (eigenvalues.length + 100) > MOST_WORK) {
    throw new NftError(
      'limit-exceeded',
      `${eigenvalues.length} eigenvalues at ${distances * count} samples would take many minutes. Use fewer of either.`,
    );
  }
}

function shortfall({ eigenvalues }: Field, estimate: number, tolerance: number): Warning[] {
  if (estimate <= tolerance) return [];
  const crowd =
    eigenvalues.length > 1
      ? ` It also grows when eigenvalues are many or close together, and there are ${eigenvalues.length}.`
      : '';
  return [
    {
      code: 'tolerance-not-reached',
      message: `Rounding may have cost ${rounded(estimate)} of the peak, above the tolerance of ${tolerance}. It grows with the distance and with |t|.${crowd}`,
    },
  ];
}
