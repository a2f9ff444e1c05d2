export { breatherParameters, type BreatherChoice, type BreatherParameters } from './breather.js';
export { breatherToSoliton } from './conversion.js';
export { evolveSpectrum } from './evolve.js';
export { exactSolution, type ExactSolution, type SolutionOptions } from './exact-solution.js';
export type { ExtendedTerms } from './field.js';
export { maximalFamily, type FamilyChoice, type MaximalFamily } from './maximal.js';
export type { Solution } from './solution.js';
