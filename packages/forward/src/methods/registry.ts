import { extrapolatedKicks } from './extrapolated-kicks.js';
import type { ForwardMethod } from './method.js';
import { directMethod, fastMethod, type SchemeMethod } from './scheme-method.js';
import { centralDifferences, crankNicolson, euler, rungeKutta } from './schemes/differences.js';
import {
  ablowitzLadik,
  kicks,
  normalisedAblowitzLadik,
  secondOrderForm,
} from './schemes/impulses.js';
import { layerPeeling } from './schemes/layer-peeling.js';
import { nonOscillating, riccati } from './schemes/rotating-frame.js';

/** The methods of fixed order. */
export const schemeMethods: readonly SchemeMethod[] = [
  fastMethod(kicks, kicks),
  directMethod(euler),
  directMethod(centralDifferences),
  directMethod(rungeKutta),
  directMethod(crankNicolson),
  directMethod(layerPeeling),
  directMethod(ablowitzLadik),
  directMethod(normalisedAblowitzLadik),
  directMethod(nonOscillating),
  directMethod(riccati),
  directMethod(secondOrderForm),
  fastMethod(euler),
  fastMethod(crankNicolson),
  fastMethod(ablowitzLadik),
  fastMethod(normalisedAblowitzLadik),
  fastMethod(secondOrderForm),
];

/** Every method that `forward` knows by name. The first is the default. */
export const forwardMethods: readonly ForwardMethod[] = [extrapolatedKicks, ...schemeMethods];
