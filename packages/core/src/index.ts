export type { Backend } from './backend.js';
export { complexArray, type Complex, type ComplexArray } from './complex.js';
export type { DualSignal } from './dual-signal.js';
export { NftError, type ErrorCode, type Warning, type WarningCode } from './errors.js';
export { extrapolate, type Level } from './extrapolation.js';
export type {
  ManakovBoundState,
  ManakovContinuousSpectrum,
  ManakovSpectrum,
  Pair,
} from './manakov-spectrum.js';
export type { Method, Progress } from './method.js';
export { signalFromFunction, signalFromSamples, type Sampling, type Signal } from './signal.js';
export type {
  BoundState,
  ContinuousSpectrum,
  CountCheck,
  EnergyCheck,
  Equation,
  Interpolation,
  Kappa,
  LowerSpectrum,
  Spectrum,
  UniformGrid,
} from './spectrum.js';
