/** a and b at any list of real ξ, each by the means that suits its size. */
import { complexArray } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import { BAND_EDGE } from '../model/model.js';
import type { Reading } from '../model/reading.js';
import { bandOf } from './band.js';
import type { Accuracy } from './factors.js';
import { scatterFar } from './far.js';
import { emptyScattered, type Scattered } from './scattered.js';

/** |ξ| times the duration up to which a ξ beyond the band is still solved for: under a second. */
const AFFORDABLE_PHASE = 2e5;

/** Factors times points. A lower target makes several times as many factors. */
const MOST_WORK_TO_REPEAT = 3e7;

/** b is for a window that starts at the time `origin`. `finest` says that a lower target is not worth trying. */
export function scatter(
  source: Pick<Reading, 'model' | 'coupled'>,
  xi: Float64Array,
  origin: number,
  accuracy: Accuracy,
  engine: Engine,
): { values: Scattered; finest: boolean } {
  const { model, coupled } = source;
  let finest = true;
  const solve = (values: Float64Array): Scattered => {
    let [from, to] = [Infinity, -Infinity];
    for (const x of values) [from, to] = [Math.min(from, x), Math.max(to, x)];
    const band = bandOf(source, { from, to }, accuracy, engine);
    finest &&= band.finest || band.cost * values.length > MOST_WORK_TO_REPEAT;
    return band.at(values, origin);
  };
  // Rounding grows with the largest ξ of a band, so distant values must not share one with the rest.
  const near = Math.max(2 * BAND_EDGE, 20 * model.bound);
  const far = Math.max(near, AFFORDABLE_PHASE / (model.end - model.start));
  if (xi.every((x) => Math.abs(x) <= near)) return { values: solve(xi), finest };

  const result = emptyScattered(xi.length);
  const fill = (above: number, upTo: number, means: typeof solve): void => {
    const indices = Int32Array.from(xi.keys()).filter(
      (k) => Math.abs(xi[k]) > above && Math.abs(xi[k]) <= upTo,
    );
    if (indices.length === 0) return;
    const found = means(Float64Array.from(indices, (k) => xi[k]));
    if (found.direction) result.direction ??= [complexArray(xi.length), complexArray(xi.length)];
    const part = planesOf(found);
    planesOf(result).forEach((plane, i) => indices.forEach((k, j) => (plane[k] = part[i][j])));
  };
  fill(-1, near, solve);
  fill(near, far, solve);
  fill(far, Infinity, (values) =>
    coupled
      ? (coupled.far ?? solve)(values, origin)
      : scatterFar(model, values, origin, accuracy.kappa),
  );
  return { values: result, finest };
}

function planesOf({
  a,
  b,
  direction,
  error,
  gain,
  turnError,
  logScale,
}: Scattered): Float64Array[] {
  const complexes = [a, b, ...(direction ?? [])];
  return [error, gain, turnError, logScale, ...complexes.flatMap(({ re, im }) => [re, im])];
}
