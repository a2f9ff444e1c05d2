export {
  dampedString,
  diracSystem,
  zakharovShabat,
  type DampedString,
  type DiracEnd,
  type DiracSystem,
  type StringEnd,
  type ZakharovShabatSystem,
} from './reductions.js';
export type * from './types.js';
