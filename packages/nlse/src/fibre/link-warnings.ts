/**
 * What a link of several spans has to say of the window and the grid. Each span is held to a small
 * share of the tolerance and may hold noise, so that its own warnings would be false alarms.
 */
import type { Warning } from '@nft/core';
import { rounded } from '@nft/core/internal';
import { modulusAt, peakOf, relativeGap } from '../fields.js';
import { propagationMethods } from '../propagation/methods/registry.js';
import { refined, thinned } from './finer-grid.js';
import { passThrough, ROUGH, type Link, type Passage } from './passage.js';

/** Under amplifier noise, a field at the edge that is below this share of the peak is of no account. */
const UNDER_NOISE = 1e-4;

/** How well the samples fix the signal, as the shortest linear run finds it. */
export function inputDoubt({ problem, stretches }: Link): {
  errorEstimate: number;
  warnings: Warning[];
} {
  const { errorEstimate, warnings } = propagationMethods[0].solve({
    ...problem,
    ...{ nonlinearity: 0, loss: 0, steps: undefined, maxSteps: undefined, onProgress: undefined },
    distances: [1e-9 * stretches[0].to],
  });
  return { errorEstimate, warnings: warnings.filter(({ code }) => ROUGH.includes(code)) };
}

/** `edge` is the field at the window's edge where that is too small for a warning. */
export function watchWindow(link: Link, passage: Passage): { edge: number; warnings: Warning[] } {
  const { problem, stretches } = link;
  const isNoisy = stretches[0].noiseDensity > 0;
  const tolerance = Math.max(problem.tolerance, isNoisy ? UNDER_NOISE : 0);
  const edgesOf = ({ warnings }: Passage): Warning[] =>
    warnings.filter(({ code }) => code === 'reached-edge');
  if (!isNoisy && edgesOf(passage).length === 0) {
    return { edge: 0, warnings: detailWarnings(link, passage, tolerance) };
  }
  const quiet = passThrough(
    {
      ...link,
      problem: { ...problem, steps: undefined, maxSteps: undefined },
      method: propagationMethods[0],
      stretches: stretches.map((stretch) => ({ ...stretch, noiseDensity: 0 })),
    },
    {
      tolerance,
      factor: isNoisy ? Math.min(2, passage.factor) : passage.factor,
      finest: passage.factor,
      stage: 'watching the window',
    },
  );
  const edges = edgesOf(quiet);
  const { last } = passage;
  const atEnds = Math.max(modulusAt(last, 0), modulusAt(last, last[0].re.length - 1));
  return {
    edge: isNoisy || edges.length > 0 ? 0 : Math.min(tolerance, atEnds / peakOf(last)),
    warnings: [...edges, ...detailWarnings(link, quiet, tolerance)],
  };
}

function detailWarnings(
  { problem }: Link,
  { last, factor }: Passage,
  tolerance: number,
): Warning[] {
  const missed = relativeGap(refined(thinned(last, factor), factor, problem.backend), last);
  if (missed <= Math.sqrt(tolerance)) return [];
  const message = `At the end of the link the spectrum reaches beyond the edge of the grid, by ${rounded(missed)} of the peak. The error estimate holds at the samples, but they miss detail between them. Use more samples.`;
  return [{ code: 'undersampled', message }];
}
