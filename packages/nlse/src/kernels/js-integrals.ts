/** ∫₀¹ e^{iθ(1−s)} P(s) ds for polynomials P, the weights of an exponential integrator. */
import type { Complex, ComplexArray } from '@nft/core';
import { cis, complex, complexArray } from '@nft/core/internal';

/** Below this |θ| the moments come downwards from a series of so many terms. */
const SLOW = 2;
const SERIES_TERMS = 16;

/** M_m for P = sᵐ, from iθ M_m = m M_{m−1} − 1, in whichever direction is stable. */
function momentsOf(theta: number, count: number): Complex[] {
  const moments = new Array<Complex>(count);
  if (Math.abs(theta) < SLOW) {
    for (let m = count + SERIES_TERMS, own = complex(0); m > 0; m--) {
      own = complex((1 - theta * own.im) / m, (theta * own.re) / m);
      if (m <= count) moments[m - 1] = own;
    }
    return moments;
  }
  for (let m = 0, lower = cis(theta); m < count; m++) {
    moments[m] = complex(lower.im / theta, (1 - lower.re) / theta);
    lower = complex((m + 1) * moments[m].re, (m + 1) * moments[m].im);
  }
  return moments;
}

export function integralsOf(
  angles: Float64Array,
  polynomials: readonly (readonly number[])[],
): ComplexArray[] {
  const tables = polynomials.map(() => complexArray(angles.length));
  angles.forEach((theta, k) => {
    const moments = momentsOf(theta, polynomials[0].length);
    polynomials.forEach((coefficients, j) => {
      coefficients.forEach((own, m) => {
        tables[j].re[k] += own * moments[m].re;
        tables[j].im[k] += own * moments[m].im;
      });
    });
  });
  return tables;
}
