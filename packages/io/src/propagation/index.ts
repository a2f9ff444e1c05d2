export { writePropagation, type StoredPropagation, type StoredSnapshot } from './write.js';
export type { PhysicalFields, StoredScales } from './units.js';
