import type { InverseMethod } from './method.js';

/** Every method that `inverse` knows by name. The first is the default. */
export const inverseMethods: readonly InverseMethod[] = [];
