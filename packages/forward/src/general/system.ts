/**
 * The linear systems that all transforms rest on,
 *
 *     v′ = [[−iλ, q], [r, iλ·1]] v,
 *
 * with q a row and r a column of one or two signals, in the cell units of their models.
 */
import type { Kappa } from '@nft/core';
import type { BlockGrid, FullCoupling } from '../kernels/kernels.js';
import { blockGrid, scaledModel, type Model } from '../model/model.js';
import { PanelWriter } from '../model/panel-writer.js';

export interface System extends FullCoupling {
  q: readonly Model[];
  r: readonly Model[];
  /** The transfer matrix leads from the one of these whole numbers to the other. */
  start: number;
  end: number;
  /** A bound on the lengths of q and r. */
  bound: number;
  /** On the real axis no solution grows faster than e^{strength·t}. It is 0 for a unitary system. */
  strength: number;
  /** As for a model. */
  grain: number;
  dropped: number;
}

/** By default a system spans the times at which any signal is not zero. A period is { start: 0, end: D }. */
export type Span = Pick<System, 'start' | 'end'>;

/** Any q and r. Errors are measured against the whole matrix, so scale the two to a like size. */
export function freeSystem(q: readonly Model[], r: readonly Model[], span?: Span): System {
  const all = [...q, ...r];
  const present = all.some(({ bound }) => bound > 0) ? all.filter(({ bound }) => bound > 0) : all;
  const [upper, lower] = [q, r].map((models) => Math.hypot(...models.map(({ bound }) => bound)));
  return {
    q,
    r,
    order: q.length === 1 ? 2 : 3,
    background: 0,
    start: span?.start ?? Math.min(...present.map(({ start }) => start)),
    end: span?.end ?? Math.max(...present.map(({ end }) => end)),
    bound: Math.max(upper, lower),
    strength: (upper + lower) / 2,
    grain: Math.max(...all.map(({ grain }) => grain)),
    dropped: Math.max(...[q, r].map((models) => models.reduce((sum, own) => sum + own.dropped, 0))),
  };
}

/** r = −κq†: the nonlinear Schrödinger equation for one signal, and Manakov's for two. */
export function symmetricSystem(q: readonly Model[], kappa: Kappa, span?: Span): System {
  const r = q.map((model) => ({
    ...model,
    coefficients: model.coefficients.map((value, i) => (i % 2 === 0 ? -kappa : kappa) * value),
  }));
  const system = freeSystem(q, r, span);
  return kappa === 1 ? { ...system, strength: 0 } : system;
}

/**
 * y″ + (q + λ²)y = 0, as the system with q/c and r = −c. Its solution is v = ((iλy − y′)/c, y), so
 * entry (1, 2) of a transfer matrix is 1/c times that for r = −1, and entry (2, 1) is c times it.
 * `potential` is the model of q·dt², and c a wavenumber like √max|q| or that of the λ to be asked for.
 */
export function schrodingerSystem(potential: Model, c: number, span?: Span): System {
  const zero = new PanelWriter({ peak: 0, negligible: 0, noise: 0 }).finish('step', 0);
  const system = freeSystem([scaledModel(potential, 1 / c)], [zero], span);
  const strength = system.strength + c / 2;
  return { ...system, background: -c, bound: Math.max(system.bound, c), strength };
}

/** Blocks no longer than `longest`, with exact borders. Those of a system end where it does. */
export function blocksOf(source: Model | System, longest: number): BlockGrid {
  if (!('q' in source)) return blockGrid(source, longest);
  const { start, end } = source;
  const count = 2 ** Math.max(0, Math.ceil(Math.log2((end - start) / longest)));
  return { start, length: (end - start) / count, count };
}
