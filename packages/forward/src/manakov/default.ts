/** The default transform of two polarisations: the scalar stages, on the 3×3 system. */
import type { DualSignal, ManakovSpectrum } from '@nft/core';
import { complexArray } from '@nft/core/internal';
import { analyse, gridOf, type Source, type SpectrumTask } from '../spectrum.js';
import { boundStatePairs, continuousPairs } from './pairs.js';
import { readDual } from './reading.js';
import { dualMargins } from './samples.js';

export function defaultSpectrum(
  signal: DualSignal,
  task: Omit<SpectrumTask, 'substitute'>,
): ManakovSpectrum {
  const margins = dualMargins(signal, task.tolerance);
  const source: Source = {
    grid: gridOf(signal),
    margins,
    read: (options, { poly }) => readDual(margins, task.kappa, options, poly),
  };
  const {
    spectrum,
    direction = [complexArray(0), complexArray(0)],
    states,
  } = analyse(source, task);
  return {
    ...spectrum,
    equation: 'manakov',
    continuous: continuousPairs(spectrum.continuous, direction),
    boundStates: spectrum.boundStates.map((state, k) =>
      boundStatePairs(state, states[k].polarisation!, signal.dt),
    ),
  };
}
