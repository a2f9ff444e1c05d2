/**
 * Schemes that put each sample into one impulse K at its own time, and travel freely between. With
 * z = e^{−iλ·dt} a step is [[K₁₁z, K₁₂], [K₂₁, K₂₂/z]].
 */
import { NftError, type Complex, type Kappa } from '@nft/core';
import { abs, at, rounded, scale } from '@nft/core/internal';
import { partner } from '../cells.js';
import type { Step, StepRule } from '../step-table.js';
import { tabulatedScheme, type TabulatedScheme } from '../tabulated.js';
import { WAHLS, YOUSEFI } from './sources.js';

/** The factors of K = [[diagonal, upper·Q], [−lower·κQ*, diagonal]], from |Q|. */
type Impulse = (size: number, kappa: Kappa) => [diagonal: number, upper: number, lower: number];

function impulses(impulse: Impulse): Pick<StepRule, 'variable' | 'size' | 'terms' | 'steps'> {
  const step = (q: Complex, kappa: Kappa): Step => {
    const [diagonal, upper, lower] = impulse(abs(q), kappa);
    return [[diagonal], [0, scale(q, upper)], [scale(partner(q, kappa), lower)], [0, diagonal]];
  };
  return {
    variable: 'phase',
    size: 2,
    terms: 2,
    steps: (cells) => (n) => step(at(cells.q, n), cells.kappa),
  };
}

/** The exact impulse, K = exp [[0, Q], [−κQ*, 0]]: Strang splitting. */
export const kicks: TabulatedScheme = tabulatedScheme({
  name: 'kicks',
  order: 2,
  source: `Strang splitting in the product tree of ${WAHLS}`,
  ...impulses((size, kappa) => {
    const sine = kappa === 1 ? Math.sin(size) : Math.sinh(size);
    const weight = size === 0 ? 1 : sine / size;
    return [kappa === 1 ? Math.cos(size) : Math.cosh(size), weight, weight];
  }),
});

/** Of first order in a and b, which share a wrong factor; of second order in b/a and the zeros of a. */
export const ablowitzLadik: TabulatedScheme = tabulatedScheme({
  name: 'ablowitz-ladik',
  order: 1,
  source: `${YOUSEFI}, (12)–(13)`,
  ...impulses(() => [1, 1, 1]),
});

/** The factor that gives an Ablowitz–Ladik step the determinant 1. */
export function normalisation(size: number, kappa: Kappa): number {
  if (kappa === -1 && size >= 1) {
    throw new NftError(
      'breakdown',
      `The normalised Ablowitz–Ladik scheme needs |q|·dt < 1 if kappa is -1, but one sample has ${rounded(size, 3)}. Use more samples, or the default method.`,
    );
  }
  return 1 / Math.sqrt(1 + kappa * size * size);
}

export const normalisedAblowitzLadik: TabulatedScheme = tabulatedScheme({
  name: 'normalised-ablowitz-ladik',
  order: 2,
  source: `${YOUSEFI}, (17)`,
  ...impulses((size, kappa) => {
    const factor = normalisation(size, kappa);
    return [factor, factor, factor];
  }),
});

/**
 * a″ − (2iλ + q′/q)a′ + κ|q|²a = 0 is (a′/p)′ = −κp̄a, with p = q e^{2iλt} and p̄ = q* e^{−2iλt}. Its
 * three-point difference has a on the borders of the cells, p at the samples, and the mean of two
 * samples for p̄. The state holds the flux a′/p, which is b, so that nothing is divided by q.
 */
export const secondOrderForm: TabulatedScheme = tabulatedScheme({
  name: 'second-order-form',
  order: 2,
  source: `${YOUSEFI}, (27), by three-point differences`,
  ...impulses((size, kappa) => [1 - (kappa * size * size) / 2, 1, 1 - (kappa * size * size) / 4]),
});
