/**
 * The first three trace formulas, Eₙ = (1/π) ∫ ξⁿ⁻¹ ln(1 + |b/a|²) dξ + (4/n) Σ Im λₖⁿ, with
 *
 *     E₁ = ∫|q|²,   E₂ = (1/2i) ∫ q q_t*,   E₃ = ¼ ∫ (|q_t|² − |q|⁴).
 */
import type { Complex } from '@nft/core';
import { abs, at, integrate, mul } from '@nft/core/internal';
import { paddedSpectrum, rangeAbove } from './box.js';
import type { Job } from './recipe.js';
import type { SchemeValues } from './scheme-values.js';

export type Residuals = [number, number, number];

export interface TraceBalance {
  /** What the radiation leaves of E₁, E₂ and E₃ for the eigenvalues: Yousefi and Kschischang (20). */
  residuals: Residuals;
  /** A typical |λ| of the signal, which relates the sizes of the three. */
  rate: number;
}

/** The share of the peak Fourier power down to which radiation is followed. */
const FAINTEST = 1e-8;

export function traceBalance(job: Job, a: SchemeValues): TraceBalance {
  const { q, count, energy } = job.samples;
  const residuals: Residuals = [0, 0, 0];
  const addTerm = (xi: number, weight: number): void => {
    for (let n = 0; n < 3; n++) residuals[n] += weight * xi ** n;
  };
  const { from, step, sizes } = paddedSpectrum(job);
  sizes.forEach((size, k) => addTerm(from + k * step, (size * size * step) / Math.PI));
  let quartic = 0;
  for (let n = 0; n < count; n++) quartic += abs(at(q, n)) ** 4;
  const rate = Math.sqrt((4 * residuals[2] + quartic) / energy);
  residuals[2] -= quartic / 4;

  const range = rangeAbove(job, FAINTEST);
  const pieces = Math.ceil(((range.to - range.from) * count) / 32) + 8;
  integrate(a.radiation, {
    ...range,
    pieces,
    tolerance: 1e-3 / count,
    budget: 48 * pieces + 500,
    onPiece: (nodes, terms) => nodes.forEach((xi, k) => addTerm(xi, -terms[k])),
  });
  return { residuals, rate };
}

export function withoutEigenvalue([first, second, third]: Residuals, lambda: Complex): Residuals {
  const square = mul(lambda, lambda);
  return [first - 4 * lambda.im, second - 2 * square.im, third - (4 / 3) * mul(square, lambda).im];
}
