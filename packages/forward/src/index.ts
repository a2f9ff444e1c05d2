export { forward } from './forward.js';
export type { ForwardMethod, ScatterOptions } from './methods/method.js';
export { forwardMethods } from './methods/registry.js';
export type { ForwardOptions } from './options.js';
