/** From tables of coefficients to sequences of flows. */
import type { Pair } from './flows.js';

/** Ashour's variants: A has the nonlinear flow outside, and B the linear one. */
export type Variant = 'a' | 'b';

/** outer[0], inner[0], outer[1], …: one more outer share than inner ones. */
export interface Splitting {
  outer: readonly number[];
  inner: readonly number[];
}

/** Strang steps of the given shares, with neighbouring outer flows merged. */
export function composition(shares: readonly number[]): Splitting {
  const outer = [...shares, 0].map((share, k) => (share + (k > 0 ? shares[k - 1] : 0)) / 2);
  return { outer, inner: shares };
}

/** So many steps in a row, with the outer flows merged where they meet. */
export function pairsOf({ outer, inner }: Splitting, variant: Variant, steps: number = 1): Pair[] {
  const pairs: Pair[] = [];
  const stages = inner.length;
  for (let k = 0; k <= steps * stages; k++) {
    const index = k % stages;
    const isLast = k === steps * stages;
    const share = (isLast ? 0 : outer[index]) + (k > 0 && index === 0 ? outer[stages] : 0);
    if (variant === 'b') pairs.push([share, isLast ? 0 : inner[index]]);
    else pairs.push([k === 0 ? 0 : inner[(k - 1) % stages], share]);
  }
  return pairs;
}

/** One step made of `count` equal Strang steps. */
export function strangProduct(count: number, variant: Variant): Pair[] {
  return pairsOf(composition(Array<number>(count).fill(1 / count)), variant);
}
