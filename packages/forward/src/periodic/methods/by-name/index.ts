import type { PeriodicMethod } from '../method.js';

/** The methods of Wahls and Poor, "Fast Numerical Nonlinear Fourier Transforms". */
export const namedPeriodicMethods: readonly PeriodicMethod[] = [];
