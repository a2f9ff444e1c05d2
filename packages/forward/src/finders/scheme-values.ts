/** The papers' one-step schemes, as the finders ask them for a. */
import type { Complex, ComplexArray } from '@nft/core';
import { abs, complex, div, log } from '@nft/core/internal';
import type { Sample } from '@nft/poly/internal';
import type { Scheme, SchemeValue } from '../methods/scheme.js';
import {
  centralDifferences,
  crankNicolson,
  euler,
  rungeKutta,
} from '../methods/schemes/differences.js';
import { ablowitzLadik, normalisedAblowitzLadik } from '../methods/schemes/impulses.js';
import { layerPeeling } from '../methods/schemes/layer-peeling.js';
import type { Evaluator } from './magnus.js';
import type { Job } from './recipe.js';

/** Those that Yousefi and Kschischang search on. */
export const SEARCH_SCHEMES: readonly Scheme[] = [
  rungeKutta,
  layerPeeling,
  crankNicolson,
  centralDifferences,
  euler,
  normalisedAblowitzLadik,
  ablowitzLadik,
];

export interface SchemeValues {
  at: Evaluator;
  /** Many at once cost less than each alone. */
  all(lambdas: readonly Complex[]): Sample[];
  /** ln(1 + |b/a|²)/π on the real axis. Unlike −ln|a|², it ignores a wrong factor that a and b share. */
  radiation: (xi: Float64Array) => Float64Array;
}

export function schemeValues(
  scheme: Scheme,
  job: Job,
  q: ComplexArray = job.samples.q,
): SchemeValues {
  const discretisation = scheme.discretise({ q, t0: 0.5, dt: 1 }, 1, job.backend);
  const valuesAt = (lambdas: readonly Complex[]): SchemeValue[] => {
    job.charge(scheme.cost * q.re.length * lambdas.length);
    return discretisation.at(lambdas);
  };
  const all = (lambdas: readonly Complex[]): Sample[] =>
    valuesAt(lambdas).map(({ a, aDerivative }, k) => {
      const value = abs(a) === 0 ? complex(1e-200 * abs(aDerivative) + 1e-300) : a;
      return { z: lambdas[k], log: log(value), slope: div(aDerivative, value) };
    });
  const density = ({ a, b }: SchemeValue): number =>
    Math.log1p(Math.min(abs(b) / abs(a) || 0, 1e100) ** 2) / Math.PI;
  return {
    at: (lambda) => all([lambda])[0],
    all,
    radiation: (xi) => Float64Array.from(valuesAt(Array.from(xi, (x) => complex(x))), density),
  };
}
