import { NftError, type Complex } from '@nft/core';
import {
  checkCount,
  checkOptionNames,
  checkSignal,
  describe,
  findMethod,
  log,
} from '@nft/core/internal';
import { nonlinearSpectrum } from '../spectrum.js';
import { contourIntegrals } from './contour-integrals.js';
import { differenceMatrices } from './difference-matrices.js';
import type { BoundStateFinder } from './finder.js';
import { fourierCollocation, fourierMatrix } from './fourier-matrices.js';
import { phaseJumpTracking } from './phase-jump-tracking.js';
import { polynomialRoots } from './polynomial-roots.js';
import { mullerSearch, newtonSearch } from './random-search.js';
import { finderOf, type FinderSettings, type Recipe, type Settings } from './recipe.js';
import { SEARCH_SCHEMES } from './scheme-values.js';

const countedSearch: BoundStateFinder = {
  name: 'counted-search',
  order: null,
  source:
    'A count by the argument principle, then Aberth iteration until it is met; see the manual',
  find(signal, options) {
    const { boundStates } = nonlinearSpectrum(checkSignal(signal), {
      tolerance: options?.tolerance ?? 1e-8,
      backend: options?.backend,
      onProgress: options?.onProgress,
      kappa: 1,
      xi: undefined,
      only: 'discrete',
      interpolation: 'auto',
      method: this.name,
    });
    return boundStates.map(({ lambda, multiplicity, norming, logNorming }) => ({
      lambda,
      multiplicity,
      logNorming: norming ? log(norming) : logNorming,
    }));
  },
};

const RECIPES: readonly Recipe[] = [
  newtonSearch,
  mullerSearch,
  ...differenceMatrices,
  fourierMatrix,
  fourierCollocation,
  phaseJumpTracking,
  contourIntegrals,
  polynomialRoots,
];

/** Every finder of bound states that `forward` knows by name. The first is the default. */
export const boundStateFinders: readonly BoundStateFinder[] = [
  countedSearch,
  ...RECIPES.map((recipe) => finderOf(recipe)),
];

/** One of `boundStateFinders`, with settings other than its usual ones. */
export function finderWith(name: string, settings: FinderSettings): BoundStateFinder {
  const usual = findMethod(boundStateFinders, name);
  const recipe = RECIPES.find((each) => each.name === name);
  checkOptionNames(settings, ['samples', 'starts', 'seed', 'scheme']);
  for (const [key, value] of Object.entries(settings)) {
    if (value === undefined || recipe?.settings.some((known) => known === key)) continue;
    const known = recipe?.settings.join(', ') || 'none';
    throw new NftError(
      'invalid-option',
      `The finder ${name} has no setting ${key}. It has ${known}.`,
    );
  }
  return recipe ? finderOf(recipe, checkSettings(settings)) : usual;
}

function checkSettings({ samples, starts, seed, scheme }: FinderSettings): Settings {
  if (seed !== undefined && !Number.isSafeInteger(seed)) {
    throw new NftError('invalid-option', `seed must be a whole number, not ${describe(seed)}.`);
  }
  return {
    samples: samples === undefined ? undefined : checkCount('samples', samples),
    starts: starts === undefined ? undefined : checkStarts(starts),
    seed,
    scheme: scheme === undefined ? undefined : findMethod(SEARCH_SCHEMES, scheme),
  };
}

function checkStarts(starts: unknown): Complex[] {
  const refuse = (value: unknown): never => {
    throw new NftError(
      'invalid-option',
      `starts must be an array of { re, im } with im > 0, not ${describe(value)}.`,
    );
  };
  if (!Array.isArray(starts)) return refuse(starts);
  return Array.from(starts as (Partial<Complex> | undefined)[], (start) => {
    const { re = NaN, im = NaN } = start ?? {};
    return Number.isFinite(re) && Number.isFinite(im) && im > 0 ? { re, im } : refuse(start);
  });
}
