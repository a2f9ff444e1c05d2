/** Polynomials and truncated power series with complex coefficients, by rising power. */
import type { Complex } from '@nft/core';
import { add, complex, mul, scale } from '@nft/core/internal';

export type Series = readonly Complex[];

/** sum + f · g, cut after `length` terms. */
export function plusProduct(
  sum: Series,
  f: Series,
  g: Series,
  length: number = Infinity,
): Complex[] {
  const count = Math.min(length, Math.max(sum.length, f.length + g.length - 1));
  const result: Complex[] = [];
  for (let n = 0; n < count; n++) {
    let re = n < sum.length ? sum[n].re : 0;
    let im = n < sum.length ? sum[n].im : 0;
    for (let k = Math.max(0, n - g.length + 1); k <= n && k < f.length; k++) {
      re += f[k].re * g[n - k].re - f[k].im * g[n - k].im;
      im += f[k].re * g[n - k].im + f[k].im * g[n - k].re;
    }
    result.push(complex(re, im));
  }
  return result;
}

/** The coefficients of z ↦ f(centre + radius · z). */
export function recentred(f: Series, centre: Complex, radius: number = 1): Complex[] {
  const shifted = [...f];
  for (let done = 0; done < f.length - 1; done++) {
    for (let k = f.length - 2; k >= done; k--) {
      shifted[k] = add(shifted[k], mul(centre, shifted[k + 1]));
    }
  }
  return shifted.map((c, k) => scale(c, radius ** k));
}
