export { forward } from './forward.js';
export type { ForwardMethod, ScatterOptions } from './methods/method.js';
export { evaluateScheme, type SchemeEvaluation, type SchemeOptions } from './methods/evaluate.js';
export { forwardMethods } from './methods/registry.js';
export type { ForwardOptions } from './options.js';
export * from './general/index.js';
export * from './manakov/index.js';
export * from './periodic/index.js';
export * from './finders/index.js';
