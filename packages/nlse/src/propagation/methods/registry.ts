import { spectrumMethod } from '../../solutions/spectrum-method.js';
import { adaptive } from './adaptive.js';
import { integrators } from './integrators.js';
import type { PropagationMethod } from './method.js';

/** Every method that `propagate` knows by name. The first is the default. */
export const propagationMethods: readonly PropagationMethod[] = [
  adaptive,
  .../* @__PURE__ */ integrators(),
  spectrumMethod,
];
