export type {
  LocateOptions,
  PeriodicMethod,
  PeriodicRoots,
  SpectralBox,
} from './methods/method.js';
export { periodicMethods } from './methods/registry.js';
export type { PeriodicOptions } from './options.js';
export { periodic } from './periodic.js';
export { seaEnvelope, type SeaEnvelope, type SeaOptions, type SeaState } from './sea/envelope.js';
export { unstableModes, type UnstableMode } from './sea/modes.js';
export type { MainPoint, MonodromyValues, PeriodicSpectrum } from './types.js';
