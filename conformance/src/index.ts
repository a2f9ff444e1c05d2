export { forwardFamily } from './forward/family.js';
export type { ForwardAnswer, ForwardQuestion, ForwardSolver } from './forward/solver.js';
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
