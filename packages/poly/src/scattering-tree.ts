/**
 * Multiplies transfer matrices [[A, −κB*], [B, A*]] whose entries are Chebyshev series on a real
 * interval. The second column follows from the first, so two series stand for four:
 *
 *     A = A₂A₁ − κB₂*B₁,   B = B₂A₁ + A₂*B₁
 *
 * Matrices without that symmetry are given in full, of order 2 or 3.
 *
 * A product needs far fewer terms than the sum of its factors' degrees, since only the exponential
 * types add up; each node keeps just those. Costs O(n log² n) for n terms at the root.
 */
import { entriesOf, type MatrixForm, type NodePlan, type PolyKernels } from './kernels/kernels.js';
import { nextPowerOfTwo } from './roots-of-unity.js';

export interface ScatteringLeaves {
  /** Earliest first. Each leaf is the coefficients of A as pairs (re, im), then those of B; or those of every entry. */
  series: Float64Array;
  count: number;
  /** The terms that a product of so many leaves needs. It must not fall as the number grows. */
  termsFor: (leaves: number) => number;
}

/** Returns the product, laid out like a leaf, and the largest |A| or entry of any partial product. */
export function multiplyScattering(
  { series, count, termsFor }: ScatteringLeaves,
  form: MatrixForm,
  kernels: PolyKernels,
): { series: Float64Array; peak: number } {
  const leafTerms = series.length / (2 * entriesOf(form) * count);
  const plans = new Map<number, NodePlan>([[1, { terms: leafTerms, size: 0, children: 0 }]]);
  const plan = (leaves: number): void => {
    if (plans.has(leaves)) return;
    const terms = Math.max(termsFor(leaves), leafTerms);
    const size = nextPowerOfTwo(Math.max(terms, 4));
    // Children that fill a quarter of the FFT need the fewest transforms per doubling of the length.
    const children = Math.max(2, Math.ceil(leaves / mostLeaves(size / 4, leaves, termsFor)));
    plans.set(leaves, { terms, size, children });
    plan(Math.floor(leaves / children));
    plan(Math.ceil(leaves / children));
  };
  plan(count);
  if (count > 1) return kernels.multiplyScattering(series, count, plans, form);
  let peak = 0;
  const watched = typeof form === 'number' ? 2 * leafTerms : series.length;
  for (let first = 0; first < watched; first += 2 * leafTerms) {
    let sum = 0;
    for (let i = first; i < first + 2 * leafTerms; i += 2)
      sum += Math.hypot(series[i], series[i + 1]);
    peak = Math.max(peak, sum);
  }
  return { series, peak };
}

/** The most leaves whose product fits in `terms`, but no fewer than an eighth of `leaves`. */
function mostLeaves(terms: number, leaves: number, termsFor: (leaves: number) => number): number {
  let [low, high] = [Math.ceil(leaves / 8), leaves];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (termsFor(middle) <= terms) low = middle;
    else high = middle;
  }
  return low;
}
