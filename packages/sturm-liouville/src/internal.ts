/** Shared by the nft packages. Not for users: any release may change it. */
export { readCoefficient, readPlace } from './problem/coefficient.js';
