/** Shared by the nft packages. Not for users: any release may change it. */
export * from './extended/formula.js';
