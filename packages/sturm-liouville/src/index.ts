export * from './density/index.js';
export { eigenfunctions } from './eigenfunctions.js';
export { eigenvalues } from './eigenvalues.js';
export type { EigenfunctionAt, EigenMethod, Eigenpair, EigenRequest } from './methods/method.js';
export { eigenMethods } from './methods/registry.js';
export * from './pencil/index.js';
export type * from './problem/problem.js';
export type {
  AnyEigenproblem,
  EigenproblemKind,
  GeneralProblem,
  InterfaceCondition,
  MatrixProblem,
  NonlinearProblem,
} from './problem/systems.js';
export type * from './results.js';
