/** Shared by the nft packages. Not for users: any release may change it. */
export * from './backend.js';
export * from './complex.js';
export * from './dual-signal.js';
export * from './limits.js';
export * from './method.js';
export * from './signal.js';
export * from './validation.js';
export * from './gamma.js';
export * from './golden-section.js';
export * from './chebyshev.js';
export * from './extrapolation.js';
export * from './quadrature.js';
export * from './workspace.js';
export * from './extended/rounding-errors.js';
export * from './extended/decimal.js';
export * as dd from './extended/double-double.js';
export type { DoubleDouble } from './extended/double-double.js';
