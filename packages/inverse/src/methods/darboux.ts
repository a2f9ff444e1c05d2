import { engineFor, type Engine } from '../engine.js';
import { recursion } from '../solitons/recursion.js';
import type { Soliton } from '../solitons/solitons.js';
import { MOST_SECONDS, tooMuchWork } from '../solitons/trials.js';
import type { Wave } from '../wave.js';
import type { InverseMethod, Pole, TimeGrid } from './method.js';

export const darboux: InverseMethod = {
  name: 'darboux',
  order: null,
  takes: 'solitons',
  takesDouble: true,
  source: 'The classical Darboux transformation of the zero signal',
  synthesise: ({ poles, backend }, grid) =>
    darbouxSteps(poles.map(solitonOf), grid, engineFor(backend)).q,
};

function solitonOf({ lambda, logNorming, normingSlope }: Pole): Soliton {
  return { lambda, logNorming, slope: normingSlope, rounding: 0 };
}

/** One step a zero of a, by falling Im λ and in double-double. It is exact but for rounding. */
export function darbouxSteps(
  solitons: readonly Soliton[],
  { t0, dt, count }: TimeGrid,
  engine: Engine,
): Wave {
  const times = new Float64Array(count).map((_, n) => t0 + n * dt);
  const route = recursion('double-double', engine);
  const seconds = route.seconds(solitons, times, count);
  if (seconds > MOST_SECONDS) throw tooMuchWork(solitons, count, seconds);
  return route.signal(solitons, times, {});
}
