/** Takes a signal to the solver of its equation, and refuses what that equation has no use for. */
import { NftError, type Equation, type Kappa, type Signal, type Spectrum } from '@nft/core';
import { checkChoice, checkCompanion, checkSignal, EPSILON, rounded } from '@nft/core/internal';
import { polyKernels } from '@nft/poly/internal';
import { slopeOf } from './akns/gordon.js';
import { aknsSpectrum, type AknsSignal } from './akns/spectrum.js';
import { boundStatesBy } from './finders/judge.js';
import { kdvSpectrum } from './kdv/spectrum.js';
import { checkManakovMethod } from './manakov/spectrum.js';
import type { ManakovMethod } from './manakov/methods/method.js';
import { checkOptions, type ForwardOptions, type ForwardTask } from './options.js';
import { nonlinearSpectrum, solitonEnergy } from './spectrum.js';

export const EQUATIONS = [
  'nlse',
  'kdv',
  'mkdv',
  'sine-gordon',
  'sinh-gordon',
  'akns',
  'manakov',
] as const;

/** The second signals, and the equation that each belongs to. */
const COMPANIONS = [
  ['q2', 'manakov'],
  ['r', 'akns'],
] as const;

/** The equation that is named, or else the one that the signal's fields call for. */
export function equationOf(signal: unknown, named: unknown): Equation | 'manakov' {
  const fields = (signal ?? {}) as Record<string, unknown>;
  const present = COMPANIONS.filter(([name]) => fields[name] !== undefined);
  const equation = checkChoice(
    'equation',
    named === undefined ? (present[0]?.[1] ?? 'nlse') : named,
    EQUATIONS,
  );
  for (const [name, owner] of present) {
    if (owner === equation) continue;
    throw new NftError(
      'invalid-signal',
      `The signal has ${name}, which the equation ${equation} has no use for. Leave it out, or choose the equation ${owner}.`,
    );
  }
  return equation;
}

/** Refuses options that are wrong, or wrong for the equation. It needs no signal. */
export function checkForwardOptions(
  equation: Equation | 'manakov',
  options: Omit<ForwardOptions, 'equation' | 'method'> & {
    method?: ForwardOptions['method'] | ManakovMethod;
  },
): ForwardTask {
  const { method, ...rest } = options;
  if (equation === 'manakov') checkManakovMethod(method as string | ManakovMethod | undefined);
  const task = checkOptions(equation === 'manakov' ? rest : (options as ForwardOptions));
  if (equation === 'kdv' || equation === 'akns') refuseKappa(equation, task.kappa);
  if (['kdv', 'akns', 'manakov'].includes(equation)) refuseNamed(equation, task);
  return task;
}

export function spectrumOf(given: Signal, equation: Equation, task: ForwardTask): Spectrum {
  const signal = checkSignal(given);
  switch (equation) {
    case 'nlse':
      return { equation, ...withFinder(signal, task) };
    case 'mkdv':
      return { equation, ...withFinder(realSignal(signal, equation), task) };
    case 'kdv':
      return { equation, ...kdvSpectrum(realSignal(signal, equation), task) };
    case 'akns':
      return { equation, ...aknsSpectrum(withSecond(signal, given), task) };
    default: {
      const kappa = equation === 'sinh-gordon' ? -1 : task.kappa;
      const { interpolation, tolerance, backend } = task;
      const slope = slopeOf(
        realSignal(signal, equation),
        interpolation,
        tolerance,
        polyKernels(backend),
      );
      return {
        equation: kappa === 1 ? 'sine-gordon' : 'sinh-gordon',
        ...withFinder(slope.signal, { ...task, kappa, doubt: slope.doubt }),
      };
    }
  }
}

export function refuseKappa(equation: 'kdv' | 'akns', kappa: Kappa): void {
  if (kappa === 1) return;
  throw new NftError(
    'invalid-option',
    `The equation ${equation} has no kappa. Leave it out, and change the sign of ${equation === 'kdv' ? 'q' : 'r'} instead.`,
  );
}

function refuseNamed(equation: string, { substitute, finder }: ForwardTask): void {
  const named = substitute ?? finder;
  if (!named) return;
  throw new NftError(
    'invalid-option',
    `The ${substitute ? 'method' : 'finder'} ${named.name} does not serve the equation ${equation}, only nlse, mkdv, sine-gordon and sinh-gordon. Leave it out.`,
  );
}

function withSecond(signal: Signal, { r }: Partial<AknsSignal>): AknsSignal {
  if (r !== undefined) return { ...signal, r: checkCompanion('r', r, signal) };
  throw new NftError(
    'invalid-signal',
    'The equation akns needs r, beside q in the signal and on the same time axis.',
  );
}

/** Imaginary parts that are mere rounding, as an FFT leaves them, are dropped. */
export function realSignal(signal: Signal, equation: Equation): Signal {
  const { q, t0, dt } = signal;
  const peak = q.re.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const n = q.im.findIndex((value) => Math.abs(value) > 64 * EPSILON * peak);
  if (n < 0) return { q: { re: q.re, im: new Float64Array(q.re.length) }, t0, dt };
  throw new NftError(
    'invalid-signal',
    `The equation ${equation} takes a real signal, but sample ${n}, at t = ${rounded(t0 + n * dt, 8)}, has the imaginary part ${rounded(q.im[n])}. Give the real part alone, or choose nlse or akns.`,
  );
}

/** The spectrum of the nonlinear Schrödinger equation. A named finder is judged against the default search. */
function withFinder(signal: Signal, task: ForwardTask): Spectrum {
  const spectrum = nonlinearSpectrum(signal, task);
  const { finder } = task;
  const { boundStates, interpolation, checks } = spectrum;
  if (!finder || !checks.count || task.kappa !== 1) return spectrum;
  const own = boundStatesBy(
    finder,
    signal,
    { boundStates, count: checks.count, interpolation },
    task,
  );
  return {
    ...spectrum,
    finder: finder.name,
    boundStates: own.boundStates,
    checks: {
      energy: { ...checks.energy, discrete: solitonEnergy(own.boundStates) },
      count: own.count,
    },
    warnings: [...spectrum.warnings, ...own.warnings],
  };
}
