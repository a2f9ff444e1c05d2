export type { ManakovMethod } from './methods/method.js';
export { manakovMethods } from './methods/registry.js';
export type { ManakovOptions } from './spectrum.js';
