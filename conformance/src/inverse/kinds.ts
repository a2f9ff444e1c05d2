import type { Kappa } from '@nft/core';
import { accepts, type Content, type InverseSolver } from './solver.js';

/** A kind of spectrum. A solver may take another path for each. */
export interface Kind {
  name: 'defocusing' | 'focusing' | 'solitons' | 'solitons-on-radiation';
  kappa: Kappa;
  content: Content;
}

const KINDS: readonly Kind[] = [
  { name: 'defocusing', kappa: -1, content: 'radiation' },
  { name: 'focusing', kappa: 1, content: 'radiation' },
  { name: 'solitons', kappa: 1, content: 'solitons' },
  { name: 'solitons-on-radiation', kappa: 1, content: 'both' },
];

export function kindsFor(solver: InverseSolver): Kind[] {
  return KINDS.filter(({ content }) => accepts(solver, content));
}
