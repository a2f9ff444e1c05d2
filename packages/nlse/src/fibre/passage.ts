/** One passage through all the stretches of a link. */
import type { ComplexArray, Warning } from '@nft/core';
import { EPSILON, rounded } from '@nft/core/internal';
import { divided, type Fields } from '../fields.js';
import type {
  PropagationMethod,
  PropagationOutcome,
  PropagationProblem,
} from '../propagation/methods/method.js';
import { refined, thinned } from './finer-grid.js';
import { whiteNoise } from './noise.js';
import { SAME_PLACE, type Stretch } from './spans.js';

export interface Link {
  /** The whole run, as if it had no amplifiers. */
  problem: PropagationProblem;
  method: PropagationMethod;
  stretches: Stretch[];
  seed: number;
  /** In THz. */
  noiseBandwidth: number;
}

export interface Settings {
  /** Of each stretch. */
  tolerance: number;
  /** The first and the greatest factor by which the grid is made finer. */
  factor: number;
  finest: number;
  /** The shares by which the field is made larger after each stretch, to see what becomes of an error. */
  nudges?: number[];
  stage: string;
}

export interface Passage {
  /** At each of the problem's distances, on its grid. At an amplifier, it is the field at the output. */
  fields: ComplexArray[][];
  /** The field at the end, on the finer grid. */
  last: Fields;
  factor: number;
  /** For each stretch, the estimate of the error that is made in it. */
  errors: number[];
  steps: number;
  /** The first of each code. */
  warnings: Warning[];
}

/** Starts again on a grid twice as fine if a stretch is handed samples that do not fix its field. */
export function passThrough(link: Link, settings: Settings): Passage {
  const { problem, stretches } = link;
  const { factor, finest, tolerance, nudges } = settings;
  const start = refined(problem.fields, factor, problem.backend);
  const passage: Passage = { fields: [], last: start, factor, errors: [], steps: 0, warnings: [] };
  for (const [k, stretch] of stretches.entries()) {
    const { inside, atEnd } = stopsIn(stretch, problem.distances, passage.fields.length);
    const outcome = solveStretch(link, k, passage.last, inside, settings);
    const isRough = outcome.warnings.some(({ code }) => ROUGH.includes(code));
    if (k > 0 && isRough && outcome.errorEstimate > tolerance && factor < finest) {
      return passThrough(link, { ...settings, factor: 2 * factor });
    }
    const nudge = nudges ? Math.min(1, Math.max(nudges[k], 4 * EPSILON)) : 0;
    passage.last = divided(outcome.fields[inside.length], 1 / (stretch.gainAfter * (1 + nudge)));
    if (stretch.noiseDensity > 0) addNoise(passage.last, link, k, factor);

    for (let stop = 0; stop < inside.length + atEnd; stop++) {
      passage.fields.push(
        thinned(stop < inside.length ? outcome.fields[stop] : passage.last, factor),
      );
    }
    passage.errors.push(outcome.errorEstimate);
    passage.steps += outcome.steps ?? 0;
    for (const { code, message } of outcome.warnings) {
      if (passage.warnings.some((known) => known.code === code)) continue;
      const place =
        k > 0 ? ` (Counted from the start of the span at ${rounded(stretch.from, 7)} km.)` : '';
      passage.warnings.push({ code, message: message + place });
    }
  }
  if (problem.distances[0] === 0) passage.fields[0] = divided(problem.fields, 1);
  return passage;
}

export const ROUGH: readonly Warning['code'][] = ['undersampled', 'not-periodic'];

function solveStretch(
  { problem, method, stretches }: Link,
  k: number,
  fields: Fields,
  inside: number[],
  { tolerance, factor, stage }: Settings,
): PropagationOutcome {
  const { from, to, nonlinearity, loss, gainBefore } = stretches[k];
  const report = (done: number): void =>
    problem.onProgress?.({ stage, fraction: (k + done) / stretches.length });
  report(0);
  return method.solve({
    ...problem,
    ...{ nonlinearity, loss, tolerance },
    fields: gainBefore === 1 ? fields : divided(fields, 1 / gainBefore),
    dt: problem.dt / factor,
    distances: [...inside, to - from],
    onProgress: problem.onProgress && (({ fraction }) => report(fraction)),
  });
}

/** The noise is drawn on the signal's grid, so that it does not depend on the factor. */
function addNoise(fields: Fields, link: Link, k: number, factor: number): void {
  const { dt, backend } = link.problem;
  const shape = { polarisations: fields.length, count: fields[0].re.length / factor };
  const white = whiteNoise(shape, link.stretches[k].noiseDensity / dt, link.seed, k);
  refined(white, factor, backend, link.noiseBandwidth * dt).forEach(({ re, im }, p) => {
    for (let n = 0; n < re.length; n++) {
      fields[p].re[n] += re[n];
      fields[p].im[n] += im[n];
    }
  });
}

/** The stops from number `first` on that lie inside a stretch, counted from its start, and the number at its end. */
function stopsIn(
  { from, to }: Stretch,
  distances: readonly number[],
  first: number,
): { inside: number[]; atEnd: number } {
  const isBefore = (stop: number, share: number): boolean =>
    stop < distances.length && Math.abs(distances[stop]) < Math.abs(to) * share;
  const inside: number[] = [];
  let stop = first;
  while (isBefore(stop, 1 - SAME_PLACE)) inside.push(distances[stop++] - from);
  while (isBefore(stop, 1 + SAME_PLACE)) stop++;
  return { inside, atEnd: stop - first - inside.length };
}
