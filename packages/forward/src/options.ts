/** The options of `forward`, and their checks. */
import {
  NftError,
  type Backend,
  type Interpolation,
  type Kappa,
  type Progress,
  type UniformGrid,
} from '@nft/core';
import {
  checkChoice,
  checkKappa,
  checkOptionNames,
  checkProgress,
  checkTolerance,
  checkPoints,
  findMethod,
} from '@nft/core/internal';
import type { ForwardMethod } from './methods/method.js';
import { forwardMethods } from './methods/registry.js';
import type { SpectrumTask } from './spectrum.js';

export interface ForwardOptions {
  /** 1 (focusing, the default) or −1 (defocusing). */
  kappa?: Kappa;
  /** Where a and b are wanted. By default, a grid that covers the signal and is fine enough to invert. */
  xi?: UniformGrid | ArrayLike<number>;
  /** Bounds each error over max(1, |value|); for norming constants and residues, over their size. Default 1e-8. */
  tolerance?: number;
  /** Leaves the other part of the spectrum empty. */
  only?: 'continuous' | 'discrete';
  /** How a and b are computed on the real axis: a name in `forwardMethods`, or a method of your own. */
  method?: string | ForwardMethod;
  /** What lies between the samples. By default it is chosen to suit them. */
  interpolation?: Interpolation | 'auto';
  /** WebAssembly by default, unless it is unavailable or NFT_BACKEND says otherwise. */
  backend?: Backend;
  /** Called now and then. It may throw to end the call. */
  onProgress?: (progress: Progress) => void;
}

const NAMES: readonly (keyof ForwardOptions)[] = [
  'kappa',
  'xi',
  'tolerance',
  'only',
  'method',
  'interpolation',
  'backend',
  'onProgress',
];

const PARTS = ['continuous', 'discrete'] as const;

export function checkOptions(options: ForwardOptions): SpectrumTask {
  checkOptionNames(options, NAMES);
  const { kappa = 1, tolerance = 1e-8, interpolation = 'auto', xi, only, onProgress } = options;
  const method = checkMethod(options.method);
  return {
    kappa: checkKappa(kappa),
    xi: xi === undefined ? undefined : checkPoints(xi),
    tolerance: checkTolerance(tolerance),
    only: only === undefined ? undefined : checkChoice('only', only, PARTS),
    method: method.name,
    substitute: method === forwardMethods[0] ? undefined : method,
    interpolation: checkChoice('interpolation', interpolation, [
      'auto',
      'bandlimited',
      'polynomial',
      'step',
    ]),
    backend: options.backend,
    onProgress: checkProgress(onProgress),
  };
}

function checkMethod(method: ForwardOptions['method']): ForwardMethod {
  if (method === undefined) return forwardMethods[0];
  if (typeof method !== 'object' || method === null) return findMethod(forwardMethods, method);
  if (typeof method.name === 'string' && typeof method.scatter === 'function') return method;
  throw new NftError('invalid-option', 'A method of your own needs a name and a function scatter.');
}
