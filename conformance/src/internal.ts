/** Shared with the benchmarks. Not for users: any release may change it. */
export { EIGEN_CASES, type EigenCase } from './eigen/case.js';
export { sineBasisValues } from './oracle/galerkin.js';
export { runningProduct } from './oracle/running-product.js';
export { chirpedSech } from './signals/chirped-sech.js';
export { randomBurst } from './signals/random-burst.js';
export { rectangle } from './signals/rectangle.js';
export { PENCIL_CASES, PULSE_CASES } from './pencil/cases.js';
export { default as DENSITY_CASES } from './density/cases.json' with { type: 'json' };
export { GENERAL_EIGEN_CASES } from './eigen/general/cases.js';
