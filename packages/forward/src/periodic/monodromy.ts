/** The monodromy matrix anywhere in a region of the plane, from the scattering core. All is in cell units. */
import type { Complex } from '@nft/core';
import { cis, mul } from '@nft/core/internal';
import type { Rectangle } from '@nft/poly/internal';
import type { Engine } from '../engine.js';
import { errorsAt, transferAt, withTiles } from '../general/transfer.js';
import type { PeriodicSystem } from './system.js';

/** M₁₁, M₁₂, M₂₁ and M₂₂, or something about each. */
export type Entries<T> = readonly T[];

/** The transfer matrix over one period and its derivative in λ, both divided by e^{logScale}. */
export interface MonodromyValue {
  matrix: Entries<Complex>;
  slope: Entries<Complex>;
  logScale: number;
}

/** With bounds on the error of each entry, on the scale of the entries. */
export interface MeasuredMonodromy extends MonodromyValue {
  /** From the computation. */
  own: Entries<number>;
  /** From not knowing what lies between the samples. */
  doubt: Entries<number>;
}

export interface Monodromy {
  /** The period ℓ. Far from the signal's band, roots of each kind are π/ℓ apart. */
  length: number;
  at(lambda: Complex): MonodromyValue;
  /** Several times slower than `at`. */
  measure(lambda: Complex): MeasuredMonodromy;
}

/** M₁₂ and M₂₁ of a weak signal are as small as its area, and so are their errors, up to this factor. */
const WEAK = 100;

/** The monodromy lives until `work` returns. */
export function withMonodromy<T>(
  system: PeriodicSystem,
  { low, high }: Rectangle,
  engine: Engine,
  work: (monodromy: Monodromy) => T,
): T {
  const { core, length, turn, areas } = system;
  const height = Math.max(high.im, -low.im);
  const region = { centre: (low.re + high.re) / 2, half: (high.re - low.re) / 2, height };
  const area = Math.max(...areas, 1e-250);
  const precision = { target: 1e-15 * Math.min(1, area), growth: 2 };
  const offDiagonal = Math.min(1, WEAK * area);
  return withTiles(core, region, precision, engine, (tiles) => {
    const at = (lambda: Complex): MonodromyValue => {
      const value = transferAt(tiles, lambda);
      if (turn === 0) return value;
      return { ...value, matrix: turned(value.matrix, turn), slope: turned(value.slope, turn) };
    };
    const measure = (lambda: Complex): MeasuredMonodromy => {
      const value = at(lambda);
      const { error, gain } = errorsAt(tiles, lambda, value.logScale);
      const doubt = system.doubt(Math.abs(lambda.re));
      return {
        ...value,
        own: [error[0], error[1] * offDiagonal, error[2] * offDiagonal, error[3]],
        doubt: gain.map((size) => size * doubt),
      };
    };
    return work({ length, at, measure });
  });
}

/** diag(e^{−iθ/2}, e^{iθ/2})·M, which closes the period of a signal that has turned by θ. */
export function turned(entries: Entries<Complex>, phase: number): Entries<Complex> {
  return entries.map((entry, k) => mul(entry, cis(k < 2 ? -phase / 2 : phase / 2)));
}
