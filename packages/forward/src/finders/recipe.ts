/** What the papers' finders share at their boundary: settings, cell units and a limit on the work. */
import { NftError, type Backend, type Complex, type Method, type Signal } from '@nft/core';
import { add, checkSignal, complex, scale } from '@nft/core/internal';
import { polyKernels, type PolyKernels } from '@nft/poly/internal';
import type { Scheme } from '../methods/scheme.js';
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

/** The settings once they have been checked. */
export interface Settings extends Omit<FinderSettings, 'scheme'> {
  scheme?: Scheme;
}

/** One run of a finder. All is in cell units, with time counted from the start of the window. */
export interface Job {
  samples: Samples;
  settings: Settings;
  backend: Backend | undefined;
  poly: PolyKernels;
  /** Counts work in nominal nanoseconds, and refuses to go on past the limit. */
  charge: (cost: number) => void;
  report(fraction: number): void;
}

export interface Recipe extends Method {
  settings: readonly (keyof FinderSettings)[];
  run(job: Job): FoundEigenvalue[];
}

const MOST_SAMPLES = 2 ** 18;

/** A minute or two. */
const MOST_WORK = 1e11;

export function finderOf(recipe: Recipe, settings: Settings = {}): BoundStateFinder {
  const { name, source } = recipe;
  return {
    name,
    order: settings.scheme?.order ?? recipe.order,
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
  settings: Settings,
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
    charge(cost) {
      if ((work += cost) <= MOST_WORK) return;
      throw new NftError(
        'limit-exceeded',
        `The finder ${name} would take too long on this signal. Use fewer samples, or the default finder.`,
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
