/** The options of `periodic`, and their checks. */
import {
  NftError,
  type Backend,
  type Complex,
  type ComplexArray,
  type Equation,
  type Interpolation,
  type Kappa,
  type Progress,
  type UniformGrid,
} from '@nft/core';
import {
  checkChoice,
  checkFinite,
  checkKappa,
  checkOptionNames,
  checkPoints,
  checkProgress,
  checkTolerance,
  chooseMethod,
  describe,
} from '@nft/core/internal';
import { equationOf, refuseKappa } from '../equations.js';
import { INTERPOLATIONS } from '../model/reading.js';
import type { PeriodicMethod, SpectralBox } from './methods/method.js';
import { periodicMethods } from './methods/registry.js';
import type { PeriodicTask } from './spectrum.js';

export interface PeriodicOptions {
  /** As for `forward`: by default 'nlse', or 'akns' for a signal that has r beside q. */
  equation?: Equation;
  /** 1 (focusing, the default) or −1 (defocusing). */
  kappa?: Kappa;
  /** Where roots are sought, its border included. By default it covers the signal's band and height. */
  box?: SpectralBox;
  /** θ in q(t + ℓ) = e^{iθ} q(t), or 'auto' to read it off the ends. Default 0. */
  phase?: number | 'auto';
  /** Points at which M and Δ are wanted. */
  lambda?: UniformGrid | ArrayLike<number> | readonly (number | Complex)[] | ComplexArray;
  /** 'main' leaves out the auxiliary spectra, and 'monodromy' all but the values at `lambda`. */
  only?: 'main' | 'monodromy';
  /** Bounds each error over max(1, |λ|). Default 1e-8. */
  tolerance?: number;
  /** How the roots are found: a name in `periodicMethods`, or a method of your own. */
  method?: string | PeriodicMethod;
  /** What lies between the samples. By default it is chosen to suit them. */
  interpolation?: Interpolation | 'auto';
  /** WebAssembly by default, unless it is unavailable or NFT_BACKEND says otherwise. */
  backend?: Backend;
  /** Called now and then. It may throw to end the call. */
  onProgress?: (progress: Progress) => void;
}

const NAMES: readonly (keyof PeriodicOptions)[] = [
  'equation',
  'kappa',
  'box',
  'phase',
  'lambda',
  'only',
  'tolerance',
  'method',
  'interpolation',
  'backend',
  'onProgress',
];

const PARTS = ['main', 'monodromy'] as const;

function refuse(message: string): never {
  throw new NftError('invalid-option', message);
}

export function checkOptions(signal: unknown, options: PeriodicOptions): PeriodicTask {
  checkOptionNames(options, NAMES);
  const { tolerance = 1e-8, interpolation = 'auto', phase = 0, box, lambda } = options;
  const { equation, kappa } = checkEquation(signal, options);
  const only = options.only === undefined ? undefined : checkChoice('only', options.only, PARTS);
  const method = chooseMethod(periodicMethods, options.method, 'locate');
  const substitute = method === periodicMethods[0] ? undefined : method;
  if (substitute && equation !== 'nlse') {
    refuse(`The method ${method.name} is for nlse alone. Use the default method for ${equation}.`);
  }
  if (only === 'monodromy' && lambda === undefined) {
    refuse('The monodromy matrix alone needs lambda, the points at which it is wanted.');
  }
  if (only === 'monodromy' && (substitute || box)) {
    refuse(
      'A box and a method are for finding roots. Leave them out for the monodromy matrix alone.',
    );
  }
  if (phase !== 0 && equation !== 'nlse' && equation !== 'akns') {
    refuse(`A signal of ${equation} is real, so it takes no phase. That is for nlse and akns.`);
  }
  return {
    equation,
    kappa,
    box: box === undefined ? undefined : checkBox(box),
    phase: phase === 'auto' ? phase : checkPhase(phase),
    lambda: lambda === undefined ? undefined : checkLambda(lambda),
    only,
    tolerance: checkTolerance(tolerance),
    method: method.name,
    substitute,
    interpolation: checkChoice('interpolation', interpolation, INTERPOLATIONS),
    backend: options.backend,
    onProgress: checkProgress(options.onProgress),
  };
}

function checkEquation(
  signal: unknown,
  options: PeriodicOptions,
): Pick<PeriodicTask, 'equation' | 'kappa'> {
  const equation = equationOf(signal, options.equation);
  if (equation === 'manakov') {
    refuse(
      'The periodic transform takes one polarisation. Leave out q2, and the equation manakov.',
    );
  }
  const kappa = checkKappa(options.kappa ?? 1);
  if (equation === 'nlse' || equation === 'mkdv') return { equation, kappa };
  if (equation === 'kdv' || equation === 'akns') {
    refuseKappa(equation, kappa);
    return { equation };
  }
  return equation === 'sine-gordon' && kappa === 1
    ? { equation, kappa }
    : { equation: 'sinh-gordon', kappa: -1 };
}

function checkPhase(phase: unknown): number {
  if (typeof phase === 'number' && Math.abs(phase) <= 1e9) return phase;
  return refuse(`phase must be an angle in radians, or auto, not ${describe(phase)}.`);
}

function checkBox(box: SpectralBox): SpectralBox {
  const shape = 'box must be { re: [from, to], im: [from, to] }';
  if (typeof box !== 'object' || box === null || Array.isArray(box)) {
    refuse(`${shape}, not ${describe(box)}.`);
  }
  checkOptionNames(box, ['re', 'im']);
  const side = (axis: 're' | 'im'): [number, number] => {
    const ends: unknown = box[axis];
    if (!Array.isArray(ends) || ends.length !== 2) {
      refuse(`${shape}, but its ${axis} is ${describe(ends)}.`);
    }
    const [from, to] = ends.map((end) => checkFinite(`An end of box.${axis}`, end));
    if (from > to)
      refuse(`The box is backwards: ${axis} runs from ${from} down to ${to}. Swap them.`);
    return [from, to];
  };
  return { re: side('re'), im: side('im') };
}

function checkLambda(lambda: NonNullable<PeriodicOptions['lambda']>): ComplexArray {
  if (Array.isArray(lambda)) {
    const points = lambda as readonly (number | Complex)[];
    const re = points.map((z) => (typeof z === 'number' ? z : z?.re));
    const im = points.map((z) => (typeof z === 'number' ? 0 : z?.im));
    return { re: checkPoints(re, 'lambda'), im: checkPoints(im, 'lambda') };
  }
  if (typeof lambda === 'object' && lambda !== null && 're' in lambda) {
    const [re, im] = [checkPoints(lambda.re, 'lambda.re'), checkPoints(lambda.im, 'lambda.im')];
    if (re.length === im.length) return { re, im };
    refuse(`lambda has ${re.length} real parts but ${im.length} imaginary parts.`);
  }
  const re = checkPoints(lambda as UniformGrid | ArrayLike<number>, 'lambda');
  return { re, im: new Float64Array(re.length) };
}
