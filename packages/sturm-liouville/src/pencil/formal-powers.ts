/**
 * Theorem 2.1 of Kravchenko, Torba and Velasco-García, on one panel, for (p u′)′ = (V₀ + Σ zᵏ r_k) u.
 * With a solution u₀ for z = 0 that has no zeros, u₀ Σ zⁿ Yₙ is a solution for every z, where
 *
 *     Fₙ = ∫ u₀² Σ_k r_k Y_{n−k},   Yₙ = ∫ Fₙ / (p u₀²).
 *
 * Y₀ = 1 and F₀ = 0 give the X̃ of (2.3), and F₀ = 1 gives the X of (2.4).
 */
import type { Complex } from '@nft/core';
import { complex, EPSILON, modulus } from '@nft/core/internal';
import { addProduct, apply, END, filled, integrate, matrices, valueAt, WIDTH } from './nodes.js';

export interface Particular {
  /** u₀, which is 1 at the left end. */
  values: Float64Array;
  /** p u₀′ at the right end. */
  flux: Complex;
}

export interface FormalPowers {
  /** Yₙ, one after the other. */
  values: Float64Array;
  /** Fₙ at the right end. */
  fluxes: Complex[];
}

const ONE = complex(1);
const ZERO = complex(0);
const MOST_SWEEPS = 40;

const [first, second, third] = [0, 1, 2].map(() => new Float64Array(WIDTH));

/**
 * The solution of (p u′)′ = V₀ u that starts with p u′ = `slope`. From u = 1, the sweeps give the partial
 * sums of its own series (Remark 2.2). From a `guess`, the sum of an earlier series at this centre,
 * they only remove the rounding that a chain of shifts would otherwise pile up.
 */
export function particularSolution(
  compliance: Float64Array,
  potential: Float64Array,
  width: number,
  slope: Complex,
  guess: Float64Array = filled(ONE),
): Particular {
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    integrate(potential, guess, width, slope, first);
    integrate(compliance, first, width, ONE, second);
    let change = 0;
    for (let j = 0; j < END; j += 2) {
      change = Math.max(change, modulus(second[j] - guess[j], second[j + 1] - guess[j + 1]));
    }
    guess.set(second);
    if (change <= 4 * EPSILON) break;
  }
  return { values: guess, flux: valueAt(integrate(potential, guess, width, slope, first), END) };
}

/** The powers up to `order`, from 1/(p u₀²) and the list of u₀² r_k. */
export function formalPowers(
  kind: 'even' | 'odd',
  outer: Float64Array,
  inner: readonly Float64Array[],
  width: number,
  order: number,
): FormalPowers {
  const { integral } = matrices();
  const values = new Float64Array((order + 1) * WIDTH);
  values.set(kind === 'even' ? filled(ONE) : apply(integral, outer, width / 2, first));
  const fluxes = [kind === 'even' ? ZERO : ONE];
  for (let n = 1; n <= order; n++) {
    first.fill(0);
    for (let k = 1; k <= Math.min(n, inner.length); k++) {
      addProduct(first, inner[k - 1], values, (n - k) * WIDTH);
    }
    fluxes.push(valueAt(apply(integral, first, width / 2, second), END));
    values.set(integrate(outer, second, width, ZERO, third), n * WIDTH);
  }
  return { values, fluxes };
}

/**
 * The least order that leaves a remainder below `allowed` for |z| ≤ 1, and that remainder.
 * The bound (2.5), with a maximum of its own for each coefficient, says that cosh √a(z) majorises the
 * series, where a(z) = Σ zᵏ sizes[k − 1] and sizes[k − 1] = h² max|1/(p u₀²)| max|u₀² r_k|.
 * Cauchy's inequality on a circle |z| = t then bounds its tail.
 */
export function truncation(
  sizes: readonly number[],
  allowed: number,
): { order: number; remainder: number } {
  const a = (t: number): number => sizes.reduceRight((sum, size) => (sum + size) * t, 0);
  const atOne = a(1);
  if (atOne === 0) return { order: 0, remainder: 0 };
  let best = { order: Infinity, remainder: Infinity };
  for (let t = 1.25; t < 1e12; t *= t < 4 ? 1.25 : 2) {
    // The factor a(t)/a(1) covers the series of the fluxes too.
    const most = (Math.cosh(Math.sqrt(a(t))) * a(t)) / atOne / (1 - 1 / t);
    const order = Math.ceil(Math.log(most / allowed) / Math.log(t)) - 1;
    if (!(order <= best.order)) break;
    best = { order, remainder: most / t ** (order + 1) };
  }
  return best;
}
