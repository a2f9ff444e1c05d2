export { multiSoliton, type MultiSolitonOptions, type Synthesis } from './multi-soliton.js';
export type { PrescribedBoundState } from './solitons.js';
