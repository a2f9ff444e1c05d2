export type { Fibre } from './fibre.js';
export { propagateFibre, type PropagateFibreOptions } from './propagate-fibre.js';
export { fibreScales, toNormalised, toPhysical, type FibreScales, type Scales } from './scales.js';
export { fibreSolitons, type FibreSoliton } from './solitons.js';
