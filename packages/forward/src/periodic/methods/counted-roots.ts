import { periodicSpectrum } from '../spectrum.js';
import type { PeriodicMethod } from './method.js';

const NAME = 'counted-roots';

export const countedRoots: PeriodicMethod = {
  name: NAME,
  order: null,
  source:
    'The argument principle, after Delves and Lyness, on the monodromy matrix by extrapolated kicks',
  locate(signal, options) {
    const { main, auxiliary, maAblowitz } = periodicSpectrum(signal, {
      ...options,
      equation: 'nlse',
      phase: 0,
      method: NAME,
      interpolation: 'auto',
    });
    const real = (name: 'rho' | 'xi'): number[] => maAblowitz?.[name].map(({ re }) => re) ?? [];
    return {
      main: main.flatMap(({ lambda, multiplicity }) =>
        Array.from({ length: multiplicity }, () => lambda),
      ),
      auxiliary,
      ...(options.kappa === -1 && { maAblowitz: { rho: real('rho'), xi: real('xi') } }),
    };
  },
};
