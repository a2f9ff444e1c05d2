/** Shared with the benchmarks. Not for users: any release may change it. */
export { runningProduct } from './oracle/running-product.js';
export { chirpedSech } from './signals/chirped-sech.js';
export { randomBurst } from './signals/random-burst.js';
export { rectangle } from './signals/rectangle.js';
