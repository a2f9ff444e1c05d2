import { NftError, type Complex, type ComplexArray, type Kappa } from '@nft/core';
import { at, conj, div, mul, rounded, setAt, sub } from '@nft/core/internal';
import type { Interval } from '../radiation/table.js';

export type Quantity = 'b' | 'reflection';

/** What a source is read for. */
export interface Reading {
  quantity: Quantity;
  kappa: Kappa;
  /** The zeros of a, a double one twice. */
  zeros: readonly Complex[];
  tolerance: number;
  /** Where the signal is expected, and the largest |ξ| that the wanted samples can show, or 0. */
  around: number;
  reach: number;
}

/** The b or the reflection of the seed, which is the signal without its solitons, at any ξ in a band. */
export interface Source {
  quantity: Quantity;
  band: Interval;
  /** A time within the signal. */
  around: number;
  /** The fewest points that a table of the band needs. */
  points: number;
  /** (1/π) ∫|f| dξ outside the band, which bounds what is missing from q. */
  tail: number;
  /** The points must rise. */
  at: (xi: Float64Array) => ComplexArray;
  /** If the values are in doubt, another reading that is as far from `at` as that may be from the truth. */
  otherwiseAt?: (xi: Float64Array) => ComplexArray;
  /** Only for samples. */
  sampled?: {
    /** The size in time of the doubt about them, and the largest |G| of the samples themselves. */
    doubt: number;
    peak: number;
    /** The part of the doubt that is a flat floor of noise. */
    noise: number;
    /** |a|, or NaN where it is not known. 1 − |b|² loses its digits where a is small. */
    sizeOfA?: (xi: Float64Array, isTwin?: boolean) => Float64Array;
  };
}

/** A |b| that rounding alone can push above 1. */
const LARGEST_B = 1 + 1e-12;

export function refuse(message: string): never {
  throw new NftError('invalid-spectrum', message);
}

/** Whether the quantity has the bound 1: |a|² + κ|b|² = 1 gives one to b or to b/a. */
export function isBounded({ quantity, kappa }: Pick<Reading, 'quantity' | 'kappa'>): boolean {
  return (quantity === 'b') === (kappa === 1);
}

/** Refuses a size that no signal has. `slack` is the stated error of b. */
export function checkRealisable(reading: Reading, size: number, xi: number, slack: number): void {
  if (size > 1e150) {
    refuse(
      `|${reading.quantity}| is ${rounded(size)} at ξ = ${rounded(xi, 6)}. A spectrum this strong cannot be inverted in double precision.`,
    );
  }
  if (!isBounded(reading) || size < 1) return;
  const where = `${size < 1.001 ? size : rounded(size, 4)} at ξ = ${rounded(xi, 6)}`;
  if (reading.kappa === -1) {
    refuse(
      `|reflection| is ${where}, but for a defocusing signal (κ = −1) it stays below 1. Scale it down, or if it only rounds to 1, give b instead.`,
    );
  }
  if (size > LARGEST_B + slack) {
    refuse(
      `|b| is ${where}, but for a focusing signal (κ = 1) it is at most 1. Scale it down, or check κ.`,
    );
  }
}

/** Multiplies by Π (ξ − λ)/(ξ − λ*) in place, which turns a reflection into that of its seed. */
export function removePoles(
  values: ComplexArray,
  xi: Float64Array,
  zeros: readonly Complex[],
): ComplexArray {
  for (const zero of zeros) {
    for (let k = 0; k < xi.length; k++) {
      const gap = sub({ re: xi[k], im: 0 }, zero);
      setAt(values, k, mul(at(values, k), div(gap, conj(gap))));
    }
  }
  return values;
}
