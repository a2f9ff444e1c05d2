import { nonlinearSpectrum } from '../spectrum.js';
import type { ForwardMethod } from './method.js';

export const extrapolatedKicks: ForwardMethod = {
  name: 'extrapolated-kicks',
  order: null,
  source: 'Strang splitting, extrapolated block by block to the tolerance; see the manual',
  scatter(signal, xi, options) {
    const task = { ...options, xi, only: 'continuous', interpolation: 'auto' } as const;
    const { a, b } = nonlinearSpectrum(signal, { ...task, method: this.name }).continuous;
    return { a, b };
  },
};
