import type { Backend, Kappa, Progress, Signal, UniformGrid } from '@nft/core';
import {
  checkChoice,
  checkCount,
  checkDualSignal,
  checkFinite,
  checkKappa,
  checkOptionNames,
  checkProgress,
  checkSignal,
  checkTolerance,
  findMethod,
} from '@nft/core/internal';
import { checkSnapshots, refuse } from '../checks.js';
import type {
  PropagationCoefficients,
  PropagationEquation,
  PropagationMethod,
  PropagationProblem,
  Pruning,
} from './methods/method.js';
import { propagationMethods } from './methods/registry.js';

export interface PropagateOptions extends Partial<PropagationCoefficients> {
  /** 1 (focusing, the default) or −1. Short for a `nonlinearity` of 2κ. */
  kappa?: Kappa;
  /** How far to go, forwards or backwards. 1 by default. */
  distance?: number;
  /** The largest error of a sample, divided by the peak. 1e-8 by default. */
  tolerance?: number;
  /** 'manakov' by default for a signal with q2, and otherwise 'nlse'. */
  equation?: PropagationEquation;
  /** α of the Hirota equation or ε of the Sasa–Satsuma equation. */
  coefficient?: number;
  /** Further distances, between 0 and `distance`, at which the field is wanted. */
  snapshots?: ArrayLike<number> | UniformGrid;
  method?: string | PropagationMethod;
  /** Takes this many equal steps, whatever the error. */
  steps?: number;
  /** The most steps that one run may take. By default, as many as take some ten seconds. */
  maxSteps?: number;
  pruning?: Pruning;
  backend?: Backend;
  onProgress?: (progress: Progress) => void;
}

export interface PropagationTask {
  problem: PropagationProblem;
  method: PropagationMethod;
  /** In the order in which they were asked for. */
  snapshots: number[];
}

const NAMES: readonly (keyof PropagateOptions)[] = [
  'kappa',
  'distance',
  'tolerance',
  'equation',
  'coefficient',
  'dispersion',
  'thirdOrderDispersion',
  'nonlinearity',
  'loss',
  'snapshots',
  'method',
  'steps',
  'maxSteps',
  'pruning',
  'backend',
  'onProgress',
];

const EQUATIONS: readonly PropagationEquation[] = ['nlse', 'manakov', 'hirota', 'sasa-satsuma'];

export function checkTask(signal: Signal, options: PropagateOptions): PropagationTask {
  checkOptionNames(options, NAMES);
  const { q, t0, dt } = checkSignal(signal);
  const isDual = (signal as { q2?: unknown }).q2 !== undefined;
  const usual = isDual ? 'manakov' : 'nlse';
  const equation = checkChoice('equation', options.equation ?? usual, EQUATIONS);
  if (isDual && equation !== 'manakov') {
    refuse(`The signal has q2, but ${equation} has one polarisation. Use manakov, or drop q2.`);
  }
  const fields = equation === 'manakov' ? [q, checkDualSignal(signal).q2] : [q];
  const distance = checkFinite('distance', options.distance ?? 1);
  const snapshots = checkSnapshots(options.snapshots, q.re.length);
  checkOnTheWay(snapshots, distance);
  const { steps, maxSteps, backend } = options;
  const problem: PropagationProblem = {
    fields,
    t0,
    dt,
    equation,
    coefficient: checkCoefficient(options.coefficient, equation),
    ...checkCoefficients(options),
    distances: [...new Set([...snapshots, distance])].sort((x, y) => Math.abs(x) - Math.abs(y)),
    tolerance: checkTolerance(options.tolerance ?? 1e-8),
    steps: steps === undefined ? undefined : checkCount('steps', steps),
    maxSteps: maxSteps === undefined ? undefined : checkCount('maxSteps', maxSteps),
    pruning: checkPruning(options, q.re.length),
    backend:
      backend === undefined ? undefined : checkChoice<Backend>('backend', backend, ['wasm', 'js']),
    onProgress: checkProgress(options.onProgress),
  };
  return { problem, method: checkMethod(options.method), snapshots };
}

function checkCoefficients(options: PropagateOptions): PropagationCoefficients {
  if (options.kappa !== undefined && options.nonlinearity !== undefined) {
    refuse('kappa is short for a nonlinearity of 2·kappa. Give one of the two.');
  }
  const kappa = checkKappa(options.kappa ?? 1);
  return {
    dispersion: checkFinite('dispersion', options.dispersion ?? 1),
    thirdOrderDispersion: checkFinite('thirdOrderDispersion', options.thirdOrderDispersion ?? 0),
    nonlinearity: checkFinite('nonlinearity', options.nonlinearity ?? 2 * kappa),
    loss: checkFinite('loss', options.loss ?? 0),
  };
}

function checkCoefficient(value: unknown, equation: PropagationEquation): number {
  if (equation === 'hirota' || equation === 'sasa-satsuma') {
    if (value !== undefined) return checkFinite('coefficient', value);
    refuse(`The equation ${equation} needs coefficient, the weight of its third-order terms.`);
  }
  if (value === undefined) return 0;
  return refuse(`coefficient belongs to the equations hirota and sasa-satsuma, not ${equation}.`);
}

function checkOnTheWay(snapshots: readonly number[], distance: number): void {
  const stray = snapshots.find((z) => z < Math.min(0, distance) || z > Math.max(0, distance));
  if (stray !== undefined) {
    refuse(
      `The snapshot at ${stray} does not lie between 0 and the distance, ${distance}. Snapshots are distances, not a count.`,
    );
  }
}

function checkPruning({ pruning, steps }: PropagateOptions, samples: number): Pruning | undefined {
  if (pruning === undefined) return undefined;
  if (typeof pruning !== 'object') refuse('pruning must be { periods } or { periods, beta }.');
  checkOptionNames(pruning, ['periods', 'beta']);
  const periods = checkCount('pruning.periods', pruning.periods);
  if (periods > samples) refuse(`${samples} samples cannot hold ${periods} periods. Use more.`);
  if (pruning.beta === undefined) return { periods };
  const beta = checkFinite('pruning.beta', pruning.beta);
  if (beta < 0) refuse(`pruning.beta must not be negative, but is ${beta}.`);
  if (steps === undefined) {
    refuse('pruning.beta acts once a step, so it needs steps. Without beta, pruning is exact.');
  }
  return { periods, beta };
}

function checkMethod(method: PropagateOptions['method']): PropagationMethod {
  if (method === undefined) return propagationMethods[0];
  if (typeof method === 'object' && typeof method?.solve === 'function') return method;
  return findMethod(propagationMethods, method);
}
