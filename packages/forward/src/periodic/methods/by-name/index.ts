import { crankNicolson, euler } from '../../../methods/schemes/differences.js';
import { normalisedAblowitzLadik } from '../../../methods/schemes/impulses.js';
import type { PeriodicMethod } from '../method.js';
import {
  ABLOWITZ_LADIK,
  CRANK_NICOLSON,
  differenceMatrices,
  EULER,
} from './difference-matrices.js';
import { eigenmethod } from './eigenmethod.js';
import { hill } from './hill.js';
import { newton } from './newton.js';
import { sampling } from './sampling.js';

/** The methods of Wahls and Poor, "Fast Numerical Nonlinear Fourier Transforms". */
export const namedPeriodicMethods: readonly PeriodicMethod[] = [
  eigenmethod('euler', euler, '(45)'),
  eigenmethod('crank-nicolson', crankNicolson, '(46)'),
  eigenmethod('ablowitz-ladik', normalisedAblowitzLadik, '(48)'),
  sampling,
  newton,
  differenceMatrices(EULER),
  differenceMatrices(CRANK_NICOLSON),
  differenceMatrices(ABLOWITZ_LADIK),
  hill,
];
