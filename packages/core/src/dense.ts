/**
 * Dense linear algebra for the nft packages. Not for users: any release may change it. It stands apart
 * from `/internal` so that only those who need ml-matrix wait for it to load.
 */
export * from './dense/eigen.js';
export * from './dense/real.js';
export type { Rows } from './dense/rows.js';
