/** Shared by the nft packages. Not for users: any release may change it. */
export type { SeriesPair } from './kernels/kernels.js';
export { inverseKernels } from './kernels/select.js';
export { largest } from './radiation/table.js';
