export { densityMethods } from './approximants.js';
export { spectralDensity } from './density.js';
export type {
  AppellForm,
  DensityMethod,
  DensityOptions,
  DensityProblem,
  DensityValue,
  MatchingPoint,
  SpectralDensity,
} from './types.js';
