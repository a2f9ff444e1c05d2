export type { BoundStateFinder, FinderOptions, FoundEigenvalue } from './finder.js';
export type { FinderSettings } from './recipe.js';
export { boundStateFinders, finderWith } from './registry.js';
