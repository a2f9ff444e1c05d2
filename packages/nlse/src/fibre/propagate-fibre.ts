import { complexArray, type DualSignal, type Signal } from '@nft/core';
import { checkFinite, checkOptionNames, describe } from '@nft/core/internal';
import { refuse } from '../checks.js';
import type { PropagationMethod } from '../propagation/methods/method.js';
import { checkTask, type PropagateOptions } from '../propagation/options.js';
import { propagate, type Propagation } from '../propagation/propagate.js';
import { modelOf, type Fibre, type FibreModel } from './fibre.js';
import { solveLink } from './link.js';
import { checkOneOrTwo } from './scales.js';
import { stretchesOf } from './spans.js';

const SHARED = [
  'distance',
  'snapshots',
  'tolerance',
  'method',
  'steps',
  'maxSteps',
  'backend',
  'onProgress',
] as const;

/** Distances are in km. `steps` and `maxSteps` count in each span. */
export interface PropagateFibreOptions extends Pick<PropagateOptions, (typeof SHARED)[number]> {
  /** Takes each span as lossless, with γ averaged over its path. The default is false. */
  pathAveraged?: boolean;
  /** Of the amplifiers' noise: a whole number from 0. The default is 0. */
  seed?: number;
}

/**
 * Sends a signal in ps and √W along a fibre, with an amplifier at the end of every span and of a
 * shorter last one. The tolerance holds at the end of the link. A negative distance undoes the link
 * of that length.
 */
export function propagateFibre(
  signal: DualSignal,
  fibre: Fibre,
  options?: PropagateFibreOptions,
): Propagation & DualSignal;
export function propagateFibre(
  signal: Signal,
  fibre: Fibre,
  options?: PropagateFibreOptions,
): Propagation;
export function propagateFibre(
  signal: Signal,
  fibre: Fibre,
  options: PropagateFibreOptions = {},
): Propagation {
  checkOptionNames(options, [...SHARED, 'pathAveraged', 'seed']);
  const given = checkOneOrTwo(signal);
  const model = modelOf(fibre, given.q2 !== undefined);
  const { pathAveraged = false, seed = 0, ...shared } = options;
  const distance = checkFinite('distance', shared.distance ?? 1);
  checkLink(model, distance, pathAveraged, seed);
  const stretches = stretchesOf(model, distance, pathAveraged);

  // Noise fills a second polarisation that was dark.
  const isFilled = model.polarisations === 2 && model.noiseFactor !== undefined;
  const input = isFilled ? { q2: complexArray(given.q.re.length), ...given } : given;
  const plain: PropagateOptions = {
    ...shared,
    dispersion: -model.beta2 / 2,
    thirdOrderDispersion: model.beta3 / 6,
    nonlinearity: stretches[0].nonlinearity,
    loss: stretches[0].loss,
  };
  const [{ gainBefore, gainAfter, noiseDensity }] = stretches;
  const isPlain = stretches.length === 1 && gainBefore * gainAfter === 1 && noiseDensity === 0;
  if (isPlain) return propagate(input, plain);

  const { method } = checkTask(input, plain);
  const { noiseBandwidth = Infinity } = model;
  const spanBySpan: PropagationMethod = {
    ...method,
    solve: (problem) => solveLink({ problem, method, stretches, seed, noiseBandwidth }),
  };
  return propagate(input, { ...plain, method: spanBySpan });
}

function checkLink(model: FibreModel, distance: number, pathAveraged: unknown, seed: number): void {
  if (typeof pathAveraged !== 'boolean') {
    refuse(`pathAveraged must be true or false, not ${describe(pathAveraged)}.`);
  }
  if (pathAveraged && model.span === undefined) {
    refuse('The path average is taken between amplifiers. Give the span between them.');
  }
  if (!Number.isSafeInteger(seed) || seed < 0) {
    refuse(`seed must be a whole number from 0 to 2^53 − 1, not ${describe(seed)}.`);
  }
  if (distance < 0 && model.noiseFactor !== undefined) {
    refuse(
      'A negative distance undoes a link, but noise cannot be undone. Leave out the noise figure.',
    );
  }
}
