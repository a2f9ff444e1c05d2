/** Shared by the nft packages. Not for users: any release may change it. */
export { checkValues } from './checks.js';
export { inverseTransform, transform } from './fft.js';
export { jsFft, jsInverseFft } from './kernels/js-fft.js';
export {
  entriesOf,
  type FilterBank,
  type MatrixForm,
  type PolyKernels,
  type StepTable,
} from './kernels/kernels.js';
export { polyKernels } from './kernels/select.js';
export { PLANE_GAP, prepareFft } from './kernels/wasm-fft.js';
export { coefficientsFromMidpoints, valuesAtMidpoints } from './midpoints.js';
export { chebyshevEvaluator, circleEvaluator } from './nonuniform.js';
export { unpackEntries } from './product-tree.js';
export { samplesFromSpectrum } from './resample.js';
export { nextPowerOfTwo } from './roots-of-unity.js';
export { multiplyScattering } from './scattering-tree.js';
export { factorOfModulus, minimumPhase, minimumPhaseFactor } from './spectral-factor.js';
export { countZeros, type Box, type Rectangle } from './zeros/box.js';
export type { AnalyticFunction, Sample } from './zeros/edge.js';
export { findZeros, type Zero } from './zeros/find-zeros.js';
