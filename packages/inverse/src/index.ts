export { inverse, type DualSynthesis, type Synthesis } from './inverse.js';
export type { InverseMethod, InverseProblem, Pole, TimeGrid } from './methods/method.js';
export { inverseMethods } from './methods/registry.js';
export type { InverseOptions } from './options.js';
export type {
  PrescribedManakovSpectrum,
  PrescribedSpectrum,
  SpectralValues,
} from './prescribed.js';
export { realisability, type Realisability, type RealisabilityOptions } from './realisability.js';
export type { PrescribedBoundState } from './solitons/solitons.js';
