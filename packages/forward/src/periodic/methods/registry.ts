import { namedPeriodicMethods } from './by-name/index.js';
import { countedRoots } from './counted-roots.js';
import type { PeriodicMethod } from './method.js';

/** Every method that `periodic` knows by name. The first is the default. */
export const periodicMethods: readonly PeriodicMethod[] = [countedRoots, ...namedPeriodicMethods];
