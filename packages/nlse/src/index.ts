export { cosineSeed, type CosineSeed } from './propagation/cosine-seed.js';
export type { InvariantDrift, Invariants } from './propagation/invariants.js';
export type {
  PropagationCoefficients,
  PropagationEquation,
  PropagationMethod,
  PropagationOutcome,
  PropagationProblem,
  Pruning,
} from './propagation/methods/method.js';
export { propagationMethods } from './propagation/methods/registry.js';
export type { PropagateOptions } from './propagation/options.js';
export { propagate, type Propagation, type Snapshot } from './propagation/propagate.js';
export {
  breatherParameters,
  type BreatherChoice,
  type BreatherParameters,
} from './solutions/breather.js';
export { breatherToSoliton } from './solutions/conversion.js';
export { evolveSpectrum } from './solutions/evolve.js';
export {
  exactSolution,
  type ExactSolution,
  type SolutionOptions,
} from './solutions/exact-solution.js';
export type { ExtendedTerms } from './solutions/field.js';
export { maximalFamily, type FamilyChoice, type MaximalFamily } from './solutions/maximal.js';
export type { Solution } from './solutions/solution.js';
export type { Fibre } from './fibre/fibre.js';
export { propagateFibre, type PropagateFibreOptions } from './fibre/propagate-fibre.js';
export {
  fibreScales,
  toNormalised,
  toPhysical,
  type FibreScales,
  type Scales,
} from './fibre/scales.js';
export { fibreSolitons, type FibreSoliton } from './fibre/solitons.js';
