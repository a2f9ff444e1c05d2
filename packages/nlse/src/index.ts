export * from './propagation/index.js';
export * from './solutions/index.js';
export * from './fibre/index.js';
