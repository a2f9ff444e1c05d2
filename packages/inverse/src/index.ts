export {
  multiSoliton,
  type MultiSolitonOptions,
  type Synthesis,
} from './solitons/multi-soliton.js';
export type { PrescribedBoundState } from './solitons/solitons.js';
export { realisability, type Realisability, type RealisabilityOptions } from './realisability.js';
