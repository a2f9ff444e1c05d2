/** Shared by the nft packages. Not for users: any release may change it. */
export { transform } from './fft.js';
export type { FilterBank, PolyKernels } from './kernels/kernels.js';
export { polyKernels } from './kernels/select.js';
export { chebyshevEvaluator } from './nonuniform.js';
export { unpackEntries } from './product-tree.js';
export { samplesFromSpectrum } from './resample.js';
export { multiplyScattering } from './scattering-tree.js';
export { countZeros, type Box, type Rectangle } from './zeros/box.js';
export type { AnalyticFunction, Sample } from './zeros/edge.js';
export { findZeros, type Zero } from './zeros/find-zeros.js';
