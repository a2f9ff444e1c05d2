/** Shared by the nft packages. Not for users: any release may change it. */
export { sampledProfile } from './profile/sampled.js';
export { SPEED_OF_LIGHT } from './waveguide.js';
