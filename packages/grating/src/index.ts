export { analyseGrating, type AnalyseOptions } from './analysis/analyse.js';
export type { GratingResponse } from './analysis/response.js';
export type { GratingProfile, ProfileFormula, ProfileSamples } from './profile/profile.js';
export type { Waveguide } from './waveguide.js';
