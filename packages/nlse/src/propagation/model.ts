/**
 * The problem in the units of the integrators. The window is τ in [0, 2π), the way is x in [0, 1],
 * and u is the field without its loss, divided by its first peak:
 *
 *     u_x = i·phase(k)·u + e^{−decay·x} · (nonlinear terms).
 */
import { NftError, type ComplexArray } from '@nft/core';
import { resized } from '@nft/core/internal';
import { polyKernels, transform, type PolyKernels } from '@nft/poly/internal';
import { gridSize, type Nonlinearity, type Phase } from '../kernels/kernels.js';
import type { PropagationKernels } from '../kernels/kernels.js';
import { propagationKernels } from '../kernels/select.js';
import { divided, peakOf, type Fields } from '../fields.js';
import type { PropagationProblem } from './methods/method.js';
import { regridded } from './modes.js';

export interface Model {
  problem: PropagationProblem;
  kernels: PropagationKernels;
  phase: Phase;
  terms: Nonlinearity;
  decay: number;
  /** The values of x at which the field is wanted. The last is 1. */
  stops: number[];
  /** Whether each sample evolves by itself. The grid then holds the samples, padded with zeros. */
  isPointwise: boolean;
  /** The modes of u at x = 0, in the order 0, 1, …, −1. */
  start: Fields;
  /** Mode k of u is mode k·periods of the signal. */
  periods: number;
  /** The peak of the signal. */
  unit: number;
}

export function isLinear({ terms }: Model): boolean {
  return terms.cubic === 0 && !isSteep(terms);
}

export function isSteep({ steepening, shift }: Nonlinearity): boolean {
  return steepening !== 0 || shift !== 0;
}

/** The factor of the nonlinear terms at x. */
export function strengthAt(model: Model, x: number): number {
  return isLinear(model) ? 0 : Math.exp(-model.decay * x);
}

function isConstant(fields: Fields): boolean {
  return fields.every(({ re, im }) => re.every((x, n) => x === re[0] && im[n] === im[0]));
}

/** A product in which a factor of 0 wins over one that has overflowed. */
function term(...factors: number[]): number {
  const value = factors.includes(0) ? 0 : factors.reduce((x, y) => x * y);
  if (Math.abs(value) < 1e100) return value;
  throw new NftError(
    'limit-exceeded',
    'A term of the equation changes the field by more than 1e100 radians or nepers over this distance. Check the units of the signal, the distance and the coefficients.',
  );
}

/** For a signal and a distance that are not zero. */
export function modelOf(problem: PropagationProblem): Model {
  const { fields, distances, equation, coefficient, nonlinearity, pruning } = problem;
  const count = fields[0].re.length;
  const distance = distances[distances.length - 1];
  const unit = peakOf(fields);
  const periods = pruning && pruning.beta === undefined ? pruning.periods : 1;
  const omega = isConstant(fields) ? 0 : (2 * Math.PI * periods) / (count * problem.dt);
  // Both equations add third·(q_ttt + 3·nonlinearity·|q|²q_t) to q_z. Ashour's x is 2z.
  const third = (equation === 'hirota' ? 2 : -2) * coefficient;
  const steepening = term(distance, unit, unit, nonlinearity, omega, 3 * third);
  const phase = {
    linear: 0,
    quadratic: -term(distance, omega, problem.dispersion, omega),
    cubic: -term(distance, omega, omega, problem.thirdOrderDispersion + third, omega),
  };
  const isPointwise =
    phase.quadratic === 0 && phase.cubic === 0 && steepening === 0 && pruning === undefined;
  const kernels = polyKernels(problem.backend);
  const samples = divided(fields, unit);
  const model: Model = {
    problem,
    kernels: propagationKernels(problem.backend),
    phase,
    terms: {
      cubic: term(distance, unit, nonlinearity, unit),
      steepening,
      shift: equation === 'sasa-satsuma' ? steepening / 2 : 0,
    },
    decay: term(distance, problem.loss),
    stops: distances.map((z) => z / distance),
    isPointwise,
    start: isPointwise
      ? modesOf(
          samples.map((q) => resized(q, gridSize(count))),
          kernels,
        )
      : thinned(modesOf(samples, kernels), periods),
    periods,
    unit,
  };
  if (Number.isFinite(1e4 * sizeAt(model, 1) + strengthAt(model, 1))) return model;
  throw new NftError(
    'limit-exceeded',
    `With a loss of ${problem.loss} over ${distance}, the field grows beyond the range of numbers. Check the sign and the units of the loss.`,
  );
}

export function modesOf(samples: Fields, kernels: PolyKernels): ComplexArray[] {
  return divided(
    samples.map((q) => transform(q, kernels)),
    samples[0].re.length,
  );
}

/** Only the modes at multiples of `periods`, renumbered. */
function thinned(modes: Fields, periods: number): Fields {
  if (periods === 1) return modes;
  const highest = Math.floor(modes[0].re.length / (2 * periods));
  return regridded(modes, 2 * highest + 1, 1 / periods);
}

/** |q| / |u| at x. */
function sizeAt({ unit, decay }: Model, x: number): number {
  const root = Math.exp((-decay * x) / 4);
  return unit * root * root;
}

/** The values of u at the signal's times, from its modes on any grid. */
export function samplesOf(model: Model, modes: Fields): ComplexArray[] {
  const count = model.problem.fields[0].re.length;
  const kernels = polyKernels(model.problem.backend);
  const folded = model.isPointwise ? modes : regridded(modes, count, model.periods);
  return folded.map(({ re, im }) => {
    // Exchanging the two planes before and after reverses the sign of the exponent.
    const swapped = transform({ re: im, im: re }, kernels);
    return resized({ re: swapped.im, im: swapped.re }, count);
  });
}

/** The field q at each stop, from the samples of u. */
export function fieldsOf(model: Model, samples: readonly Fields[]): ComplexArray[][] {
  return model.stops.map((x, stop) => {
    if (x === 0 && model.periods === 1) return divided(model.problem.fields, 1);
    const size = sizeAt(model, x);
    return samples[stop].map(({ re, im }) => ({
      re: re.map((value) => size * value),
      im: im.map((value) => size * value),
    }));
  });
}
