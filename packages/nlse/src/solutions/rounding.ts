/** Disturbances at the level of rounding. The change that they make shows how it is amplified. */
import type { Complex } from '@nft/core';
import { complex, EPSILON } from '@nft/core/internal';

/** A relative error to apply. It is always 0 outside trials. */
export type Slip = () => number;

export const NO_SLIP: Slip = () => 0;

/** Two to four roundings, never less, so that no trial comes out low by chance. Results repeat. */
export function slips(): Slip {
  let state = 1;
  return () => {
    state = (state * 48271) % 2147483647;
    const uniform = state / 2 ** 30 - 1;
    return 2 * EPSILON * (uniform + Math.sign(uniform));
  };
}

/** `value`, as it might come out of a sum of terms of this `size`. */
export function slipped(value: Complex, size: number, slip: Slip): Complex {
  return complex(value.re + size * slip(), value.im + size * slip());
}
