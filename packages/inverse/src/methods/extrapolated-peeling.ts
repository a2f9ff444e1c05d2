import type { Complex, ComplexArray } from '@nft/core';
import { at } from '@nft/core/internal';
import { defaultSynthesis } from '../default/synthesis.js';
import { engineFor } from '../engine.js';
import type { InverseMethod, InverseProblem, TimeGrid } from './method.js';

/** The default. `inverse` runs it on the spectrum as given; this is for those who call a method directly. */
export const extrapolatedPeeling: InverseMethod = {
  name: 'extrapolated-peeling',
  order: null,
  takes: 'both',
  source:
    'Fast layer peeling and Darboux steps on several grids, with Richardson extrapolation in the squared step',
  synthesise(problem: InverseProblem, grid: TimeGrid): ComplexArray {
    const { kappa, poles, backend } = problem;
    const reflection = (xi: number): Complex => at(problem.reflection(Float64Array.of(xi)), 0);
    const spectrum = { kappa, reflection, boundStates: poles, grid };
    return defaultSynthesis(spectrum, { tolerance: 1e-8 }, engineFor(backend)).solution.q;
  },
};
