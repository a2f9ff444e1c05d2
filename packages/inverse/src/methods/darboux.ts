import type { ComplexArray } from '@nft/core';
import { engineFor } from '../engine.js';
import { recursion } from '../solitons/recursion.js';
import { sortedSolitons } from '../solitons/solitons.js';
import { MOST_SECONDS, tooMuchWork } from '../solitons/trials.js';
import type { InverseMethod, InverseProblem, TimeGrid } from './method.js';

/** One step a soliton, by falling Im λ and in double-double. It is exact but for rounding. */
export const darboux: InverseMethod = {
  name: 'darboux',
  order: null,
  takes: 'solitons',
  source: 'The classical Darboux transformation of the zero signal',
  synthesise({ poles, backend }: InverseProblem, { t0, dt, count }: TimeGrid): ComplexArray {
    const solitons = sortedSolitons(poles);
    const times = new Float64Array(count).map((_, n) => t0 + n * dt);
    const route = recursion('double-double', engineFor(backend));
    const seconds = route.seconds(solitons, times, count);
    if (seconds > MOST_SECONDS) throw tooMuchWork(solitons, count, seconds);
    return route.signal(solitons, times, {});
  },
};
