import { extrapolatedKicks } from './extrapolated-kicks.js';
import { kicks } from './kicks.js';
import type { ForwardMethod } from './method.js';

/** Every method that `forward` knows by name. The first is the default. */
export const forwardMethods: readonly ForwardMethod[] = [extrapolatedKicks, kicks];
