/** Takes a problem of any kind to the solver that suits it. */
import { findMethod } from '@nft/core/internal';
import type { writeEigenvalues } from '@nft/io';
import {
  eigenfunctions,
  eigenMethods,
  eigenvalues,
  zakharovShabat,
  type EigenfunctionOptions,
  type PencilProblem,
} from '@nft/sturm-liouville';
import { refuseFlags, refuseOption } from '../arguments/values.js';
import { withProgress } from '../output/progress.js';
import type { LoadedProblem } from './problem.js';

export type Solved = Parameters<typeof writeEigenvalues>[0];

export interface Request extends Omit<EigenfunctionOptions, 'method'> {
  method?: string;
  /** Whether eigenfunctions are wanted. `if-any` leaves them out where the kind has none. */
  functions: boolean | 'if-any';
}

const REAL_ONLY = ['range', 'precision', 'size', 'base', 'rank', 'enclosure'] as const;

export async function solve(
  { problem, region, base }: LoadedProblem,
  request: Request,
): Promise<Solved> {
  const { functions, ...options } = request;
  const { index, tolerance, method, x } = options;
  if (problem.kind === 'nft' && method !== 'spps') {
    refuseFlags(REAL_ONLY, options, 'a real eigenproblem, not for a pulse');
    if (functions === true) {
      refuseOption('The eigenfunctions of a pulse come only with --method spps and a --region.');
    }
    const { pulseEigenvalues, windowOf } = await import('./pulse.js');
    const window = await windowOf(problem);
    return withProgress((onProgress) =>
      pulseEigenvalues(problem, window, { index, region, tolerance, method }, onProgress),
    );
  }
  if (method !== undefined) findMethod(eigenMethods, method);
  if (problem.kind !== 'nft' && !isPencil(problem)) {
    const real = { ...(base && { base }), ...options };
    return withProgress((onProgress) =>
      functions
        ? eigenfunctions(problem, { ...real, onProgress })
        : eigenvalues(problem, { ...real, onProgress }),
    );
  }

  refuseFlags(REAL_ONLY, options, 'a real problem with one weight; a pencil takes --region');
  if (!region) {
    refuseOption(
      'The eigenvalues may lie anywhere in the complex plane, so give a rectangle to search, such as --region -3:1,-20:20.',
    );
  }
  const pencil =
    problem.kind === 'nft'
      ? zakharovShabat({ q: problem.q, window: problem.window, kappa: problem.kappa })
      : problem;
  const own = { region, index, tolerance, method: method as 'spps' | undefined };
  return withProgress((onProgress) =>
    functions
      ? eigenfunctions(pencil, { ...own, x, onProgress })
      : eigenvalues(pencil, { ...own, onProgress }),
  );
}

export function isPencil(problem: LoadedProblem['problem']): problem is PencilProblem {
  return problem.kind === 'pencil';
}

/** With a region on the command line, which replaces the file's and makes a classical problem a pencil. */
export function within(loaded: LoadedProblem, region: LoadedProblem['region']): LoadedProblem {
  const { problem } = loaded;
  if (problem.kind === 'pencil' || problem.kind === 'nft') return { ...loaded, region };
  if (problem.kind !== 'sturm-liouville' || loaded.base) {
    refuseOption(
      '--region is for a pencil, a pulse or the kind sturm-liouville. Use --index or --range.',
    );
  }
  const pencil = { ...problem, kind: 'pencil', w: [problem.w ?? 1] } as PencilProblem;
  return { ...loaded, problem: pencil, region };
}
