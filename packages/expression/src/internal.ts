/** Shared by the nft packages. Not for users: any release may change it. */
export * from './extended/formula.js';
export { LONG_FUNCTIONS, PI as LONG_PI } from './extended/functions.js';
export * as long from './extended/long.js';
export type { Long } from './extended/long.js';
export { compile, type Algebra } from './evaluation/compile.js';
export { PLAIN } from './evaluation/plain.js';
export { parse } from './syntax/parser.js';
export { seriesFormula, type SeriesFormula } from './series/formula.js';
export * as laurent from './series/laurent.js';
export { termOf, type Laurent } from './series/laurent.js';
