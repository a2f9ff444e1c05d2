/** What every exact solution provides, and the scaling that they all share. */
import type { Complex, ComplexArray, Kappa, Spectrum, Warning } from '@nft/core';
import { at, cis, EPSILON, mul, scale, setAt } from '@nft/core/internal';
import { peakOf } from '../fields.js';

export type Grid = Spectrum['grid'];
export type Span = [number, number];

/** The coefficients of the third, fourth and fifth order in i q_z + 2(S − iαH + γP − iδQ) = 0. */
export interface ExtendedTerms {
  alpha?: number;
  gamma?: number;
  delta?: number;
}

export interface Sampled {
  q: ComplexArray;
  /** The worst absolute error of a sample. */
  error: number;
}

export interface Field {
  kappa: Kappa;
  /** Those that were added to the seed. */
  eigenvalues: Complex[];
  /** In t, if the field has one. */
  period?: number;
  /** The angular frequency beyond which the field has nothing of note, at any distance. */
  band: number;
  warnings?: Warning[];
  /** Where the field differs from its background. */
  extent: (z: number) => Span;
  sample: (grid: Grid, z: number) => Sampled;
}

export interface Placement {
  amplitude: number;
  position: number;
  phase: number;
}

/**
 * A e^{iφ} q(A²z, A(t − position)). It solves the equation whose coefficients are those of q
 * divided by A, A² and A³.
 */
export function placed(field: Field, { amplitude, position, phase }: Placement): Field {
  const factor = scale(cis(phase), amplitude);
  const inner = (z: number): number => amplitude * (amplitude * z);
  return {
    ...field,
    eigenvalues: field.eigenvalues.map((lambda) => scale(lambda, amplitude)),
    period: field.period && field.period / amplitude,
    band: field.band * amplitude,
    extent(z) {
      const [start, end] = field.extent(inner(z));
      return [position + start / amplitude, position + end / amplitude];
    },
    sample({ t0, dt, count }, z) {
      const grid = { t0: amplitude * (t0 - position), dt: amplitude * dt, count };
      const { q, error } = field.sample(grid, inner(z));
      for (let n = 0; n < count; n++) setAt(q, n, mul(at(q, n), factor));
      return { q, error: amplitude * error + 4 * EPSILON * peakOf([q]) };
    },
  };
}

/** The coefficients that a field of amplitude 1 needs, to have these once it is `placed`. */
export function unitTerms(
  { alpha, gamma, delta }: Required<ExtendedTerms>,
  amplitude: number,
): Required<ExtendedTerms> {
  return {
    alpha: alpha * amplitude,
    gamma: gamma * amplitude * amplitude,
    delta: delta * amplitude * amplitude * amplitude,
  };
}

export function union(spans: readonly Span[]): Span {
  return spans.reduce((all, [start, end]) => [Math.min(all[0], start), Math.max(all[1], end)]);
}

/**
 * Empirical. A peak of height P has its poles about 1.5/P from the real axis, so its transform falls
 * to 1e-10 by 16 P. No Darboux step raises the peak by more than 2 Im λ.
 */
export function bandOf(height: number, eigenvalues: readonly Complex[]): number {
  const peak = eigenvalues.reduce((sum, { im }) => sum + 2 * im, height);
  const carrier = eigenvalues.reduce((most, { re }) => Math.max(most, 2 * Math.abs(re)), 0);
  return 16 * peak + (height > 0 ? 16 : 1) * carrier;
}
