/** The stretches of the real axis on which −1 ≤ Δ ≤ 1, where Δ is real there. */
import { abs, complex } from '@nft/core/internal';
import type { Monodromy } from './monodromy.js';
import { halfTrace } from './roots/characteristic.js';
import type { Root } from './roots/resolve.js';

export interface Band {
  from: number;
  to: number;
}

/** Band and gap take turns at every real root of odd multiplicity. `main` must reach `near` beyond the span. */
export function bandsIn(
  span: Band,
  near: number,
  main: readonly Root[],
  monodromy: Monodromy,
): Band[] {
  const [start, end] = [span.from - near, span.to + near];
  const real = main.filter(({ z }) => z.im === 0 && z.re > start && z.re < end);
  const places = (roots: readonly Root[]): number[] =>
    [start, ...roots.map(({ z }) => z.re), end].sort((a, b) => a - b);

  // Δ is asked once, far from all roots, since a narrow band or gap is lost in its rounding.
  const all = places(real);
  let widest = 0;
  for (let k = 1; k + 1 < all.length; k++) {
    if (all[k + 1] - all[k] > all[widest + 1] - all[widest]) widest = k;
  }
  const probe = (all[widest] + all[widest + 1]) / 2;
  const { matrix, logScale } = monodromy.at(complex(probe));
  const probeInBand = Math.log(abs(halfTrace(matrix))) + logScale <= 0;

  const edges = places(real.filter(({ multiplicity }) => multiplicity % 2 === 1));
  const probed = edges.findLastIndex((edge) => edge < probe);
  const bands: Band[] = [];
  for (let k = (probed + (probeInBand ? 0 : 1)) % 2; k + 1 < edges.length; k += 2) {
    const [from, to] = [Math.max(edges[k], span.from), Math.min(edges[k + 1], span.to)];
    if (from <= to) bands.push({ from, to });
  }
  return bands;
}
