import { chebyshev } from '../chebyshev/chebyshev.js';
import { functionalDiscrete } from '../functional-discrete/functional-discrete.js';
import { spps } from '../pencil/spps.js';
import { shooting } from '../shooting/shooting.js';
import { sincMethods } from '../sinc/variants.js';
import { wkb } from '../wkb/wkb.js';
import type { EigenMethod } from './method.js';

/** Every method that `eigenvalues` knows by name. The first that takes a kind of problem is its default. */
export const eigenMethods: readonly EigenMethod[] = [
  shooting,
  chebyshev,
  ...sincMethods,
  wkb,
  functionalDiscrete,
  spps,
];
