export { writePropagation, type StoredPropagation, type StoredSnapshot } from './write.js';
