export { chirpZ, type Arc } from './chirp-z.js';
export { fft, inverseFft } from './fft.js';
export type { BackendOption } from './kernels/select.js';
export { evaluateOnCircle } from './nonuniform.js';
export {
  multiplyPolynomialMatrices,
  multiplyPolynomials,
  type PolynomialMatrix,
  type ScaledProduct,
} from './product-tree.js';
export { resample } from './resample.js';
export {
  spectralFactor,
  type SpectralFactor,
  type SpectralFactorOptions,
} from './spectral-factor.js';
export { polynomialRoots } from './zeros/polynomial-roots.js';
