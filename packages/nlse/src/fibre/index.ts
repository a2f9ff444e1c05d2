export type { Fibre } from './fibre.js';
export { fibreScales, toNormalised, toPhysical, type FibreScales, type Scales } from './scales.js';
export { fibreSolitons, type FibreSoliton } from './solitons.js';
