import { defaultSpectrum } from '../default.js';
import { forwardBackward } from './forward-backward.js';
import type { ManakovMethod } from './method.js';
import { trapezoidal } from './trapezoidal.js';

const extrapolatedKicks: ManakovMethod = {
  name: 'extrapolated-kicks',
  order: null,
  source: 'Strang splitting, extrapolated block by block to the tolerance; see the manual',
  scatter(signal, xi, options) {
    const task = { ...options, xi, only: 'continuous', interpolation: 'auto' } as const;
    const { a, b } = defaultSpectrum(signal, { ...task, method: this.name }).continuous;
    return { a, b };
  },
};

/** Every method for two polarisations that `forward` knows by name. The first is the default. */
export const manakovMethods: readonly ManakovMethod[] = [
  extrapolatedKicks,
  trapezoidal,
  forwardBackward,
];
