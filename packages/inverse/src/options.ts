/** The options of `inverse`, and their checks. */
import { NftError, type Backend, type Progress } from '@nft/core';
import {
  checkCount,
  checkOptionNames,
  checkProgress,
  checkTolerance,
  checkWindow,
  findMethod,
} from '@nft/core/internal';
import type { InverseMethod } from './methods/method.js';
import { inverseMethods } from './methods/registry.js';

export interface InverseOptions {
  /** The samples lie at the midpoints of equal cells of this interval. By default it holds the whole signal. */
  window?: readonly [number, number];
  /** By default, enough to resolve the signal. A spectrum's own `grid` comes before both defaults. */
  samples?: number;
  /** Bounds the error of a sample over the signal's peak. Default 1e-8. */
  tolerance?: number;
  /** A name in `inverseMethods`, or a method of your own. */
  method?: string | InverseMethod;
  /** WebAssembly by default, unless it is unavailable or NFT_BACKEND says otherwise. */
  backend?: Backend;
  /** Called now and then. It may throw to end the call. */
  onProgress?: (progress: Progress) => void;
}

export interface CheckedOptions extends InverseOptions {
  tolerance: number;
  method: InverseMethod;
}

const NAMES: readonly (keyof InverseOptions)[] = [
  'window',
  'samples',
  'tolerance',
  'method',
  'backend',
  'onProgress',
];

export function checkOptions(options: InverseOptions): CheckedOptions {
  checkOptionNames(options, NAMES);
  const { window, samples, tolerance = 1e-8, backend } = options;
  return {
    window: window === undefined ? undefined : checkWindow(window),
    samples: samples === undefined ? undefined : checkCount('samples', samples),
    tolerance: checkTolerance(tolerance),
    method: checkMethod(options.method),
    backend,
    onProgress: checkProgress(options.onProgress),
  };
}

function checkMethod(method: InverseOptions['method']): InverseMethod {
  if (method === undefined) return inverseMethods[0];
  if (typeof method !== 'object' || method === null) return findMethod(inverseMethods, method);
  const { name, takes } = method;
  const isKnown = ['radiation', 'solitons', 'both'].includes(takes);
  if (typeof name === 'string' && isKnown && typeof method.synthesise === 'function') return method;
  throw new NftError(
    'invalid-option',
    "A method of your own needs a name, a function synthesise, and takes: 'radiation', 'solitons' or 'both'.",
  );
}
