/** Norming constants and residues at a finder's own eigenvalues, by the sweeps of the default search. */
import type { BoundState, Interpolation, Signal } from '@nft/core';
import { scale } from '@nft/core/internal';
import { boundStateOf } from '../discrete/bound-state.js';
import { expandSignal, type Region } from '../discrete/expansion.js';
import { matchSolutions } from '../discrete/jost.js';
import { NO_DOUBT } from '../discrete/states.js';
import type { Engine } from '../engine.js';
import { readSamples } from '../model/reading.js';
import { inCellUnits } from '../model/samples.js';
import type { FoundEigenvalue } from './finder.js';
import { delayed } from './recipe.js';

/** The error estimates of the results cover only the sweeps. */
export function withConstants(
  signal: Signal,
  found: readonly FoundEigenvalue[],
  interpolation: Interpolation | 'auto',
  engine: Engine,
): BoundState[] {
  if (found.length === 0) return [];
  const samples = inCellUnits(signal);
  const options = { interpolation, target: 1e-15, harmless: 1e-12, reach: Infinity };
  const { model } = readSamples(samples, options, engine.poly);
  const lambdas = found.map(({ lambda }) => scale(lambda, signal.dt));
  const [across, up] = [lambdas.map(({ re }) => re), lambdas.map(({ im }) => im)];
  const [from, to, margin] = [Math.min(...across), Math.max(...across), 1 / samples.count];
  const region: Region = {
    centre: (from + to) / 2,
    half: (to - from) / 2 + margin,
    height: Math.max(...up) + margin,
  };
  return engine.kernels.withSweepers((load) => {
    const expansion = expandSignal(model, region, { target: 1e-15, growth: 2, engine, load });
    return found.map(({ lambda: given, multiplicity = 1, logNorming }, k) => {
      const lambda = lambdas[k];
      const match = matchSolutions(expansion, lambda);
      if (logNorming) match.logNorming = delayed(logNorming, lambda, -samples.origin);
      // a′ vanishes at a multiple zero, and would make it seem undetermined.
      if (multiplicity > 1) match.lambdaError.own = 0;
      const state = { ...match, lambda, multiplicity, spread: 0, curvature: 0 };
      return { ...boundStateOf(state, samples, NO_DOUBT, NO_DOUBT), lambda: { ...given } };
    });
  });
}
