/** What the papers' finders share at their boundary: settings, cell units and a limit on the work. */
import {
  NftError,
  type Backend,
  type Complex,
  type ComplexArray,
  type Method,
  type Signal,
} from '@nft/core';
import { add, checkSignal, complex, rounded, scale } from '@nft/core/internal';
import { polyKernels, samplesFromSpectrum, transform, type PolyKernels } from '@nft/poly/internal';
import { inCellUnits, type Samples } from '../model/samples.js';
import type { BoundStateFinder, FinderOptions, FoundEigenvalue } from './finder.js';

export interface FinderSettings {
  /** For matrices and polynomial roots: how many samples the dense part works on. */
  samples?: number;
  /** For the searches: values of λ to try first. */
  starts?: readonly Complex[];
  /** For the searches: the seed of the random starts. Default 1. */
  seed?: number;
  /** For the searches: the name of the one-step scheme that gives a. */
  scheme?: string;
}

/** One run of a finder. All is in cell units, with time counted from the start of the window. */
export interface Job {
  samples: Samples;
  settings: FinderSettings;
  backend: Backend | undefined;
  poly: PolyKernels;
  /** Counts the steps of a sweep, and refuses to go on past the limit. */
  charge(steps: number): void;
  report(fraction: number): void;
}

export interface Recipe extends Method {
  settings: readonly (keyof FinderSettings)[];
  run(job: Job): FoundEigenvalue[];
}

const MOST_SAMPLES = 2 ** 18;

/** Steps of the Ablowitz–Ladik scheme, or their like: about a minute. */
const MOST_WORK = 1e10;

export function finderOf(recipe: Recipe, settings: FinderSettings = {}): BoundStateFinder {
  const { name, order, source } = recipe;
  return {
    name,
    order,
    source,
    find(signal, options) {
      const job = jobFor(name, checkSignal(signal), settings, options);
      // Klaus and Shaw: there is no eigenvalue unless ∫|q| > π/2.
      if (job.samples.area < 0.5) return [];
      return recipe.run(job).map((found) => inCallersUnits(found, job.samples));
    },
  };
}

function jobFor(
  name: string,
  signal: Signal,
  settings: FinderSettings,
  { backend, onProgress }: Partial<FinderOptions> = {},
): Job {
  const count = signal.q.re.length;
  if (count > MOST_SAMPLES) {
    throw new NftError(
      'limit-exceeded',
      `The finder ${name} takes at most ${MOST_SAMPLES} samples, not ${count}. Use fewer, or the default finder.`,
    );
  }
  let work = 0;
  return {
    samples: inCellUnits(signal),
    settings: { ...settings, starts: settings.starts?.map((z) => scale(z, signal.dt)) },
    backend,
    poly: polyKernels(backend),
    charge(steps) {
      if ((work += steps) <= MOST_WORK) return;
      throw new NftError(
        'limit-exceeded',
        `The finder ${name} would take too long: it is past its limit of ${rounded(MOST_WORK)} steps. Use fewer samples, or the default finder.`,
      );
    },
    report: (fraction) => onProgress?.({ stage: name, fraction }),
  };
}

function inCallersUnits(found: FoundEigenvalue, { dt, origin }: Samples): FoundEigenvalue {
  const { lambda, multiplicity = 1, logNorming } = found;
  return {
    lambda: scale(lambda, 1 / dt),
    multiplicity,
    ...(logNorming && { logNorming: delayed(logNorming, lambda, origin) }),
  };
}

/** ln b after a delay, which multiplies b by e^{−2iλ·delay}. */
export function delayed(logNorming: Complex, lambda: Complex, delay: number): Complex {
  return add(logNorming, complex(2 * lambda.im * delay, -2 * lambda.re * delay));
}

/** The values q·dt on `count` cells of the same window, without the frequencies that these cannot hold. */
export function subsampled({ samples, poly }: Job, count: number): ComplexArray {
  if (count === samples.count) return samples.q;
  const ratio = samples.count / count;
  const { re, im } = samplesFromSpectrum(transform(samples.q, poly), count, (ratio - 1) / 2, poly);
  return { re: re.map((x) => x * ratio), im: im.map((x) => x * ratio) };
}

/** The size of a dense problem: the setting or else `usual`, but no more than there are samples. */
export function denseSize({ samples, settings }: Job, usual: number, most: number): number {
  const size = Math.min(settings.samples ?? usual, samples.count);
  if (size <= most) return size;
  throw new NftError(
    'limit-exceeded',
    `A dense problem on ${size} samples would take too long. Set samples to at most ${most}.`,
  );
}
