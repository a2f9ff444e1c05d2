/** The options of `forward`, and their checks. */
import {
  NftError,
  type Backend,
  type Equation,
  type Interpolation,
  type Kappa,
  type Progress,
  type UniformGrid,
} from '@nft/core';
import {
  checkChoice,
  checkKappa,
  checkOptionNames,
  checkPoints,
  checkProgress,
  checkTolerance,
  chooseMethod,
  describe,
} from '@nft/core/internal';
import type { BoundStateFinder } from './finders/finder.js';
import { boundStateFinders } from './finders/registry.js';
import type { ForwardMethod } from './methods/method.js';
import { forwardMethods } from './methods/registry.js';
import { INTERPOLATIONS } from './model/reading.js';
import type { SpectrumTask } from './spectrum.js';

export interface ForwardOptions {
  /** By default nlse; but akns for a signal with `r`, and manakov for one with `q2`. */
  equation?: Equation;
  /** 1 (focusing, the default) or −1 (defocusing). Not for kdv and akns. */
  kappa?: Kappa;
  /** Where a and b are wanted. By default, a grid that covers the signal and is fine enough to invert. */
  xi?: UniformGrid | ArrayLike<number>;
  /** Bounds each error over max(1, |value|); for norming constants and residues, over their size. Default 1e-8. */
  tolerance?: number;
  /** Leaves the other part of the spectrum empty. */
  only?: 'continuous' | 'discrete';
  /** How a and b are computed on the real axis: a name in `forwardMethods`, or a method of your own. A finder's name sets `finder`. */
  method?: string | ForwardMethod;
  /** How the bound states are found: a name in `boundStateFinders`, or a finder of your own. */
  finder?: string | BoundStateFinder;
  /** What lies between the samples. By default it is chosen to suit them. */
  interpolation?: Interpolation | 'auto';
  /** WebAssembly by default, unless it is unavailable or NFT_BACKEND says otherwise. */
  backend?: Backend;
  /** Called now and then. It may throw to end the call. */
  onProgress?: (progress: Progress) => void;
}

const NAMES: readonly (keyof ForwardOptions)[] = [
  'equation',
  'kappa',
  'xi',
  'tolerance',
  'only',
  'method',
  'finder',
  'interpolation',
  'backend',
  'onProgress',
];

const PARTS = ['continuous', 'discrete'] as const;

export interface ForwardTask extends SpectrumTask {
  /** Absent for the default. */
  finder?: BoundStateFinder;
}

export function checkNames(options: unknown): void {
  checkOptionNames(options, NAMES);
}

export function checkOptions(options: ForwardOptions): ForwardTask {
  const asFinder = finderNamedBy(options.method);
  if (asFinder && options.finder !== undefined && options.finder !== asFinder.name) {
    throw new NftError(
      'invalid-option',
      `The method ${asFinder.name} is a finder of bound states, and another finder is given too. Leave out one.`,
    );
  }
  const method = chooseMethod(forwardMethods, asFinder ? undefined : options.method, 'scatter');
  const finder = asFinder ?? chooseMethod(boundStateFinders, options.finder, 'find', 'finder');
  const { kappa = 1, tolerance = 1e-8, interpolation = 'auto', xi, only, onProgress } = options;
  return {
    kappa: checkKappa(kappa),
    xi: xi === undefined ? undefined : checkPoints(xi),
    tolerance: checkTolerance(tolerance),
    only: only === undefined ? undefined : checkChoice('only', only, PARTS),
    method: method.name,
    substitute: method === forwardMethods[0] ? undefined : method,
    finder: finder === boundStateFinders[0] ? undefined : finder,
    interpolation: checkChoice('interpolation', interpolation, INTERPOLATIONS),
    backend: options.backend,
    onProgress: checkProgress(onProgress),
  };
}

/** The finder that a name given as `method` stands for, if no method has that name. */
function finderNamedBy(name: ForwardOptions['method']): BoundStateFinder | undefined {
  if (typeof name !== 'string' || forwardMethods.some((method) => method.name === name))
    return undefined;
  const finder = boundStateFinders.find((each) => each.name === name);
  if (finder) return finder;
  const methods = forwardMethods.map((method) => method.name).join(', ');
  throw new NftError(
    'unknown-method',
    `There is no method ${describe(name)}. Choose from ${methods}; or name a finder of bound states, such as ${boundStateFinders[1].name}.`,
  );
}
