import { blockTib, blockTibLeft, blockTibRight, blockTibUncut } from './block-tib/block-tib.js';
import { darboux } from './darboux.js';
import {
  discreteDarbouxEuler,
  discreteDarbouxMagnus,
  discreteDarbouxTrapezoid,
} from './discrete-darboux.js';
import { extrapolatedPeeling } from './extrapolated-peeling.js';
import type { InverseMethod } from './method.js';
import { fastPeeling, layerPeeling } from './peeling.js';
import { directSynthesis, iterativeSynthesis } from './synthesis.js';
import { segmentedTib, tib } from './tib.js';

/** Every method that `inverse` knows by name. The first is the default. */
export const inverseMethods: readonly InverseMethod[] = [
  extrapolatedPeeling,
  layerPeeling,
  fastPeeling,
  directSynthesis,
  iterativeSynthesis,
  tib,
  segmentedTib,
  blockTib,
  blockTibLeft,
  blockTibRight,
  blockTibUncut,
  darboux,
  discreteDarbouxEuler,
  discreteDarbouxMagnus,
  discreteDarbouxTrapezoid,
];
