import type { ComplexArray } from '@nft/core';
import { engineFor, type Engine } from '../engine.js';
import { recursion } from '../solitons/recursion.js';
import { sortedSolitons, type Soliton } from '../solitons/solitons.js';
import { MOST_SECONDS, tooMuchWork } from '../solitons/trials.js';
import type { InverseMethod, TimeGrid } from './method.js';

export const darboux: InverseMethod = {
  name: 'darboux',
  order: null,
  takes: 'solitons',
  source: 'The classical Darboux transformation of the zero signal',
  synthesise: ({ poles, backend }, grid) =>
    darbouxSteps(sortedSolitons(poles), grid, engineFor(backend)),
};

/** One step a zero of a, by falling Im λ and in double-double. It is exact but for rounding. */
export function darbouxSteps(
  solitons: readonly Soliton[],
  { t0, dt, count }: TimeGrid,
  engine: Engine,
): ComplexArray {
  const times = new Float64Array(count).map((_, n) => t0 + n * dt);
  const route = recursion('double-double', engine);
  const seconds = route.seconds(solitons, times, count);
  if (seconds > MOST_SECONDS) throw tooMuchWork(solitons, count, seconds);
  return route.signal(solitons, times, {});
}
