export type {
  LocateOptions,
  PeriodicMethod,
  PeriodicRoots,
  SpectralBox,
} from './methods/method.js';
export { periodicMethods } from './methods/registry.js';
