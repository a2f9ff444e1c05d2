export { analyseGrating, type AnalyseOptions } from './analysis/analyse.js';
export type { GratingResponse } from './analysis/response.js';
export { gratingAnalysisMethods, gratingDesignMethods } from './methods.js';
export type { GratingProfile, ProfileFormula, ProfileSamples } from './profile/profile.js';
export type { Waveguide } from './waveguide.js';
export {
  designGrating,
  type DesignOptions,
  type GratingDesign,
  type TargetFit,
} from './design/design.js';
export {
  dispersionCompensatorTarget,
  flatTopTarget,
  multichannelTarget,
  type DispersionCompensator,
  type FlatTop,
  type Multichannel,
} from './design/ready.js';
export type { GratingTarget } from './design/target.js';
