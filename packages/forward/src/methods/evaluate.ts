import { NftError, type Backend, type Complex, type Kappa, type Signal } from '@nft/core';
import {
  abs,
  at,
  checkCount,
  checkFinite,
  checkKappa,
  checkOptionNames,
  checkSignal,
  complexArray,
  describe,
  findMethod,
  rounded,
} from '@nft/core/internal';
import { polyKernels } from '@nft/poly/internal';
import { inCellUnits } from '../model/samples.js';
import { forwardMethods, schemeMethods } from './registry.js';
import { overflow } from './scheme-method.js';

export interface SchemeOptions {
  /** A method of fixed order in `forwardMethods`. Default 'runge-kutta'. */
  method?: string;
  /** 1 (focusing, the default) or −1 (defocusing). */
  kappa?: Kappa;
  /** WebAssembly by default, unless it is unavailable or NFT_BACKEND says otherwise. */
  backend?: Backend;
}

export interface SchemeEvaluation {
  lambda: Complex;
  a: Complex;
  /** da/dλ, exact for the scheme's own a. */
  aDerivative: Complex;
  /** Null if it is beyond the range of a double. Off the real axis it is no norming constant. */
  b: Complex | null;
}

/**
 * The a, a′ and b of one scheme at real or complex points, for those who study the scheme or search
 * with it. They carry the scheme's error and no estimate of it; `forward` gives one on the real axis.
 */
export function evaluateScheme(
  signal: Signal,
  lambda: ArrayLike<Complex | number>,
  options: SchemeOptions = {},
): SchemeEvaluation[] {
  checkOptionNames(options, ['method', 'kappa', 'backend']);
  const { method: name = 'runge-kutta', kappa = 1, backend } = options;
  if (name === forwardMethods[0].name) {
    throw new NftError(
      'invalid-option',
      `The method ${name} adapts to a tolerance, and so is no scheme. Call forward, or choose a method of fixed order such as runge-kutta.`,
    );
  }
  const method = findMethod(schemeMethods, name);
  const request = { kappa: checkKappa(kappa), backend, derivative: true };
  const checked = checkSignal(signal);
  // Both refuse what `forward` would: an unknown backend, and scales out of range.
  polyKernels(backend);
  inCellUnits(checked);
  if (typeof lambda !== 'object' || lambda?.length === undefined) {
    throw new NftError(
      'invalid-option',
      `lambda must be an array of numbers or of { re, im }, not ${describe(lambda)}.`,
    );
  }
  const points = complexArray(checkCount('The number of values of lambda', lambda.length));
  Array.from(lambda).forEach((point, k) => {
    const isReal = typeof point !== 'object' || point === null;
    points.re[k] = checkFinite(`lambda[${k}]${isReal ? '' : '.re'}`, isReal ? point : point.re);
    points.im[k] = isReal ? 0 : checkFinite(`lambda[${k}].im`, point.im);
  });

  const valueAt = method.values(checked, points, request);
  return Array.from(points.re, (_, k) => {
    const point = at(points, k);
    const { a, aDerivative, b } = valueAt(k);
    if (!Number.isFinite(abs(a) + abs(aDerivative))) {
      const where = `λ = (${rounded(point.re, 6)}, ${rounded(point.im, 6)})`;
      throw overflow(method.name, where, abs(point) * checked.dt);
    }
    return { lambda: point, a, aDerivative, b: Number.isFinite(abs(b)) ? b : null };
  });
}
