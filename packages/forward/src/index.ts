export { forward } from './forward.js';
export type { ForwardMethod, ScatterOptions } from './methods/method.js';
export { evaluateScheme, type SchemeEvaluation, type SchemeOptions } from './methods/evaluate.js';
export { forwardMethods } from './methods/registry.js';
export type { ForwardOptions } from './options.js';
export type { AknsSignal } from './akns/spectrum.js';
export type { ManakovMethod } from './manakov/methods/method.js';
export { manakovMethods } from './manakov/methods/registry.js';
export type { ManakovOptions } from './manakov/spectrum.js';
export type {
  LocateOptions,
  PeriodicMethod,
  PeriodicRoots,
  SpectralBox,
} from './periodic/methods/method.js';
export { periodicMethods } from './periodic/methods/registry.js';
export type { PeriodicOptions } from './periodic/options.js';
export { periodic } from './periodic/periodic.js';
export {
  seaEnvelope,
  type SeaEnvelope,
  type SeaOptions,
  type SeaState,
} from './periodic/sea/envelope.js';
export { unstableModes, type UnstableMode } from './periodic/sea/modes.js';
export type { MainPoint, MonodromyValues, PeriodicSpectrum } from './periodic/types.js';
export type { BoundStateFinder, FinderOptions, FoundEigenvalue } from './finders/finder.js';
export type { FinderSettings } from './finders/recipe.js';
export { boundStateFinders, finderWith } from './finders/registry.js';
