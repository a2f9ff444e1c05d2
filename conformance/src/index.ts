export { aknsFamily, type AknsQuestion, type AknsSolver } from './akns/family.js';
export { densityFamily, type DensityAnswer, type DensitySolver } from './density/family.js';
export { eigenFamily } from './eigen/family.js';
export { generalEigenFamily } from './eigen/general/family.js';
export type {
  GeneralEigenAnswer,
  GeneralEigenQuestion,
  GeneralEigenSolver,
} from './eigen/general/solver.js';
export type {
  EigenAnswer,
  EigenfunctionAnswer,
  EigenQuestion,
  EigenSolver,
} from './eigen/solver.js';
export { forwardFamily } from './forward/family.js';
export type { ForwardAnswer, ForwardQuestion, ForwardSolver } from './forward/solver.js';
export { inverseFamily } from './inverse/family.js';
export type { InverseAnswer, InverseQuestion, InverseSolver } from './inverse/solver.js';
export { manakovFamily } from './manakov/family.js';
export type { ManakovAnswer, ManakovSolver } from './manakov/solver.js';
export { pencilFamily } from './pencil/family.js';
export type { PencilAnswer, PencilSolver } from './pencil/verdict.js';
export { periodicFamily } from './periodic/family.js';
export type { PeriodicAnswer, PeriodicQuestion, PeriodicSolver } from './periodic/solver.js';
export { propagateFamily } from './propagate/family.js';
export type { PropagateAnswer, PropagateQuestion, PropagateSolver } from './propagate/solver.js';
export {
  runConformance,
  type Check,
  type Family,
  type Fault,
  type FaultKind,
  type Outcome,
  type Report,
  type RunOptions,
} from './runner.js';
export {
  solutionFamily,
  type SolutionAnswer,
  type SolutionQuestion,
  type SolutionSolver,
} from './solutions/family.js';
