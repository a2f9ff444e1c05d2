export { forward } from './forward.js';
export type { ForwardMethod, ScatterOptions } from './methods/method.js';
export { forwardMethods } from './methods/registry.js';
export type { ForwardOptions } from './options.js';
export * from './general/index.js';
export * from './manakov/index.js';
export * from './periodic/index.js';
export * from './finders/index.js';
