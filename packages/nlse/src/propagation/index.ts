export { cosineSeed, type CosineSeed } from './cosine-seed.js';
export type { InvariantDrift, Invariants } from './invariants.js';
export type {
  PropagationCoefficients,
  PropagationEquation,
  PropagationMethod,
  PropagationOutcome,
  PropagationProblem,
  Pruning,
} from './methods/method.js';
export { propagationMethods } from './methods/registry.js';
export type { PropagateOptions } from './options.js';
export { propagate, type Propagation, type Snapshot } from './propagate.js';
